import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../chromium';
import { type Check, ROOT } from '../workspace';

const PAGE = '<!doctype html><input type="file"><script type="module" src="app.js"></script>';

/** What browser/app.js reports. */
interface Outcome {
  system: { error: number; instances: number };
  peak: number;
  table: { names: string[]; values: number[] };
  densityOfStates: number[];
}

async function runApp(browser: Browser, files: Map<string, string>, policy: string): Promise<Outcome> {
  const server = createServer(({ url = '' }, response) => {
    const script = files.get(url.slice(1));
    response.writeHead(200, {
      'content-type': script ? 'text/javascript' : 'text/html',
      'content-security-policy': policy,
    });
    response.end(script ?? PAGE);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await browser.newPage();
  try {
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const buffer = Buffer.from('Zeit;Höhe\n0;1,5\n1;2,25\n', 'latin1');
    await page.setInputFiles('input', { name: 'levels.csv', mimeType: 'text/csv', buffer });
    return await page.evaluate('runApp()');
  } finally {
    await page.close();
    server.close();
  }
}

function checkOutcome({ system, peak, table, densityOfStates }: Outcome, instances: number): void {
  strictEqual(system.instances, instances, `${system.instances} WebAssembly instances, not ${instances}`);
  ok(system.error < 1e-10, `the solution is off by ${system.error}`);
  ok(Math.abs(peak - 1) < 0.02, `the smoothed sine peaks at ${peak}`);
  deepStrictEqual(table, { names: ['Zeit', 'Höhe'], values: [1.5, 2.25] });
  // A long SNS wire has no states below 3.12 Thouless energies.
  ok(Math.abs(densityOfStates[0]) < 1e-4 && densityOfStates[1] > 0.5, `the density of states is ${densityOfStates}`);
}

export const check: Check = async ({ scratch }) => {
  const { outputFiles } = await build({
    entryPoints: ['app.js', 'worker.js'].map((name) => join(ROOT, 'tools/checks/browser', name)),
    outdir: scratch,
    // Without this, the tools' tsconfig would swap the built packages for their source.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  const files = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const browser = await launchChromium();
  try {
    checkOutcome(await runApp(browser, files, "default-src 'self' 'wasm-unsafe-eval'"), 1);
    checkOutcome(await runApp(browser, files, "default-src 'self'"), 0);
    return `the app works in Chromium ${browser.version()}, with WebAssembly and under a policy that forbids it`;
  } finally {
    await browser.close();
  }
};
