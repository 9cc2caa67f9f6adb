// Numbers with a sign of currency, per cent or degrees.
import { possibleMarks } from './numbers';

export interface Amount {
  /** The number as it is written, with its sign. */
  figure: string;
  /** '' for a bare number. */
  symbol: string;
}

const AMOUNT = /^([+\u2212-]?)((?:[A-Z]{0,2}\p{Sc})?)\s?([+\u2212-]?[\d.,].*?)\s?([\p{Sc}%‰°]?)$/u;

export function splitAmount(cell: string): Amount | undefined {
  if (cell.length > 50) return undefined;
  // Accountants put a loss in brackets.
  const match = AMOUNT.exec(cell.replace(/^\((.*\p{Sc}.*)\)$|^(\p{Sc} ?)\((.*)\)$/u, '-$1$2$3'));
  if (!match || (match[2] && match[4])) return undefined;
  const figure = match[1] + match[3];
  return possibleMarks(figure).length > 0 ? { figure, symbol: match[2] + match[4] } : undefined;
}
