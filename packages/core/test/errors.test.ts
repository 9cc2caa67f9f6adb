import { expect, test, vi } from 'vitest';
import { isNumError, NumError } from '../src/index';

test('errors are recognised across two copies of the package', async () => {
  vi.resetModules();
  const other = await import('../src/index');
  const error = new other.NumError('io', 'no file', { cause: 'disk' });
  expect(other.NumError).not.toBe(NumError);
  expect(error instanceof NumError).toBe(true);
  class Special extends NumError {}
  expect([error instanceof Special, new Special('io', '') instanceof Special]).toEqual([false, true]);
  expect(new Error('no file') instanceof NumError).toBe(false);
  expect(isNumError(error)).toBe(true);
  expect([`${error}`, error.code, error.cause]).toEqual(['NumError: no file', 'io', 'disk']);
});

test('nothing else passes for one', () => {
  expect([null, undefined, 'NumError', Object.assign(new Error(), { code: 'io' })].some(isNumError)).toBe(false);
});
