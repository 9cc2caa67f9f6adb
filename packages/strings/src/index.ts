import type { FStr as Chainable } from './fstr';

export { lower, swapcase, upper } from './case';
export { compare, len, slice } from './code-points';
export { join, repeat, replace, reverse } from './edit';
export { formatFixed, formatScientific, formatSignificant, type Printable, str } from './format';
export { fstr } from './fstr';
export { center, ljust, rjust, zfill } from './pad';
export { contains, count, endswith, find, rfind, startswith } from './search';
export { partition, rpartition, rsplit, split } from './split';
export { lstrip, rstrip, strip } from './strip';
export { formatUncertain, type UncertainOptions } from './uncertain';
export type { Numeric } from './write-value';

// Exported as a class, even with `type`, the built declarations would promise a constructor that is not there.
/** An immutable string with Python's methods, which `fstr` makes. */
export interface FStr extends Chainable {}
