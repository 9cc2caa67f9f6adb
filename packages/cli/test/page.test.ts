import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { csv, num } from './support';

const MARKUP = '</title><script>alert(1)</script>&lt;';

test.each([
  ['smooth', 2],
  ['fit', 2],
  ['resample --repeated mean', 2],
  ['integrate -x 2 -y 1', 1],
  ['smooth -z 2', 2],
])('the page of %s loads nothing, and shows the names in a file as text', async (line, figures) => {
  const folder = mkdtempSync(join(tmpdir(), 'num-'));
  const path = join(folder, 'page.html');
  const input = csv(`x${MARKUP},y${MARKUP},z${MARKUP}`, 25, (k) => [k % 5, Math.floor(k / 5), k]);
  const { stderr } = await num(input, line, '--plot', path, '--title', MARKUP);
  expect(stderr).toBe('');
  const html = readFileSync(path, 'utf8');
  rmSync(folder, { recursive: true });
  const { document } = parseHTML(html);
  expect(html).not.toMatch(/<script|src=|href=/);
  expect(document.querySelectorAll('main > figure')).toHaveLength(figures);
  expect(document.querySelector('h1').textContent).toBe(MARKUP);
  expect(document.querySelector('main > figure').textContent).toContain(`y${MARKUP}`);
});

test('names cannot steer a terminal, or act as formulas in a spreadsheet', async () => {
  const { stdout, stderr } = await num('=1+1,b\u009b2J\n0,1\n1,2\n2,4', 'fit --csv');
  expect(stderr).not.toContain('\u009b');
  expect(stdout).toMatch(/^"?'=1\+1/);
});
