import { isNumError, NumError } from '@num/core';
import { checkChoice, checkOptions, invalidArgument } from '@num/core/checks';
import { decode, plainBytes } from './read/decode';
import { checkSettings } from './read/settings';
import { holdsValues, tablesOf } from './read/tables';
import { readSheets } from './read/workbook';
import type { ParsedTable, ParseOptions } from './types';

export interface WorkbookOptions extends Omit<ParseOptions, 'delimiter' | 'encoding' | 'widths'> {
  /** The name of the one sheet to read. Default: every sheet that has numbers or dates. */
  sheet?: string;
}

/**
 * Every table on the sheets of an .xlsx workbook, found as `parseTables` finds them in text. Each has its sheet's name
 * in `sheet`. A formula gives the value that was saved with it.
 */
export async function parseWorkbook(input: Uint8Array, options: WorkbookOptions = {}): Promise<ParsedTable[]> {
  const { sheet, ...forText } = checkOptions(options, [
    'sheet',
    'decimal',
    'dateOrder',
    'header',
    'missing',
    'comment',
    'textColumns',
    'skipLines',
    'skipFooter',
  ]);
  const settings = checkSettings({ ...forText, delimiter: '\t' });
  const bytes = plainBytes(input);
  if (!bytes) throw invalidArgument('input', 'a Uint8Array', input);
  const sheets = await readSheets(bytes);
  const names = sheets.map(({ name }) => name);
  if (sheet !== undefined) checkChoice('sheet', sheet, names);
  const tables = sheets.flatMap(({ name, text }) => {
    if (name !== (sheet ?? name)) return [];
    try {
      const source = decode(text, undefined);
      return holdsValues(source, settings) ? tablesOf(source, settings, { sheet: name }) : [];
    } catch (error) {
      if (!isNumError(error)) throw error;
      const advice = names.length > 1 && sheet === undefined ? '; the option sheet reads one sheet alone' : '';
      throw new NumError(error.code, `sheet ${JSON.stringify(name)}: ${error.message}${advice}`);
    }
  });
  if (tables.length === 0) throw new NumError('parse', 'found no row with a number in it');
  return tables;
}
