// The packages' errors name their options and functions. A user of the command knows only its flags.

const COMMANDS: Record<string, string> = {
  smoothingScattered: 'num smooth',
  smoothingSpline: 'num smooth',
  interpolateScattered: 'num resample',
  interpolate: 'num resample',
  fitModel: 'a model with a name',
  fitCurve: 'a formula',
};

function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** `options` are the names that have a flag, as in 'dateOrder'. Text in double quotes is the user's, and stays. */
export function inFlags(message: string, options: string[]): string {
  const known = options.filter((name) => name.length > 1).join('|');
  const withValue = (_: string, name: string, value = ''): string =>
    `${flagOf(name)}${value === '' || value === 'true' ? '' : ` ${value}`}`;
  const translate = (text: string): string =>
    text
      .replace(/\{ (\w+) \}/g, (_, name) => flagOf(name))
      .replace(
        new RegExp(`(?:the option |(?<![-\\w]))(${known}): (?:'([^']*)'|(true|[\\d.]+))`, 'g'),
        (all, name, quoted, bare) => withValue(all, name, quoted ?? bare),
      )
      .replace(new RegExp(`(?:the option |(?<=leave out |without |needs ))(${known})\\b`, 'g'), (_, name) =>
        flagOf(name),
      )
      .replace(new RegExp(`(?<![-\\w])(${known})\\b(?=(\\.\\w+)? (?:must|cannot|needs|is -?\\d|=))`, 'g'), flagOf)
      .replace(/(?<![-\w])[a-z]+(?:[A-Z][a-z]*)+\b/g, (name) => (options.includes(name) ? flagOf(name) : name))
      .replace(
        new RegExp(`\\b(${Object.keys(COMMANDS).join('|')})\\b( of @num/\\w+)?`, 'g'),
        (_, name) => COMMANDS[name],
      );
  return message.replace(/"(?:\\.|[^"\\])*"|[^"]+/g, (part) => (part.startsWith('"') ? part : translate(part)));
}
