import { testBadInput } from '@num/config/bad-input';
import * as strings from '../src/index';

const text = ' -Straße 😀, a, b ';
const each = (names, args) => names.split(' ').map((name) => [name, args]);

// The arguments after the string, which are also those of the methods of `fstr`.
const edits = [
  ...each('upper lower swapcase reverse', []),
  ...each('strip lstrip rstrip', [' b']),
  ...each('ljust rjust center', [30, '*']),
  ['zfill', [30]],
  ['replace', [',', ';', 1]],
  ['slice', [1, -2]],
  ['repeat', [2]],
  ['join', [['a', 'b']]],
];
const queries = [
  ...each('find rfind count', [',', 1, -1]),
  ...each('startswith endswith', [['a', ' '], 0, 9]),
  ...each('contains partition rpartition compare', [',']),
  ...each('split rsplit', [',', 1]),
];
const methods = {
  ...Object.fromEntries([...queries, ...edits.map(([name, args]) => [name, { args, methods: () => methods }])]),
  concat: { args: ['a', 1], methods: () => methods },
  equals: [text],
  toString: [],
  toJSON: [],
};
const values = [1.5, { re: 1, im: -2 }, { rows: 1, cols: 2, data: [1, 2] }, { shape: [1], re: [1], im: [2] }];

testBadInput(strings, {
  ...Object.fromEntries([...edits, ...queries].map(([name, args]) => [name, [text, ...args]])),
  len: [text],
  str: { args: [[...values, 'a', true]], effort: 5 },
  fstr: { args: [text], methods },
  'fstr, as a tag': { args: [Object.assign(['a', 'b'], { raw: ['a', 'b'] }), 1], methods },
  formatFixed: [values, 2],
  formatScientific: [values, 2],
  formatSignificant: [1.5, 2],
  formatUncertain: { args: [1.5, 0.25, { digits: 2, style: 'parentheses' }], effort: 5 },
});
