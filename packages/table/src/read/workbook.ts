// The sheets of an .xlsx file, as tab-separated text.

import { isNumError, NumError } from '@num/core';
import { crc32 } from '@num/core/numerics';
import readXlsxFile from 'read-excel-file/universal';
import { checkLimit } from '../limits';
import { unzipSync, zipSync } from '../vendor/fflate';

/** The checksums in a ZIP file's directory, whose entries start with "PK", 1, 2. */
function listedChecksums(archive: Uint8Array): Set<number> {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const checksums = new Set<number>();
  for (let at = archive.indexOf(0x50); at >= 0 && at + 20 <= archive.length; at = archive.indexOf(0x50, at + 1)) {
    if (view.getUint32(at, true) === 0x02014b50) checksums.add(view.getUint32(at + 16, true));
  }
  return checksums;
}

/** Rows times columns. The library fills that whole rectangle, however few cells have a value. */
function extentOf(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters, row, end] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br\s*=\s*["']([A-Z]*)([^"'<>]*)["'][^<>]*?(\/?)>/g,
  )) {
    rows = Math.max(rows, Number(row) || 0);
    const column = [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
    if (end === '') columns = Math.max(columns, column);
  }
  return rows * columns;
}

/** The XML parts, checked and packed again without compression, as the library would unpack any amount. */
function checkedArchive(archive: Uint8Array): ArrayBuffer {
  let size = 0;
  const parts = unzipSync(archive, {
    filter({ name, originalSize }): boolean {
      if (!/\.xml(?:\.rels)?$/.test(name)) return false;
      size += originalSize;
      checkLimit('bytes or characters', size);
      return true;
    },
  });
  const checksums = listedChecksums(archive);
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (!checksums.has(crc32(part))) throw new Error(`the checksum of ${name} is wrong`);
    cells += extentOf(new TextDecoder().decode(part));
    checkLimit('cells in a workbook', cells);
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

function cellText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  const text = `${value ?? ''}`;
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function sheetText(rows: unknown[][]): string {
  // A long text that many cells share is stored once, so the size of the XML is no bound.
  let size = 0;
  const measured = (value: unknown): string => {
    const text = cellText(value);
    size += text.length + 1;
    checkLimit('bytes or characters', size);
    return text;
  };
  return rows.map((cells) => cells.map(measured).join('\t')).join('\n');
}

export async function readSheets(archive: Uint8Array): Promise<{ name: string; text: string }[]> {
  try {
    const sheets = await readXlsxFile(checkedArchive(archive));
    return sheets.map(({ sheet, data }) => ({ name: sheet, text: sheetText(data) }));
  } catch (cause) {
    if (isNumError(cause)) throw cause;
    const problem = `the input is no .xlsx workbook, or is damaged (${(cause as Error).message})`;
    throw new NumError('parse', `${problem}; save an .xls or .ods file as .xlsx or CSV`, { cause });
  }
}
