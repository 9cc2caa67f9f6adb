import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './workspace';

export function commitAll(repository: string): void {
  run(repository, 'git', 'add', '--all');
  const identity = ['-c', 'user.name=check', '-c', 'user.email=check@localhost', '-c', 'commit.gpgsign=false'];
  run(repository, 'git', ...identity, 'commit', '--quiet', '--allow-empty', '--no-verify', '--message', 'Snapshot');
}

/** Makes a repository of the working tree as it is, uncommitted changes included. */
export function snapshot(repository: string): string {
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  run(repository, 'git', 'init', '--quiet', '--initial-branch', 'main');
  commitAll(repository);
  return repository;
}
