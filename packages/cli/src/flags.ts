import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Assignments, EQUATIONS } from './analysis/models';

function number(text: string): number {
  const value = Number(text.trim() || NaN);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const numberOrWord = (text: string): number | string =>
  Number.isFinite(Number(text.trim() || NaN)) ? Number(text) : text;

/** a=1,k=0.5. The flag may be repeated. */
function assignments(text: string, before: Assignments = {}): Assignments {
  const pairs = text.split(',').map((pair) => {
    const [name, value, ...rest] = pair.split('=');
    if (value === undefined || rest.length > 0) throw new InvalidArgumentError('Write it as in a=1,k=0.5.');
    return [name.trim(), number(value)];
  });
  return { ...before, ...Object.fromEntries(pairs) };
}

function repeatable<T>(read: (text: string) => T): (text: string, before?: T[]) => T[] {
  return (text, before = []) => [...before, read(text)];
}

function choice(flags: string, description: string, choices: string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function addReading(command: Command): Command {
  return command
    .argument('<file>', 'a text file, .gz or .xlsx; - reads standard input')
    .optionsGroup('Reading the file (all are detected):')
    .option('--delimiter <text>', 'what stands between cells; \\t is a tab', (text) => text.replace('\\t', '\t'))
    .addOption(choice('--decimal <mark>', 'the decimal mark', ['.', ',']))
    .addOption(choice('--date-order <order>', 'how to read a date such as 01/02/2024', ['dmy', 'mdy', 'ymd']))
    .option('--encoding <name>', 'such as utf-8 or windows-1252')
    .option('--header', 'the first row holds names')
    .option('--no-header', 'the first row holds data')
    .option('--missing <mark>', 'a number or text that means no value; may be repeated', repeatable(numberOrWord))
    .option('--comment <mark>', 'what starts a comment; may be repeated', repeatable(String))
    .option('--text-columns <column>', 'a column to keep as text; may be repeated', repeatable(numberOrWord))
    .option('--widths <list>', 'fixed widths of the columns, as in 4,10,10', (text) => text.split(',').map(count))
    .option('--skip-lines <count>', 'lines to pass over at the top', count)
    .option('--skip-footer <count>', 'lines to pass over at the end', count)
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'write the results as JSON').conflicts('csv'))
    .option('--csv', 'write the values as CSV, and the report to standard error');
}

export function addColumns(command: Command, takesZ: boolean): Command {
  command
    .optionsGroup('Columns, by name or by index from 0:')
    .option('-x <column>', 'default: the first that varies')
    .option('-y <column>', 'default: the next that varies');
  if (takesZ) command.option('-z <column>', 'for a surface over x and y');
  return command.option('--table <index>', 'which table of the file, or the name of its sheet');
}

export function addPlotting(command: Command): Command {
  return command
    .option('--plot <page.html>', 'write a page with plots, which needs no other file')
    .option('--title <text>', "default: the file's name");
}

function addErrors(command: Command): Command {
  return command
    .option('--sigma <column|number>', 'the standard deviation of each reading')
    .option('--relative-sigma', '--sigma gives only how the errors compare')
    .option('--robust', 'set outliers aside')
    .addOption(new Option('--huber', 'only give outliers less weight').implies({ robust: 'huber' }).conflicts('robust'))
    .option('--level <number>', 'the probability of the band (default: 0.95)', number);
}

export function addSmoothing(command: Command): Command {
  command
    .optionsGroup('Smoothing:')
    .option('--smoothing <how>', 'auto (default), gcv, reml, or the residual to aim at', numberOrWord)
    .option('--degrees-of-freedom <number>', 'set the smoothness yourself', number)
    .option('--lambda <number>', 'or set the weight of the roughness', number)
    .option('--degree <count>', 'of the spline, from 1 to 5 (default: 3)', count)
    .option('--correlated', 'the noise of neighbours is alike')
    .addOption(
      choice('--shape <shape>', 'hold the smooth to a shape', ['increasing', 'decreasing', 'convex', 'concave']),
    )
    .option('--periodic', 'the smooth ends as it starts')
    .option('--period <length>', 'split into a trend, its growth rate and a cycle; for dates, as in year or 24hour');
  return addErrors(command);
}

export function addFitting(command: Command): Command {
  const models = Object.entries(EQUATIONS).map(([name, equation]) => `  ${name.padEnd(18)}${equation}`);
  command
    .addHelpText('after', `\nModels with a name, which need no --start:\n${models.join('\n')}`)
    .optionsGroup('The model:')
    .option(
      '--model <model>',
      "line (default), polynomial, segments, a name from below, or a formula such as 'a*exp(-k*x)+c'",
    )
    .option('--degree <count>', 'of a polynomial (default: 2)', count)
    .option('--count <count>', 'of segments (default: chosen), or of exponentials, peaks or sines', count)
    .option('--no-connected', 'let segments jump')
    .option('--no-intercept', 'a line through the origin')
    .option('--start <a=1,k=2>', "where a formula's search starts (default: 1 for each)", assignments)
    .option('--fixed <a=1>', 'parameters to hold', assignments)
    .option('--lower <a=0>', 'lower bounds', assignments)
    .option('--upper <a=9>', 'upper bounds', assignments);
  return addErrors(command).option('--sigma-x <column|number>', 'the standard deviation of each x');
}

function addLimits(command: Command): Command {
  return command.option('--from <x>', 'default: the least x').option('--to <x>', 'default: the greatest x');
}

export function addResampling(command: Command): Command {
  command
    .optionsGroup('Resampling:')
    .option(
      '--method <name>',
      'cubic (default), linear, pchip, akima, makima, steffen, catmull-rom, polynomial, nearest, previous or next; for scattered -z, linear (default), nearest or thin-plate',
    )
    .option('--points <count>', 'evenly spaced (default: as many as rows; with -z, 50 each way)', count)
    .option('--step <length>', 'or this far apart; for dates, as in 1day')
    .option('--at <list>', 'or at these places, as in 1.5,2.5');
  return addLimits(command)
    .addOption(
      choice('--outside <how>', 'beyond the data (default: an error; with -z, nan)', [
        'extrapolate',
        'clamp',
        'zero',
        'nan',
      ]),
    )
    .addOption(choice('--boundary <kind>', 'of a cubic', ['natural', 'not-a-knot']))
    .addOption(choice('--repeated <how>', 'average rows with the same x', ['mean']))
    .option('--periodic', 'the curve repeats');
}

export function addIntegrating(command: Command): Command {
  return addLimits(command.optionsGroup('Integrating:')).addOption(
    choice('--method <name>', 'straight lines (default), or cubics', ['trapezoid', 'pchip']),
  );
}
