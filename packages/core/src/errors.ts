/** Why a call failed. */
export type ErrorCode = 'invalid-input' | 'out-of-range' | 'singular' | 'no-convergence' | 'parse' | 'limit' | 'io';

/** The one error that @num packages throw. Branch on `code`; the message is for people. */
export class NumError extends Error {
  override readonly name = 'NumError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/**
 * Whether `error` is a NumError. Unlike `instanceof`, this holds for errors from any installed copy of @num/core.
 *
 * @example
 * try {
 *   linspace(0, 1, -5);
 * } catch (error) {
 *   if (isNumError(error)) error.code; // 'invalid-input'
 * }
 */
export function isNumError(error: unknown): error is NumError {
  const candidate = error as Partial<NumError> | null | undefined;
  return candidate?.name === 'NumError' && typeof candidate.code === 'string';
}
