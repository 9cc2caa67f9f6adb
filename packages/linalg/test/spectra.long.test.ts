import { describe, test } from 'vitest';
import { checkEigen, checkSvd, checkSymmetric, forTrials } from './backward';
import { list, SQUARE_FAMILIES } from './families';
import { random, randomComplex } from './matrices';
import { paths } from './paths';

describe.each(paths)('%s', (path, linalg) => {
  const isFast = path === 'WebAssembly';
  // Past divide and conquer at 81, the blocks of reflectors at 65, and early deflation at 101.
  const ranges = [[101, 125], [15, 40], [81, 84], ...list(24, () => [2, 14])];
  if (!isFast) ranges.splice(0, 3, [81, 84]);

  test.each(Object.entries(SQUARE_FAMILIES))('every decomposition is backward stable on %s matrices', (_, make) => {
    forTrials(make, ranges, (a) => {
      for (const check of [checkEigen, checkSymmetric, checkSvd]) check(linalg, a);
    });
  });

  test('large matrices are too, on WebAssembly with halves that are taller than a packed block', () => {
    checkSymmetric(linalg, random(isFast ? 520 : 90, isFast ? 520 : 90));
    checkSvd(linalg, randomComplex(83, 100), true);
    checkEigen(linalg, randomComplex(102, 102));
  });
});
