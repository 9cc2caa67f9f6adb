const PREFIXED = '[pnuµμmcdhkMG]?(?:m|s|g|A|K|V|W|J|N|Hz|Pa|eV|[lL]|mol|Ω|[Oo]hm|bar|Wh|rad)|[pnuµμmk][TFHSCM]';
const UNPREFIXED =
  '°[CF]?|[Dd]eg ?[CFT]?|%|‰|pp[mbt]v?|sec|min|mn|h|hr|dy|mo|yr|dBm?|a\\.u\\.|arb\\.?|counts?|cps|rpm|psi[ag]?|atm|[Tt]orr|ft|lbm?|Btu|Å|(?:[Mm]illi|[Mm]icro|[Kk]ilo)?(?:[Ss]econd|[Vv]olt|[Aa]mp|[Aa]mpere|[Ww]att|[Mm]eter|[Mm]etre|[Gg]ram|[Nn]ewton)s?|[Kk]elvin|[Cc]elsius|[Dd]egrees|[Pp]ercent|minutes|hours|days|years';
const FACTOR = `(?:${PREFIXED}|${UNPREFIXED}|1)(?:\\^?-?\\d|[²³])?`;
const UNIT = /* @__PURE__ */ new RegExp(`^(?:-|${FACTOR}(?:[/*·. ]${FACTOR}){0,4})$`);
const BRACKETED = /^(?:\[(.*)\]|\((.*)\))$/;

/** Whether most cells are in brackets or are the symbols of common units. */
export function isUnitsRow(cells: string[]): boolean {
  const given = cells.filter((cell) => cell !== '');
  // 1 is the unit of a pure number; any other number makes this a row of data.
  if (given.some((cell) => /^[\d.,+-]*\d$/.test(withoutBrackets(cell)) && withoutBrackets(cell) !== '1')) return false;
  const bracketed = given.filter((cell) => BRACKETED.test(cell)).length;
  const known = given.filter((cell) => UNIT.test(cell)).length;
  return 2 * bracketed >= given.length || 2 * (bracketed + known) > given.length;
}

const FORMAT =
  /^(?:\d+[sdn]|%-?[\d.]*l?[a-z]|[AIFEG]\d+\.\d+|(?:u?int|float)\d*|integer|long|double|real|char|str(?:ing)?|text|number|numeric|bool(?:ean)?|date(?:time)?)$/i;

/** Whether every cell is the width, format or type of its column, such as 15s, %8.3f or double. */
export function isFormatsRow(cells: string[]): boolean {
  const given = cells.filter((cell) => cell !== '');
  return (
    given.length > 1 &&
    given.every((cell) => FORMAT.test(cell)) &&
    given.some((cell) => /\d|%|int|double|float|real|string/i.test(cell))
  );
}

export function withoutBrackets(unit: string): string {
  return unit.replace(BRACKETED, '$1$2').trim();
}
