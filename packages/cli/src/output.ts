import { writeFile } from 'node:fs/promises';
import { NumError } from '@num/core';
import { formatCsv } from '@num/table';
import type { Fact, Report } from './analysis/report';
import { reasonOf } from './input';

export interface OutputFlags {
  json?: boolean;
  csv?: boolean;
  plot?: string;
  title?: string;
}

export interface Streams {
  stdin: AsyncIterable<Uint8Array>;
  stdout: { write(text: string): unknown };
  stderr: { write(text: string): unknown };
}

/** Names come from the file, and must not be able to steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function textOf(title: string, facts: Fact[]): string {
  const width = facts.reduce((most, [label]) => Math.max(most, Math.min(32, label.length)), 0);
  return `${[title, ...facts.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`)].map(printable).join('\n')}\n`;
}

async function writePage(path: string, title: string, { facts, drawings }: Report): Promise<void> {
  // These take longer to load than most analyses take to run.
  const [{ renderPage }, { figureOf }] = await Promise.all([import('./plots/page'), import('./plots/figures')]);
  const page = renderPage(title, facts, drawings.map(figureOf));
  await writeFile(path, page).catch((cause) => {
    throw new NumError('io', `cannot write ${path}: ${reasonOf(cause)}`, { cause });
  });
}

/** With --csv the report for people goes to standard error, so that it is still said which rows were used. */
export async function writeReport(
  report: Report,
  title: string,
  flags: OutputFlags,
  { stdout, stderr }: Streams,
): Promise<void> {
  if (flags.plot !== undefined) await writePage(flags.plot, title, report);
  const text = textOf(title, flags.plot === undefined ? report.facts : [...report.facts, ['Plots', flags.plot]]);
  if (flags.csv) stderr.write(text);
  stdout.write(flags.json ? `${JSON.stringify(report.json)}\n` : flags.csv ? formatCsv({ ...report.csv }) : text);
}
