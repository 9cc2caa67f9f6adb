import { isNoConvergence } from '@num/core';

/** The function of x that a formula such as 'exp(-x)' describes. */
export function formulaOf(text) {
  const names = Object.getOwnPropertyNames(Math);
  // Python allows a sign before a power, and JavaScript does not.
  return new Function(...names, `return (x) => ${text.replaceAll('(-(', '(0-(')}`)(...names.map((name) => Math[name]));
}

export function counted(f) {
  const wrapped = (x) => {
    wrapped.calls++;
    return f(x);
  };
  wrapped.calls = 0;
  return wrapped;
}

/** The estimate in the `no-convergence` that the call must throw. */
export function estimateOf(call) {
  try {
    call();
  } catch (error) {
    if (isNoConvergence(error)) return error.estimate;
    throw error;
  }
  throw new Error('returned, expected no-convergence');
}

/** Repeatable noise between -size / 2 and size / 2. */
export function noiseOf(size) {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return size * (state / 2147483647 - 0.5);
  };
}
