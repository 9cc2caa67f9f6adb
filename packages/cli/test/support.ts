import { run } from '../src/index';

/** Runs a command on text as its standard input. */
export async function num(input, line, ...more) {
  const result = { stdout: '', stderr: '' };
  const into = (name) => ({ write: (text) => Object.assign(result, { [name]: result[name] + text }) });
  const [command, ...flags] = line.split(' ');
  const streams = { stdin: [Buffer.from(input)], stdout: into('stdout'), stderr: into('stderr') };
  return { code: await run([command, '-', ...flags, ...more], streams), ...result };
}

export async function json(input, line, ...more) {
  const { stdout, stderr } = await num(input, `${line} --json`, ...more);
  return stdout ? JSON.parse(stdout) : stderr;
}

export const csv = (header, count, row) =>
  [header, ...Array.from({ length: count }, (_, i) => row(i).join(','))].join('\n');
export const decay = csv('t [s],signal (V)', 40, (i) => [i / 4, i === 7 ? '' : 3 * Math.exp(-0.7 * (i / 4)) + 1]);
