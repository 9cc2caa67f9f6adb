import { isNumError, NumError } from '@num/core';
import { invalidArgument } from '@num/core/checks';
import { checkFileSize } from './library';

type Disk = typeof import('node:fs/promises');
export type Path = string | URL;

/** A variable, so that a bundler for browsers leaves the import alone. */
const DISK = ['node', 'fs/promises'].join(':');

export function checkPath(name: string, path: unknown, expected = 'a path or a file URL'): Path {
  if ((typeof path === 'string' && path !== '') || (path instanceof URL && path.protocol === 'file:')) return path;
  throw invalidArgument(name, expected, path);
}

async function onDisk<T>(work: (disk: Disk) => Promise<T>): Promise<T> {
  const disk: Disk = await import(/* webpackIgnore: true */ /* @vite-ignore */ DISK).catch((cause) => {
    throw new NumError('io', 'paths need Node; elsewhere, pass bytes and use resultsToBytes', { cause });
  });
  return work(disk).catch((cause) => {
    throw isNumError(cause) ? cause : new NumError('io', cause.message, { cause });
  });
}

/** The size and mode of a regular file, or undefined if there is nothing. A device or pipe may never end. */
async function statusOf(disk: Disk, path: Path): Promise<{ size: number; mode: number } | undefined> {
  const status = await disk.stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
  if (status && !status.isFile()) throw new Error('it is not a regular file');
  return status;
}

/** Undefined if there is no such file. */
export function readBytes(path: Path): Promise<Uint8Array | undefined> {
  return onDisk(async (disk) => {
    const status = await statusOf(disk, path);
    if (!status) return undefined;
    checkFileSize('it has', status.size);
    return disk.readFile(path);
  });
}

async function withHandle(
  disk: Disk,
  path: string,
  flags: string,
  use: (handle: Awaited<ReturnType<Disk['open']>>) => Promise<void>,
): Promise<void> {
  const handle = await disk.open(path, flags);
  await use(handle).finally(() => handle.close());
}

/** The file itself if the path is a symbolic link to one, which a rename would otherwise replace. */
async function targetOf(disk: Disk, path: Path, exists: boolean): Promise<string> {
  if (exists) return disk.realpath(path);
  if (typeof path === 'string') return path;
  const name = decodeURIComponent(path.pathname.slice(path.pathname.lastIndexOf('/') + 1));
  return `${await disk.realpath(new URL('.', path))}/${name}`;
}

/** At every moment the path holds either the whole old file or the whole new one. */
export function replaceFile(path: Path, bytes: Uint8Array): Promise<void> {
  return onDisk(async (disk) => {
    const old = await statusOf(disk, path);
    const target = await targetOf(disk, path, old !== undefined);
    // A rename asks only the folder, and would override a file that is protected.
    if (old) await disk.access(target, disk.constants.W_OK);
    const folder = target.replace(process.platform === 'win32' ? /[^\\/]*$/ : /[^/]*$/, '');
    const temporary = `${folder}.num-${crypto.randomUUID()}.tmp`;
    try {
      await withHandle(disk, temporary, 'wx', async (handle) => {
        if (old) await handle.chmod(old.mode & 0o777).catch(() => {});
        await handle.writeFile(bytes);
        await handle.sync();
      });
      await disk.rename(temporary, target);
    } catch (error) {
      await disk.unlink(temporary).catch(() => {});
      throw error;
    }
    // Makes the rename itself last through a power cut, on systems that can sync a folder.
    await withHandle(disk, folder || '.', 'r', (handle) => handle.sync()).catch(() => {});
  });
}
