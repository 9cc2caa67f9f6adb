// Writes the program that does what the page did. Text from the file goes only into string literals.
import type { ParsedTable } from '@num/table';
import type { Selection } from '../../../packages/cli/src/analysis/selection';
import type { Method, Request } from './messages';

const literal = JSON.stringify;

function fieldsOf(options: object): string[] {
  return Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${literal(value)}`));
}

function callOf({ name, degree, ...options }: Method, hasSigma: boolean): [from: string, callee: string, args: string] {
  const fields = [...(hasSigma ? ['sigma'] : []), ...fieldsOf(options)];
  const rest = fields.length > 0 ? `, { ${fields.join(', ')} }` : '';
  if (name === 'smooth') return ['fitpack', 'smoothingSpline', `x, y${rest}`];
  if (name === 'line') return ['stats', 'fitLine', `x, y${rest}`];
  if (name === 'polynomial') return ['stats', 'fitPolynomial', `x, y, ${degree ?? 2}${rest}`];
  if (name === 'segments') return ['stats', 'fitSegments', `x, y${rest}`];
  return ['stats', 'fitModel', `${literal(name)}, x, y${rest}`];
}

export function codeFor(request: Request, table: ParsedTable, data: Selection, hasBand: boolean): string {
  const { file, reading, columns, method } = request;
  const keys = (['x', 'y', 'sigma'] as const).filter((key) => columns[key] !== undefined);
  const reads = keys.map((key) => {
    const index = columns[key] as number;
    const name = table.names[index];
    const isNamed = name && table.names.indexOf(name) === table.names.lastIndexOf(name);
    return `  table.column(${literal(isNamed ? name : index)}),`;
  });
  const dates = (['x', 'y'] as const).flatMap((key) => {
    const { time, unit } = data[key];
    if (!time) return [];
    return [
      `// Dates count in ${unit === 's' ? 'second' : unit}s from the first.`,
      `${key}.set(${key}.map((time) => (time - ${time.origin}) / ${time.step}));`,
    ];
  });
  const [from, callee, args] = callOf(method, keys.includes('sigma'));
  const isWorkbook = table.sheet !== undefined;
  const settings = `{ ${fieldsOf({ dateOrder: 'auto', ...reading }).join(', ')} }`;
  return [
    'import { readFileSync, writeFileSync } from "node:fs";',
    `import { ${callee} } from "num/${from}";`,
    `import { formatCsv${isWorkbook ? '' : ', parseTables'} } from "num/table";`,
    ...(isWorkbook ? ['import { parseWorkbook } from "num/table/xlsx";'] : []),
    '',
    `const bytes = readFileSync(${literal(file.name)});`,
    `const tables = ${isWorkbook ? 'await parseWorkbook' : 'parseTables'}(bytes, ${settings});`,
    `const table = tables[${request.table}];`,
    'const columns = [',
    ...reads,
    '];',
    'const isWhole = (_, row) => columns.every((c) => Number.isFinite(c[row]));',
    `const [${keys.join(', ')}] = columns.map((c) => c.filter(isWhole));`,
    ...dates,
    '',
    `const result = ${callee}(${args});`,
    'console.log(result);',
    '',
    'const fit = result.evaluate(x);',
    ...(hasBand ? ['const { lower, upper } = result.confidenceBand(x);'] : []),
    'const residual = y.map((value, i) => value - fit[i]);',
    `const csv = formatCsv({ x, y, fit, ${hasBand ? 'lower, upper, ' : ''}residual });`,
    `writeFileSync(${literal(resultName(file))}, csv);`,
    '',
  ].join('\n');
}

export function resultName({ name }: File): string {
  return `${name.replace(/\.[^.]*$/, '')}-result.csv`;
}
