// A formula is parsed by jsep, and its tree is turned into closures over a fixed list of functions. It never runs as code.
import { NumError } from '@num/core';
import jsep from 'jsep';

type Term = (x: number, parameters: Float64Array) => number;

export interface Formula {
  /** Of its parameters, in the order in which they first appear. */
  names: string[];
  evaluate: Term;
}

const FUNCTIONS = new Map<string, (value: number) => number>([
  ...(
    [
      'abs',
      'sqrt',
      'exp',
      'log',
      'log10',
      'log2',
      'sin',
      'cos',
      'tan',
      'asin',
      'acos',
      'atan',
      'sinh',
      'cosh',
      'tanh',
    ] as const
  ).map((name) => [name, Math[name]] as const),
  ['ln', Math.log],
]);

const OPERATORS = new Map<string, (left: Term, right: Term) => Term>([
  ['+', (left, right) => (x, p) => left(x, p) + right(x, p)],
  ['-', (left, right) => (x, p) => left(x, p) - right(x, p)],
  ['*', (left, right) => (x, p) => left(x, p) * right(x, p)],
  ['/', (left, right) => (x, p) => left(x, p) / right(x, p)],
  ['^', (left, right) => (x, p) => left(x, p) ** right(x, p)],
]);

/** Far beyond any model, and short enough that its tree cannot exhaust the stack. */
const MOST_CHARACTERS = 1000;

let hasPowers = false;

/** jsep binds a sign tighter than any operator, but -x^2 means -(x^2). So a power is read as part of its base. */
function readPowers(): void {
  if (hasPowers) return;
  hasPowers = true;
  jsep.hooks.add('after-token', function (this: jsep.HookScope, found: { node?: jsep.Expression }) {
    this.gobbleSpaces();
    if (!found.node || this.char !== '^') return;
    this.index++;
    const right = this.gobbleToken() || this.throwError('Expected an exponent');
    found.node = { type: 'BinaryExpression', operator: '^', left: found.node, right };
  });
}

function refuse(text: string, reason: string): never {
  throw new NumError('parse', `--model ${JSON.stringify(text)} is no formula: ${reason}`);
}

/** `fixed` gives the values of names that are not to be fitted. */
export function parseFormula(text: string, fixed: Record<string, number> = {}): Formula {
  if (text.length > MOST_CHARACTERS) throw new NumError('limit', `--model takes up to ${MOST_CHARACTERS} characters`);
  const names: string[] = [];
  const seen = new Set<string>();

  const variable = (name: string): Term => {
    seen.add(name);
    if (name === 'x') return (x) => x;
    if (FUNCTIONS.has(name)) refuse(text, `${name} needs brackets, as in ${name}(x)`);
    const constant = Object.hasOwn(fixed, name) ? fixed[name] : name === 'pi' ? Math.PI : undefined;
    if (constant !== undefined) return () => constant;
    const index = names.includes(name) ? names.indexOf(name) : names.push(name) - 1;
    return (_, parameters) => parameters[index];
  };

  const compile = (expression: jsep.Expression): Term => {
    const node = expression as jsep.CoreExpression;
    if (node.type === 'Literal' && typeof node.value === 'number') return () => node.value as number;
    if (node.type === 'Identifier') return variable(node.name);
    if (node.type === 'UnaryExpression' && '+-'.includes(node.operator)) {
      const operand = compile(node.argument);
      return node.operator === '+' ? operand : (x, p) => -operand(x, p);
    }
    if (node.type === 'BinaryExpression') {
      if (node.operator === '^' && node.left.name === 'e') refuse(text, 'write exp(...) for a power of e');
      const join = OPERATORS.get(node.operator) ?? refuse(text, `${node.operator} is not one of + - * / ^`);
      return join(compile(node.left), compile(node.right));
    }
    if (node.type !== 'CallExpression')
      return refuse(text, 'it may hold only numbers, names, + - * / ^ and functions, with a * in every product');
    const f = node.callee.type === 'Identifier' && node.arguments.length === 1 && FUNCTIONS.get(`${node.callee.name}`);
    if (!f) return refuse(text, `the functions are ${[...FUNCTIONS.keys()].join(', ')}, each of one argument`);
    const argument = compile(node.arguments[0]);
    return (x, p) => f(argument(x, p));
  };

  readPowers();
  let tree: jsep.Expression;
  try {
    tree = jsep(text.replaceAll('**', '^'));
  } catch (error) {
    refuse(text, (error as Error).message);
  }
  const evaluate = compile(tree);
  if (!seen.has('x')) refuse(text, 'it has no x; num fit --help lists the models that have a name');
  const stray = Object.keys(fixed).find((name) => !seen.has(name));
  if (stray) throw new NumError('invalid-input', `--fixed names ${stray}, which is not in the formula`);
  if (names.length === 0) refuse(text, 'it has no parameter to fit');
  return { names, evaluate };
}
