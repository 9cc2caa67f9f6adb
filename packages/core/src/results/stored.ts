import { checkInteger, checkObject, invalidArgument } from '../arguments';
import { isNumError, NumError } from '../errors';

/** The name of a stored form, such as '@num/interp/curve', and its version. */
export interface Format {
  format: string;
  version: number;
}

/** What `toJSON` returns. The manual's page on stored formats describes the other fields. */
export interface StoredJSON extends Format {
  [field: string]: unknown;
}

/** Every other '@num/package/some-thing' is loaded by that package's someThingFromJSON. */
const IRREGULAR_LOADERS = /* @__PURE__ */ new Map([
  ['propagator', 'Propagator.fromJSON'],
  ['results', 'loadResults'],
  ['checkpoint', 'the checkpoint option of sweep'],
  ['sweep-job', 'a queue worker'],
  ['sweep-reply', 'queueRunner'],
]);

function partsOf(format: unknown): [owner: string, kind: string] | undefined {
  const match = typeof format === 'string' ? /^(@num\/[a-z]{1,20})\/([a-z-]{1,40})$/.exec(format) : null;
  return match ? [match[1], match[2]] : undefined;
}

function rightLoader(format: unknown): string | undefined {
  const parts = partsOf(format);
  if (!parts) return undefined;
  const [owner, kind] = parts;
  const regular = `${kind.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}FromJSON`;
  return `load it with ${IRREGULAR_LOADERS.get(kind) ?? regular} from ${owner}`;
}

/** The fields of a record that has this format, and this version or an earlier one. */
export function checkFormat({ format, version }: Format, record: unknown): StoredJSON {
  const fields = checkObject('the JSON', record);
  if (fields.format !== format)
    throw invalidArgument('format', `'${format}'`, fields.format, rightLoader(fields.format));
  if (checkInteger('version', fields.version, 1) <= version) return fields as StoredJSON;
  const owner = partsOf(format)?.[0] ?? 'release';
  throw new NumError('invalid-input', `it has format version ${fields.version}, which needs a newer ${owner}`);
}

/** Stored data passes the same checks as arguments do, but what fails them is a `parse` error. */
export function loading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!isNumError(cause) && !(cause instanceof SyntaxError)) throw cause;
    throw new NumError('parse', `cannot load ${what}: ${cause.message}`, { cause });
  }
}

/** Checks the format and version of JSON text or its parsed form, and hands its fields to `read`. Any fault is `parse`. */
export function loadStored<T>(expected: Format, json: unknown, read: (fields: StoredJSON) => T): T {
  return loading(`the ${partsOf(expected.format)?.[1] ?? expected.format}`, () =>
    // A byte-order mark counts as white space to trim.
    read(checkFormat(expected, typeof json === 'string' ? JSON.parse(json.trim()) : json)),
  );
}
