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

  /** Each CommonJS entry and each installed copy has a class of its own, and `instanceof` must not tell them apart. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the usual meaning
    return this === NumError ? error instanceof Error && isNumError(error) : super[Symbol.hasInstance](error);
  }
}

/**
 * Whether `error` is a NumError. This holds for errors from any installed copy of @num/core, and from any realm.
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
