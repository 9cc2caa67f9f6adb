import { basename } from 'node:path';
import { isNumError } from '@num/core';
import type { Table } from '@num/table';
import { Command, CommanderError } from 'commander';
import { fit, integrate, resample, smooth } from './analysis/commands';
import { infoReport } from './analysis/info';
import type { Report } from './analysis/report';
import { addColumns, addFitting, addIntegrating, addPlotting, addReading, addResampling, addSmoothing } from './flags';
import { chosenTable, type ReadFlags, readFile } from './input';
import { inFlags } from './messages';
import { type OutputFlags, printable, type Streams, writeReport } from './output';

type Flags = ReadFlags & OutputFlags;

const [SUCCESS, FAILURE, MISUSE] = [0, 1, 2];

function programOn(streams: Streams): Command {
  const program = new Command('num')
    .description('Smooths, fits, resamples and integrates the columns of a data file.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => streams.stdout.write(text),
      writeErr: (text) => streams.stderr.write(text),
      outputError: (text, write) => write(text.replace(/^error/, 'num')),
    })
    .addHelpText(
      'after',
      "\nFor example:\n  num info data.csv\n  num fit data.csv -x time -y signal --model exponential --plot fit.html\n\nnum COMMAND --help lists a command's flags.",
    );
  const titleOf = (file: string, { title }: Flags): string =>
    title ?? (file === '-' ? 'standard input' : basename(file));

  addReading(program.command('info').description('list the tables, columns, types, units and gaps')).action(
    async (file: string, flags: Flags) =>
      writeReport(infoReport(await readFile(file, flags, streams.stdin)), titleOf(file, flags), flags, streams),
  );
  const add = <Own>(
    name: string,
    description: string,
    addOwn: (command: Command) => Command,
    analysis: (table: Table, flags: Own) => Report,
    takesZ = false,
  ): void => {
    const command = addColumns(program.command(name).description(description), takesZ);
    addPlotting(addReading(addOwn(command))).action(async (file: string, flags: Flags & Own) => {
      const table = chosenTable(await readFile(file, flags, streams.stdin), flags.table);
      await writeReport(analysis(table, flags), titleOf(file, flags), flags, streams);
    });
  };
  add('smooth', 'a smooth curve or surface near noisy data', addSmoothing, smooth, true);
  add('fit', "a model's parameters, with their errors", addFitting, fit);
  add('resample', 'values between the rows, by interpolation', addResampling, resample, true);
  add('integrate', 'the area under the data', addIntegrating, integrate);
  return program;
}

/**
 * Runs the `num` command with these arguments, and gives its exit code: 0, or 1 if the file or the analysis failed, or 2 if
 * the arguments are wrong. By default it uses the streams of the process.
 */
export async function run(args: readonly string[], streams: Streams = process): Promise<number> {
  const program = programOn(streams);
  try {
    await program.parseAsync(args, { from: 'user' });
    return SUCCESS;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : MISUSE;
    const options = program.commands.flatMap((command) => command.options.map((option) => option.attributeName()));
    const message = isNumError(error) ? inFlags(error.message, [...new Set(options)]) : `${error}`;
    streams.stderr.write(`num: ${printable(message)}\n`);
    return FAILURE;
  }
}
