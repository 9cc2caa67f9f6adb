import { isNumError, NumError } from '@num/core';

/** Stored data passes the same checks as arguments do, but what fails them is a `parse` error. */
export function loading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!isNumError(cause) && !(cause instanceof SyntaxError)) throw cause;
    throw new NumError('parse', `cannot load ${what}: ${cause.message}`, { cause });
  }
}
