import { expect, test, vi } from 'vitest';
import { isNumError, NumError } from '../src/index';

test('errors are recognised across two copies of the package', async () => {
  vi.resetModules();
  const other = await import('../src/index');
  const error = new other.NumError('io', 'no file', { cause: 'disk' });
  expect(error).not.toBeInstanceOf(NumError);
  expect(isNumError(error)).toBe(true);
  expect([`${error}`, error.code, error.cause]).toEqual(['NumError: no file', 'io', 'disk']);
});

test('nothing else passes for one', () => {
  expect([null, undefined, 'NumError', Object.assign(new Error(), { code: 'io' })].some(isNumError)).toBe(false);
});
