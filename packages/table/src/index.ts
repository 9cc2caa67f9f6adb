export { parseTable } from './parse-table';
export type { ColumnType, FormatOptions, ParseOptions, Table, TableData } from './types';
export { type CsvOptions, formatCsv } from './write/csv';
export { formatGnuplot } from './write/gnuplot';
export { formatLatex } from './write/latex';
