export { tableFromJSON } from './load';
export { parseTable, parseTables } from './parse-table';
export type { ColumnType, FormatOptions, ParsedTable, ParseOptions, Table, TableData } from './types';
export { type CsvOptions, formatCsv } from './write/csv';
export { formatGnuplot } from './write/gnuplot';
export { formatLatex } from './write/latex';
