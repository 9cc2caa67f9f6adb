import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCsv, formatGnuplot, formatLatex, parseTable } from '../src/index';
import { rowsOf } from './rows';

const table = parseTable('day,site,depth\n,,[m]\n2024-01-02,"a, ""b""",-1.5e-7\n2024-01-03,c,NA');

test('CSV keeps names, units, dates and text', () => {
  const csv = formatCsv(table);
  expect(csv).toBe('day,site,depth\n,,[m]\n2024-01-02,"a, ""b""",-1.5e-7\n2024-01-03,c,NaN\n');
  expect(parseTable(csv)).toMatchObject({ names: table.names, units: table.units, types: table.types });
  expect(formatCsv({ x: [Math.PI, NaN], y: [1, 2] }, { decimal: ',', digits: 3, missing: '' })).toBe(
    'x;y\n3,14;1,00\n;2,00\n',
  );
  const times = 't\n2024-01-02T03:04:05.0065Z\n1960-01-01T00:00:00.000Z\n';
  expect(formatCsv(parseTable(times))).toBe(times);
});

test('numbers and text survive CSV exactly, and numbers survive gnuplot columns', () => {
  const label = fc.string({ unit: fc.constantFrom(...'ab ,;"\n\t#é') }).map((text) => `q${text}q`);
  const options = fc.constantFrom({}, { decimal: ',' }, { delimiter: '\t' }, { decimal: ',', delimiter: ',' });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.double(), label, fc.double({ noNaN: true })), { minLength: 1 }),
      options,
      (rows, chosen) => {
        const [x, name, y] = [0, 1, 2].map((k) => rows.map((row) => row[k]));
        expect(rowsOf(parseTable(formatCsv({ x, name, y }, chosen), { decimal: chosen.decimal }))).toEqual(rows);
        const columns = parseTable(formatGnuplot({ x, 'y value': y }));
        expect([[...columns.column('x')], [...columns.column('y value')]]).toEqual([x, y]);
      },
    ),
  );
});

test('a spreadsheet runs no text as a formula, while negative numbers stay numbers', () => {
  const data = { '=name': ['=1+1\n2', '@x', ' -y'], v: [-1, -2, -3] };
  expect(formatCsv(data)).toBe(`"'=name",v\n"'=1+1\n2",-1\n"'@x",-2\n"' -y",-3\n`);
  expect(formatCsv({ a: ['=1'] }, { escapeFormulas: false })).toBe('a\n=1\n');
  expect(formatCsv({ a: [NaN] }, { missing: '-A1' })).toBe(`a\n"'-A1"\n`);
});

test('text cannot break out of a gnuplot cell or comment', () => {
  expect(formatGnuplot({ 'a\nb': ['say "hi"'], y: [NaN] })).toBe('# "a\\012b" y\n"say \\042hi\\042" NaN\n');
});

test('LaTeX sets numbers as mathematics and escapes text', () => {
  expect(formatLatex(table).split('\n')).toEqual([
    '\\begin{tabular}{llr}',
    '\\hline',
    'day & site & depth \\\\',
    ' &  & {[}m] \\\\',
    '\\hline',
    '2024-01-02 & a, "b" & $-1.5 \\times 10^{-7}$ \\\\',
    '2024-01-03 & c & -- \\\\',
    '\\hline',
    '\\end{tabular}',
    '',
  ]);
  expect(formatLatex({ a: ['\\input{x} & 5% #_^\n\n$'] })).toContain(
    '\\textbackslash{}input\\{x\\} \\& 5\\% \\#\\_\\textasciicircum{} \\$ \\\\',
  );
});

test.each([formatCsv, formatGnuplot, formatLatex])('%o refuses bad columns and options', (format) => {
  for (const data of [{}, null, [[1]], { a: [1], b: [] }, { a: [1, 'x'] }, { a: ['x', 1] }])
    expect(() => format(data)).toFailWith('invalid-input');
  for (const options of [{ digits: 0 }, { digits: 18 }, { missing: 0 }, { digit: 1 }])
    expect(() => format({ a: [1] }, options)).toFailWith('invalid-input');
});

test('a copy of a table may have other labels, but they must fit', () => {
  expect(formatCsv({ ...table, names: ['a', 'b', 'c'], units: [] })).toMatch(/^a,b,c\n2024/);
  for (const fields of [{ names: ['a'] }, { names: [1, 2, 3] }, { units: null }, { types: [] }, { text: undefined }]) {
    expect(() => formatCsv({ ...table, ...fields })).toFailWith('invalid-input');
  }
  expect(() => formatCsv({ ...parseTable('1e20'), types: ['date'] })).toFailWith('invalid-input', /date/);
});

test('LaTeX has commands for the signs of units, and keeps hyphens apart', () => {
  expect(formatLatex({ 'μm cm⁻¹ CO₂ ≥ --x': [1] })).toContain(
    '$\\mu$m cm$^{\\mathrm{-1}}$ CO$_{\\mathrm{2}}$ $\\geq$ -{}-x',
  );
});

test('a row of empty cells survives CSV', () => {
  const y = [1, NaN, 3];
  expect(formatCsv({ y }, { missing: '' })).toBe('y\n1\n""\n3\n');
  for (const data of [{ y }, { x: y, y }])
    expect([...parseTable(formatCsv(data, { missing: '' })).column('y')]).toEqual(y);
});
