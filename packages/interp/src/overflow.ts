import type { NumError } from '@num/core';
import { overflowed } from '@num/core/checks';

export function curveOverflowed(): NumError {
  return overflowed('the curve', 'rescale x or y');
}
