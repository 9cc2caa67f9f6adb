import type { ParseOptions } from '@num/table';
import type { Drawing, Fact } from '../../../packages/cli/src/analysis/report';

/** The indices of the chosen columns. */
export interface Columns {
  x?: number;
  y?: number;
  sigma?: number;
}

export interface Method {
  /** 'smooth', or a model of the num command. */
  name: string;
  robust?: boolean;
  correlated?: boolean;
  degree?: number;
  count?: number;
}

export interface Request {
  file: File;
  /** Differs for each file that was opened, since a copy of a File has no identity. */
  fileNumber: number;
  reading: ParseOptions;
  table: number;
  columns: Columns;
  method: Method;
}

export interface Analysis {
  facts: Fact[];
  drawings: Drawing[];
  csv: Blob;
  code: string;
}

/** What the file holds. It comes even if the analysis fails, so that other columns can be chosen. */
export interface Result {
  tableLabels: string[];
  columnLabels: string[];
  columns: Columns;
  analysis?: Analysis;
  error?: string;
}
