import { gzipSync } from 'node:zlib';
import { parseTable } from '@num/table';
import { expect, test } from 'vitest';
import { csv, decay, json, num } from './support';

test('info lists every table, with types, units and gaps', async () => {
  const { tables } = await json(`${decay}\n\nname,day,n\na,2024-01-01,1\nb,2024-01-02,2\n`, 'info');
  expect(tables.map(({ rowCount }) => rowCount)).toEqual([40, 2]);
  expect(tables[0].columns[1]).toEqual({ name: 'signal', type: 'number', unit: 'V', gaps: 1 });
  expect(tables[1].columns.map(({ type }) => type)).toEqual(['text', 'date', 'number']);
});

test('a line has the errors of the textbook, and its units', async () => {
  const input = 'x [m],y [N]\n0,0\n1,3\n2,0\n';
  const { parameters, errors } = await json(input, 'fit');
  expect([parameters.intercept, parameters.slope, errors.slope]).toBeNear([1, 0, Math.sqrt(3)], 1e-14);
  expect((await json(input, 'fit --sigma 2')).errors.slope).toBeNear(Math.SQRT2, 1e-14);
  expect((await num(input, 'fit')).stdout).toMatch(/slope +0\.0 ± 1\.7 N per m/);
});

test.each([
  ['--model exponential', { amplitude: 3, rate: 0.7, offset: 1 }],
  ['--model exponential --fixed offset=1', { amplitude: 3, rate: 0.7, offset: 1 }],
  ['--model a*exp(-k*x)+c', { a: 3, k: 0.7, c: 1 }],
  ['--model a*b^-x+c --fixed c=1 --start b=3 --lower a=0', { a: 3, b: Math.exp(0.7) }],
])('fit %s finds the parameters, and says which row it left out', async (flags, expected) => {
  const { parameters, rowsLeftOut, rowsUsed } = await json(decay, `fit -y signal ${flags}`);
  expect(Object.keys(parameters)).toEqual(Object.keys(expected));
  expect(Object.values(parameters)).toBeNear(Object.values(expected), 1e-7);
  expect([rowsUsed, rowsLeftOut]).toEqual([39, [8]]);
});

test('polynomials and segments name their coefficients', async () => {
  expect(
    (
      await json(
        csv('x,y', 9, (i) => [i, 1 + i * i]),
        'fit --model polynomial',
      )
    ).parameters.c2,
  ).toBeNear(1, 1e-13);
  const { parameters } = await json(
    csv('x,y', 30, (i) => [i, Math.abs(i - 12.5)]),
    'fit --model segments --count 2',
  );
  expect([parameters.slope1, parameters.slope2, parameters.break1]).toBeNear([-1, 1, 12.5], 1e-9);
});

test('dates count in a fitting unit, and come back as dates', async () => {
  const input = 'day,v\n13/01/2024,0\n23/01/2024,20\n';
  expect((await json(input, 'fit')).parameters.slope).toBeNear(2, 1e-14);
  expect((await json(input, 'integrate --to 2024-01-18')).integral).toBeNear(25, 1e-14);
  expect((await num(input, 'resample --step 5day --csv')).stdout).toBe(
    'day,v\n2024-01-13,0\n2024-01-18,10\n2024-01-23,20\n',
  );
});

test('integrate gives the rule and its error, in either order of the rows', async () => {
  for (const input of ['0 0\n1 1\n2 4\n3 9', '3 9\n2 4\n1 1\n0 0']) {
    expect(await json(input, 'integrate')).toMatchObject({ integral: 9.5, error: 0.5 });
  }
});

test('smooth writes the rows with a band, sets a spike aside, and reports on standard error', async () => {
  const input = csv('x,y', 80, (i) => [i, Math.sin(i / 9) + 0.05 * Math.sin(i * i) + 9 * (i === 30)]);
  const { stdout, stderr } = await num(input, 'smooth --robust --csv');
  const table = parseTable(stdout);
  expect(table.names).toEqual(['x', 'y', 'smooth', 'lower', 'upper', 'residual']);
  const [lower, upper] = [table.column('lower'), table.column('upper')];
  const covered = table.column('x').filter((x, i) => lower[i] < Math.sin(x / 9) && Math.sin(x / 9) < upper[i]);
  expect(covered.length).toBeGreaterThan(64);
  expect(upper[30] - lower[30]).toBeLessThan(0.1);
  expect(stderr).toMatch(/Outliers +1 \(row 31\)/);
});

test('a period splits a record into its growth and its cycle', async () => {
  const input = csv('t,y', 241, (i) => [
    i / 12,
    0.05 * (i / 12) ** 2 + 3 * Math.sin((Math.PI * i) / 6) + 0.05 * Math.sin(i * i),
  ]);
  const { growth, cycle } = await json(input, 'smooth --period 1');
  expect(growth.map(({ rate }) => rate)).toBeNear(
    growth.map(({ at }) => 0.1 * at),
    0.03,
  );
  expect([cycle.low, cycle.high]).toBeNear([-3, 3], 0.01);
});

test('-z makes a surface, of a grid or of scattered rows', async () => {
  const grid = csv('a,b,c', 25, (k) => [k % 5, Math.floor(k / 5), (k % 5) + 2 * Math.floor(k / 5)]);
  expect((await json(grid, 'resample -z c --points 3')).z.flat()).toBeNear([0, 4, 8, 2, 6, 10, 4, 8, 12], 1e-14);
  expect((await num(grid, 'smooth -z c')).stdout).toMatch(/a grid of 5 x 5/);
  const triangle = await json('a,b,c\n0,0,1\n2,0,3\n0,2,5', 'resample -z c --points 3');
  expect(triangle.z).toEqual([
    [1, 3, 5],
    [2, 4, null],
    [3, null, null],
  ]);
});

test('the default columns pass over text, empty and constant ones, and say so', async () => {
  const { stdout } = await num('site,none,run,t,v\np,,1,0,5\nq,,1,1,7\nr,,1,2,9', 'fit');
  expect(stdout).toMatch(/x +t, .*\n +y +v, .*\n +Passed over +site \(text\), none \(empty\), run \(constant\)/);
});

test('a mark for no value is pointed out, and --missing removes it', async () => {
  const input = csv('x,y', 9, (i) => [i, i === 4 ? -99.99 : 300 + i]);
  expect((await json(input, 'fit')).warnings).toEqual([expect.stringMatching(/--missing -99.99/)]);
  expect(await json(input, 'fit --missing -99.99')).toMatchObject({ warnings: [], rowsLeftOut: [5] });
});

test('packed input is unpacked', async () => {
  expect((await json(gzipSync('0 1\n2 3'), 'integrate')).integral).toBe(4);
});

test.each([
  ['day,v\n01/02/2024,1\n02/03/2024,3', 'smooth', 1, /--date-order/],
  ['a,b\n1,\n1,2\n2,3\n2,4', 'resample', 1, /a in row 4 = 2 repeats a in row 3.*--repeated mean/],
  ['a,b\n1,2\n2,3\n\nc,d,e\n1,2,3\n4,5,6', 'fit', 1, /tables 0 to 1.*--table/],
  [decay, 'fit -y sgnal', 1, /-y: no column is named "sgnal"/],
  [decay, 'fit --count 2', 1, /--count has no meaning for --model line/],
  [decay, 'fit --model segments --robust', 1, /segments takes none of --robust/],
  [decay, 'fit --sigma-x 1', 1, /--sigma-x .* --sigma\b/],
  [decay, 'fit --model a*x --start b=1', 1, /--start names b/],
  [decay, 'smooth --degree 9', 1, /--degree must be/],
  [decay, 'integrate --from -5', 1, /--from is -5/],
  [decay, 'resample --at 99', 1, /--outside/],
  [decay, 'resample --step 1e-9', 1, /limit/],
  [decay, 'smooth --robst', 2, /Did you mean --robust/],
  [decay, 'smooth --degree three', 2, /whole number/],
  [decay, 'smooth --json --csv', 2, /cannot be used with/],
  ['', 'info', 1, /./],
])('case %# fails with a message for the user of a command', async (input, line, code, message) => {
  const result = await num(input, line);
  expect(result).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).toMatch(/^num: /);
  expect(result.stderr).not.toMatch(/\n +at |the option|Error/);
});

test('help goes to standard output, and is no failure', async () => {
  expect(await num('', 'fit --help')).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringMatching(/lorentzian/),
  });
});
