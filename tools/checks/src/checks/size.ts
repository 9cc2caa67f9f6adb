import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { TYPICAL_USES } from '../typical-uses';
import { type Check, failOn, linkPackages, ROOT } from '../workspace';

const PAGE = join(ROOT, 'docs/performance.md');
/** How far a bundle may drift from its recorded size, in kB. */
const SLACK = 0.3;
/** What a page pays for a curve must stay below this, in kB, however the record is updated. */
const MOST_FOR_INTERPOLATE = 11;

async function bundle(folder: string, contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    // Without this, each package's tsconfig would swap its siblings for their source.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

export const check: Check = async ({ scratch, update }) => {
  linkPackages(scratch);
  let page = readFileSync(PAGE, 'utf8');
  const faults: string[] = [];
  for (const [name, [imported]] of Object.entries(TYPICAL_USES)) {
    // The command is for Node alone.
    if (name === 'cli') continue;
    const code = await bundle(scratch, `export { ${imported} } from '@num/${name}';`);
    const size = gzipSync(code, { level: 9 }).length / 1000;
    if (imported === 'interpolate' && size >= MOST_FOR_INTERPOLATE)
      throw new Error(`interpolate has grown to ${size} kB`);
    const hasKernels = code.includes('WebAssembly') ? 'yes' : 'no';
    const row = new RegExp(`^(\\| \`@num/${name}\` +\\| \`${imported}\` +\\|) +([\\d.]+) \\| (yes|no) +\\|$`, 'm');
    const [, , recordedSize, recordedKernels] = page.match(row) ?? [];
    page = page.replace(row, `$1 ${size.toFixed(1)} | ${hasKernels} |`);
    if (!(Math.abs(size - Number(recordedSize)) <= SLACK) || hasKernels !== recordedKernels) {
      faults.push(
        `${imported} is ${size.toFixed(1)} kB, WebAssembly: ${hasKernels}; docs/performance.md has ${recordedSize}, ${recordedKernels}`,
      );
    }
  }
  if (update) writeFileSync(PAGE, page);
  else failOn(faults);
  return 'each typical import bundles for the browser to its recorded size';
};
