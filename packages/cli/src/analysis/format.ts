/** To four digits, or as many as it takes to tell the value from one `resolution` away. */
export function rounded(value: number, resolution = 0): string {
  const digits = resolution > 0 && value !== 0 ? Math.ceil(Math.log10(Math.abs(value) / resolution)) : 0;
  return `${Number(value.toPrecision(Math.max(4, Math.min(15, digits || 0))))}`;
}

export function withUnit(text: string, unit: string): string {
  return unit ? `${text} ${unit}` : text;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few of a list. */
export function someOf(items: (string | number)[], most = 8): string {
  return items.length > most ? `${items.slice(0, most).join(', ')} and ${items.length - most} more` : items.join(', ');
}
