// Spoils valid calls, and expects a result without a silent NaN, or a NumError: never a hang, another exception or a
// changed input.
//
// A table maps each function or method to a valid call; 'name, remark' adds another. A call is its arguments, or
//   args     the arguments; for a method, they may be a function of its object
//   methods  the table for the object that is returned, or a function that gives it
//   nan      the positions of the arguments whose NaN may reach the result, or (args, object) => whether NaN is right
//   writes   the positions of the arguments that may change
//   effort   a factor on the number of runs
// `null` stands for a method that is not public.
import { inspect, isDeepStrictEqual } from 'node:util';
import { createContext, Script } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CONTAINERS, copyOf, isList, picker, spoilPart } from './spoil.js';

const PATIENCE_MS = 20_000;
/** Cases under one deadline, which takes longer to set than most cases take to run. */
const BATCH = 30;
const REFUSED = Symbol('refused');
const [script, context] = [new Script('run()'), createContext()];

/** Unlike a test's own timeout, this also ends a loop that never yields. */
const withDeadline = (run) => script.runInContext(Object.assign(context, { run }), { timeout: PATIENCE_MS });
const shown = (value) => inspect(value, { depth: 6, breakLength: Infinity, compact: true, maxStringLength: 900 });
const isObject = (value) => typeof value === 'object' && value !== null;

function attempt(run) {
  try {
    return run();
  } catch (error) {
    if (error?.name === 'NumError' && error.code && error.message) return REFUSED;
    throw error;
  }
}

/** The names of an object's fields, getters and methods. */
function membersOf(object) {
  if (!isObject(object) || isList(object) || object === Object.prototype) return [];
  const names = [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))];
  return names.filter((name) => name !== 'constructor');
}

/** Every number, string and so on that can be read from a value. */
function leavesOf(value) {
  if (isList(value)) return Array.from(value, leavesOf).flat();
  if (!isObject(value)) return typeof value === 'function' ? [] : [value];
  return membersOf(value).flatMap((name) => leavesOf(attempt(() => value[name]) ?? []));
}

export function holds(value, isWanted) {
  return isObject(value) ? Object.values(value).some((part) => holds(part, isWanted)) : isWanted(value);
}

function callsIn(table = {}) {
  return Object.entries(typeof table === 'function' ? table() : table)
    .filter(([, call]) => call !== null)
    .map(([title, call]) => ({ title, name: title.split(',')[0], ...(Array.isArray(call) ? { args: call } : call) }));
}

const validArguments = ({ args }, owner) => copyOf(typeof args === 'function' ? args(owner) : args);

function invoke(owner, { name, nan = [], writes = [] }, args, trail = []) {
  const before = copyOf(args);
  trail.push([name, before]);
  const isClass = /^[A-Z]/.test(name);
  const result = attempt(() => (isClass ? new owner[name](...args) : owner[name](...args)));
  if (args.some((arg, k) => !writes.includes(k) && !isDeepStrictEqual(arg, before[k])))
    throw new Error('input changed');
  const isJunk = (leaf) => Number.isNaN(leaf) || (leaf === undefined && result !== undefined);
  if (!leavesOf(result).some(isJunk)) return result;
  if (typeof nan === 'function' ? nan(before, owner) : nan.some((k) => holds(before[k], Number.isNaN))) return result;
  throw new Error(`a silent NaN in ${shown(result)}`);
}

function spoilt(args, count, pick) {
  return count === 0 || args.length === 0 ? args : spoilt(spoilPart(args, pick), count - 1, pick);
}

/** Tries a call and all the methods of its result, then goes on with one of them. Any step may be spoilt. */
function explore(owner, call, pick, trail, depth) {
  const count = pick(call.methods ? [0, 1, 1, 1, 2, 3] : [1, 1, 1, 2, 2, 3]);
  const result = invoke(owner, call, spoilt(validArguments(call, owner), count, pick), trail);
  const methods = callsIn(call.methods);
  if (result === REFUSED || methods.length === 0) return;
  for (const method of methods) {
    invoke(result, method, spoilt(validArguments(method, result), pick(2), pick), trail);
    trail.pop();
  }
  const chains = methods.filter((method) => method.methods);
  if (depth < 2 && chains.length > 0) explore(result, pick(chains), pick, trail, depth + 1);
}

/** The table is complete, its calls are valid, and an equal array of another kind gives the same result, if any. */
function checkTable(owner, table, seen = new Set()) {
  if (seen.has(table)) return;
  seen.add(table);
  const listed = Object.keys(typeof table === 'function' ? table() : (table ?? {})).map((title) => title.split(',')[0]);
  const unlisted = membersOf(owner).filter((name) => typeof owner[name] === 'function' && !listed.includes(name));
  expect(unlisted, 'functions with no valid call').toEqual([]);
  for (const call of callsIn(table)) {
    const outcomeIn = (container) => {
      const args = validArguments(call, owner).map((arg, k) =>
        call.writes?.includes(k) ? arg : copyOf(arg, container),
      );
      const result = invoke(owner, call, args);
      return result === REFUSED ? result : leavesOf([result, result?.toJSON?.() ?? []]);
    };
    const expected = outcomeIn();
    expect(expected, `${call.title} is valid`).not.toBe(REFUSED);
    if (holds(validArguments(call, owner), (leaf) => typeof leaf === 'number')) {
      for (const outcome of CONTAINERS.map(outcomeIn)) expect([REFUSED, expected], call.title).toContainEqual(outcome);
    }
    checkTable(invoke(owner, call, validArguments(call, owner)), call.methods, call.methods ? seen : undefined);
  }
}

/** Defines the tests of a package, given all its exports and the table of valid calls. */
export function testBadInput(api, table) {
  test('every function has a valid call, whose result does not depend on the kind of array', () => {
    checkTable({ ...api }, table);
  });
  for (const [index, call] of callsIn(table).entries()) {
    const batch = (seed) => {
      const pick = picker([seed, index]);
      let trail = [];
      try {
        withDeadline(() => {
          for (let k = 0; k < BATCH * (call.effort ?? 1); k++) {
            trail = [];
            explore(api, call, pick, trail, 0);
          }
        });
      } catch (cause) {
        const calls = trail.map(([name, args]) => `${name}(${args.map(shown).join(', ')})`);
        throw new Error(`${cause.message} after ${calls.join('.')}`, { cause });
      }
    };
    test(`${call.title} survives bad input`, { timeout: 0 }, () => {
      const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns / 10);
      fc.assert(fc.property(fc.noBias(fc.nat()), batch), { numRuns, endOnFailure: true, includeErrorInReport: true });
    });
  }
}

/** The methods of core's `Curve`. `others` are the further methods of this kind of curve, and of its derivatives. */
export function curveMethods(others = {}) {
  const middle = ({ domain: [first, last] }) => (Number.isFinite(last - first) ? first + (last - first) * 0.37 : 1);
  const table = {
    at: { args: (f) => [middle(f)], nan: [0] },
    evaluate: { args: (f) => [[middle(f), middle(f)], new Float64Array(2)], nan: [0], writes: [1] },
    derivative: { args: [1], methods: () => table },
    antiderivative: { args: [], methods: () => table },
    integral: { args: (f) => [Number.isFinite(f.domain[0]) ? f.domain[0] : 0, middle(f)], nan: [0, 1] },
    roots: [0.5],
    ...others,
  };
  return table;
}
