// Ways to spoil a valid value. `pick(list)` chooses one item of a list, by the test's seed.
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';

const NUMBERS = [NaN, Infinity, -Infinity, 0, -0, 1, -1, 2, 0.5, 1 - 2 ** -53, 40, 1e9, 2 ** 32, 2 ** 53];
NUMBERS.push(...[5e-324, 1e-308, 1e-160, 1e160, 4e307, 1e308, Number.MAX_VALUE].flatMap((size) => [size, -size]));
const JUNK = [undefined, null, true, '', '1', 'constructor', 1n, Symbol('junk'), () => {}, {}, Object.create(null)];
JUNK.push([], [[]], [null], ['1'], [[1], [2, 3]], new Array(3), new Float64Array(0), new BigInt64Array(3), new Date(0));
JUNK.push(
  { length: 3 },
  { length: -1 },
  { length: 2 ** 27 },
  { length: 2 ** 40 },
  new Array(2 ** 32 - 1),
  new Set([1]),
);
JUNK.push({ re: 1 }, { re: [1], im: [] }, { rows: 2 ** 28, cols: 0, data: [] }, { rows: 0, cols: 2 ** 28, data: [] });
const SNIPPETS = [...'"\',;\t\n\r #%-+.eE09:[]{}\\\0\u00a0\ufeff\ud800😀', '\r\n', '""', 'NaN', 'null', '1e999'];
const ForeignArray = runInNewContext('Float64Array');

export const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
export const isRecord = (value) => typeof value === 'object' && value?.constructor === Object;
const isNumbers = (value) => isList(value) && typeof value[0] === 'number' && typeof value.at(-1) === 'number';

/** A deep copy of plain data, with `change` applied to each list of numbers. */
export function copyOf(value, change = (list) => list) {
  if (ArrayBuffer.isView(value)) return change(value.slice());
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const copy = Array.isArray(value) ? new Array(value.length) : {};
  for (const key of Object.keys(value)) copy[key] = copyOf(value[key], change);
  return isNumbers(copy) ? change(copy) : copy;
}

/** Other containers for the same numbers. */
export const CONTAINERS = [
  (list) => Array.from(list),
  (list) => Object.freeze(Array.from(list)),
  (list) => ({ ...list, length: list.length }),
  (list) => (list.every((entry) => Math.fround(entry) === entry) ? Float32Array.from(list) : list),
  (list) => Float64Array.of(NaN, ...list, NaN).subarray(1, -1),
  (list) => ForeignArray.from(list),
];

function spoilText(text, pick) {
  const [from, to] = [pick(text.length + 1), pick(text.length + 1)];
  const [head, tail] = [text.slice(0, from), text.slice(from)];
  return pick([
    () => head,
    () => head + pick(SNIPPETS) + tail.slice(pick(2)),
    () => head + pick(SNIPPETS).repeat(pick([3, 3000])) + tail,
    () => head + tail.slice(pick([1, 2, 9])),
    () => head + text.slice(to),
    () => head + tail.replace(/-?\d[\d.e+-]*/, pick(NUMBERS)),
  ])();
}

function spoilList(list, pick) {
  const [number, twin] = [pick(NUMBERS), pick(list.length)];
  const justAbove = (x) => x + (Math.abs(x) * Number.EPSILON || pick([5e-324, 1e-300, 1e-100]));
  const each = (change) => list.map((entry) => (typeof entry === 'number' ? change(entry) : entry));
  return pick([
    () => list.slice(0, pick([1, 2, list.length - 1])),
    () => list.constructor.from([...list, list.at(-1)]),
    () => list.toReversed(),
    () => each((entry) => entry * number),
    () => each((entry) => entry + number),
    () => each((entry) => (pick(2) ? entry : pick([number, -number]))),
    () => each(() => number),
    () => list.map((entry, i) => (i === twin && typeof list[i - 1] === 'number' ? justAbove(list[i - 1]) : entry)),
  ])();
}

/** Goes wrong from some call on, or at that call alone, and always in the same way. */
function spoilCallback(f, pick) {
  const [first, count, seed] = [pick([0, 0, 1, 2, 5, 30]), pick([1, Infinity]), pick(2 ** 30)];
  let calls = 0;
  let sample;
  const spoilt = (...args) => {
    if (++calls <= first || calls > first + count) return f(...args);
    sample = spoil(f(...args), picker([seed, 0]));
    return sample;
  };
  return Object.assign(spoilt, { [inspect.custom]: () => `<${count} times from call ${first}: ${inspect(sample)}>` });
}

/** A copy of a list or record with one entry or field spoilt, at any depth. */
export function spoilPart(value, pick) {
  const key = pick(Object.keys(value).filter((name) => name !== 'typo'));
  const part = spoil(value[key], pick);
  const fits = !ArrayBuffer.isView(value) || typeof part === typeof value[key];
  return Object.assign(isRecord(value) ? { ...value } : fits ? value.slice() : [...value], { [key]: part });
}

/** Mostly keeps the type, because such values get past the first checks. */
function spoil(value, pick) {
  if (pick(5) === 0) return copyOf(pick(pick([JUNK, JUNK, JUNK, NUMBERS])));
  if (typeof value === 'number') return pick([pick(NUMBERS), pick(NUMBERS), pick(NUMBERS), value + pick([-1, 1])]);
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'string') return spoilText(value, pick);
  if (typeof value === 'function') return spoilCallback(value, pick);
  if (isList(value) && 0 in value) return (pick(2) ? spoilPart : spoilList)(value, pick);
  if (isRecord(value) && Object.keys(value).length > 0)
    return pick(20) ? spoilPart(value, pick) : { ...value, typo: 1 };
  return copyOf(pick(JUNK));
}

/** Makes `pick` from a few seeds. It takes a list, or a count to choose below. */
export function picker(seeds) {
  let state = seeds.reduce((mixed, seed) => Math.imul(mixed, 0x9e3779b1) ^ seed, 1);
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const index = Math.floor((state / 2 ** 32) * (choices.length ?? choices));
    return typeof choices === 'number' ? index : choices[index];
  };
}
