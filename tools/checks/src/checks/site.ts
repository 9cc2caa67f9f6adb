import { deepStrictEqual, match, ok, strictEqual } from 'node:assert';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { parseTable } from '@num/table';
import { stackCurrents } from '@num/usadel';
import type { Page } from 'playwright-core';
import { launchChromium } from '../chromium';
import { bin, type Check, ROOT, readPackages, run, writeFiles } from '../workspace';
import { check as generateReference } from './reference';

const SITE = join(ROOT, 'site');
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
const MARKUP = '<img src=x onerror=alert(1)>`$&\\</script>';

async function serve(folder: string): Promise<Server> {
  const server = createServer(({ url = '' }, response) => {
    const path = join(folder, new URL(url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html'));
    const isFile = extname(path) !== '' && existsSync(path);
    response.writeHead(isFile ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain' });
    response.end(isFile ? readFileSync(path) : '');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** Lets programs in `folder` import the built packages by the names that a git install gives them. */
function linkAsNum(folder: string): void {
  const num = join(folder, 'node_modules/num');
  mkdirSync(num, { recursive: true });
  for (const { name, folder } of readPackages()) symlinkSync(join(folder, 'dist'), join(num, name), 'junction');
  const exports = { './*': './*/index.js', './table/*': './table/*.js' };
  writeFiles(num, { 'package.json': JSON.stringify({ type: 'module', exports }) });
}

/** Waits for the worker, and returns the text of a part of the live page. */
async function settled(page: Page, part: string): Promise<string> {
  await page.waitForSelector('.result[aria-busy=false]', { state: 'attached' });
  return (await page.textContent(`.live ${part}`)) ?? '';
}

async function checkManual(page: Page): Promise<void> {
  await page.goto('/');
  await page.click('main a[href="/docs/smoothing.html"]');
  await page.waitForSelector('h1:has-text("Smoothing")');
  await page.click('#local-search button');
  await page.fill('#localsearch-input', 'enthalpy');
  await page.waitForSelector('.results a[href^="/docs/steam.html"]');
  await page.fill('#localsearch-input', 'smoothingSpline');
  await page.waitForSelector('.results a[href^="/exports.html"]', { state: 'attached' });
  await page.goto('/exports.html');
  await page.click('main a:text-is("smoothingSpline")');
  await page.waitForSelector('.tsd-signature');
}

/** Runs the page's code on the file in `folder`, and compares what it writes with the download. */
async function checkCode(page: Page, folder: string, stem: string): Promise<void> {
  strictEqual(await settled(page, '[role=alert]'), '');
  await page.click('.live .copy');
  await page.waitForSelector('.live .copy:text-is("Copied")');
  const code: string = await page.evaluate('navigator.clipboard.readText()');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('.live .download')]);
  writeFiles(folder, { 'fit.mjs': code });
  run(folder, process.execPath, 'fit.mjs');
  const [shown, computed] = [await download.path(), join(folder, `${stem}-result.csv`)].map((path) =>
    parseTable(readFileSync(path)),
  );
  deepStrictEqual([shown.rowCount, shown.columnCount], [computed.rowCount, 6]);
  // x is left out, since the download has dates where the code counts. Node and Chromium round exp and sin differently.
  for (let k = 1; k < 6; k++) {
    const expected = computed.column(k);
    const isSame = shown.column(k).every((value, i) => Math.abs(value - expected[i]) < 1e-5);
    ok(isSame, `the column ${computed.names[k]} differs from the page's for\n${code}`);
  }
}

async function checkData(page: Page, folder: string): Promise<void> {
  const open = (name: string, contents: string | Uint8Array): Promise<void> => {
    writeFiles(folder, { [name]: contents });
    return page.setInputFiles('.live [type=file]', join(folder, name));
  };
  const choose = (name: string, value: string): Promise<unknown> => page.selectOption(`.live [name=${name}]`, value);
  linkAsNum(folder);
  writeFiles(folder, { 'cooling.csv': readFileSync(join(SITE, 'pages/public/cooling.csv')) });
  await page.goto('/try/data.html');
  await checkCode(page, folder, 'cooling');
  strictEqual(await page.locator('.live figure svg').count(), 2);
  match(await settled(page, '.plots'), /temperature \[°C\]/);
  await page.check('.live [name=robust]');
  for (const method of ['smooth', 'polynomial', 'segments', 'exponential']) {
    await choose('method', method);
    await checkCode(page, folder, 'cooling');
  }
  match(await settled(page, 'dl'), /Outliers2 \(row 13, 32\)/);
  await page.uncheck('.live [name=robust]');
  await choose('method', 'line');

  await open('photo.png', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 0, 0, 1, 0));
  match(await settled(page, '[role=alert]'), /^photo\.png: \w/);
  ok(await page.isHidden('.live .result'), 'the result of the file before is still shown');

  // The rise is 2 a day, and one reading is missing.
  const days = Array.from({ length: 9 }, (_, k) => `2024-03-0${k + 1},${k === 4 ? '' : 2 * k},0.${k + 1}`);
  await open('marked.csv', [`day,${MARKUP},error`, ...days].join('\n'));
  await settled(page, 'dl');
  await choose('sigma', '2');
  await checkCode(page, folder, 'marked');
  match(await settled(page, 'dl'), /8 used, 1 left out.*slope2\.0+ ± /);
  for (const part of ['dl', '[name=y]', '.plots']) ok((await settled(page, part)).includes(MARKUP), `${part} lacks it`);
  strictEqual(await page.locator('.live img').count(), 0);

  await page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['a b\\n1 2\\n2 4\\n3 7\\n\\n\\nc d e\\n1 5 1\\n2 3 2\\n3 2 1\\n4 0 1'], 'two.txt'));
    document.querySelector('.drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }`);
  match(await settled(page, 'dl'), /^xa, .*3 used/);
  await choose('table', '1');
  match(await settled(page, 'dl'), /^xc, .*4 used/);
}

async function checkJunction(page: Page): Promise<void> {
  await page.goto('/try/junction.html');
  match(await settled(page, '[role=status]'), /the current is \d/);
  // Faster than the worker answers.
  await page.evaluate(`for (const [name, value] of [['exchange', 3], ['length', 3], ['phase', 0.25], ['length', 1.2], ['exchange', 10]]) {
    Object.assign(document.querySelector('[name=' + name + ']'), { value }).dispatchEvent(new Event('input', { bubbles: true }));
  }`);
  const bank = { type: 'superconductor', gap: 1 } as const;
  const { charge } = stackCurrents({
    temperature: 0.1,
    nodes: [bank, { ...bank, phase: Math.PI / 4 }],
    layers: [{ length: 1.2, exchange: [0, 0, 10] }],
  });
  const expected = `At 0.25 π, 1.2 ξ and 10 Δ, the current is ${Number((1.2 * charge[0]).toPrecision(3))} Δ / eR.`;
  strictEqual(await settled(page, '[role=status]'), expected);
  await page.waitForFunction(`document.querySelectorAll('.live [aria-label=line] path[d*=L]').length === 2`);
  strictEqual(await settled(page, '[role=status]'), expected);
}

async function checkInChromium(origin: string, scratch: string): Promise<void> {
  const browser = await launchChromium();
  try {
    const context = await browser.newContext({ baseURL: origin, permissions: ['clipboard-read', 'clipboard-write'] });
    const faults: string[] = [];
    await context.route(
      (url) => url.origin !== origin,
      (route) => {
        faults.push(`a request for ${route.request().url()}`);
        return route.abort();
      },
    );
    context.on('request', (request) => request.method() === 'GET' || faults.push(`data sent to ${request.url()}`));
    context.on('response', (response) => response.ok() || faults.push(`${response.url()} is missing`));
    context.on('weberror', (error) => faults.push(error.error().message));
    const page = await context.newPage();
    await checkManual(page);
    await checkData(page, scratch);
    await checkJunction(page);
    await page.setViewportSize({ width: 375, height: 700 });
    for (const name of ['data', 'junction']) {
      await page.goto(`/try/${name}.html`);
      await settled(page, '.plots');
      strictEqual(await page.evaluate('document.documentElement.scrollWidth'), 375, `${name} is too wide for a phone`);
    }
    deepStrictEqual(faults, []);
  } finally {
    await browser.close();
  }
}

/** Builds the site as `pnpm site` does, and uses it as a visitor would. */
export const check: Check = async ({ scratch }) => {
  await generateReference({ scratch, update: true });
  run(SITE, 'npm', 'ci');
  run(SITE, 'npm', 'run', 'build');
  const server = await serve(join(SITE, 'dist'));
  try {
    await checkInChromium(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, join(scratch, 'visitor'));
    run(SITE, bin('tsc'));
    return 'the search and both live pages work in Chromium, and no request leaves the site';
  } finally {
    server.close();
  }
};
