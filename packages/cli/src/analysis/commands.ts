// Each command as a function from a table to a report. Nothing here needs Node, so the manual's live page shares it.
import type { ParsedTable, ParseOptions, Table } from '@num/table';
import { parseTables } from '@num/table';
import { fitReport } from './fit';
import { type IntegrateFlags, integrateReport } from './integrate';
import type { FitFlags } from './models';
import type { Report } from './report';
import { type ResampleFlags, resampleReport } from './resample';
import { seasonalReport } from './seasonal';
import { analyse } from './selection';
import { type SmoothFlags, splineReport } from './smooth';
import { resampleSurfaceReport, smoothSurfaceReport } from './surface';

/** Every table of a text file, a packed one or a workbook. Dates are read wherever their order is plain. */
export async function tablesIn(bytes: Uint8Array, options: ParseOptions = {}): Promise<ParsedTable[]> {
  const isZip = [0x50, 0x4b, 3, 4].every((byte, k) => bytes[k] === byte);
  const settings: ParseOptions = { dateOrder: 'auto', ...options };
  return isZip ? (await import('@num/table/xlsx')).parseWorkbook(bytes, settings) : parseTables(bytes, settings);
}

export function smooth(table: Table, flags: SmoothFlags): Report {
  return analyse(table, flags, (data) => {
    if (data.z) return smoothSurfaceReport(data, flags, data.z);
    return flags.period === undefined ? splineReport(data, flags, 'smooth') : seasonalReport(data, flags, flags.period);
  });
}

export function fit(table: Table, flags: FitFlags): Report {
  return analyse(table, flags, fitReport);
}

export function resample(table: Table, flags: ResampleFlags): Report {
  return analyse(table, flags, (data) =>
    data.z ? resampleSurfaceReport(data, flags, data.z) : resampleReport(data, flags),
  );
}

export function integrate(table: Table, flags: IntegrateFlags): Report {
  return analyse(table, flags, integrateReport);
}
