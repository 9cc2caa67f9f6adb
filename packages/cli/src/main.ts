#!/usr/bin/env node
import { run } from './run';

// A reader such as `head` may close the pipe when it has seen enough, which is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && stream === process.stdout)
      process.stderr.write(`num: cannot write: ${error.message}\n`);
    process.exit(error.code === 'EPIPE' ? 0 : 1);
  });
}

void run(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
