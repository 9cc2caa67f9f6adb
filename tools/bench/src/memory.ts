import { execFileSync } from 'node:child_process';

/** Runs in a new process, whose peak resident memory then grows by what `work` needs and nothing else. */
export function peakBytes(setup: string, work: string): number {
  const script = `
    ${setup};
    gc();
    const before = process.memoryUsage.rss();
    ${work};
    console.log(process.resourceUsage().maxRSS * 1024 - before);`;
  const args = ['--expose-gc', '--input-type=module', '-e', script];
  // The kernel hands a child its parent's peak, so a small process in between starts the one that measures.
  const relay = `require('node:child_process').execFileSync(process.execPath, ${JSON.stringify(args)}, { stdio: 'inherit' })`;
  return Number(
    execFileSync(process.execPath, ['-e', relay], { cwd: new URL('.', import.meta.url), encoding: 'utf8' }),
  );
}
