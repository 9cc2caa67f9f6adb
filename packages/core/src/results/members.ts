/** Not enumerable, so that the object still spreads, compares and passes through structuredClone as it would without. */
function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** Makes the method `at` work apart from its object, as in `xs.map(curve.at)`. */
export function bindAt(target: { at(...args: never[]): unknown }): void {
  defineHidden(target, 'at', target.at.bind(target));
}

/** Sets the text that `console.log` shows for an object in Node. Browsers show its fields. */
export function showAs<T extends object>(target: T, describe: () => string): T {
  defineHidden(target, Symbol.for('nodejs.util.inspect.custom'), describe);
  return target;
}
