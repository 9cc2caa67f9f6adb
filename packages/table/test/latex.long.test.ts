import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatLatex } from '../src/index';

const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, k) => first + k));
const hasLatex = spawnSync('pdflatex', ['--version']).status === 0;

test.skipIf(!hasLatex)('pdflatex sets units, Greek and western letters with no package', { timeout: 60_000 }, () => {
  const labels = [
    'μm',
    'µm',
    'Ω',
    '\u2126',
    'cm⁻¹',
    'CO₂',
    '≥5',
    '−1',
    '20 °C',
    'Å',
    '‰',
    '€',
    'Łódź',
    'ąę',
    'e\u0301',
  ];
  const text = [
    ...labels,
    range(32, 126),
    range(0xa0, 0xff),
    range(0x391, 0x3a1),
    range(0x3a3, 0x3a9),
    range(0x3b1, 0x3c9),
    range(0x2074, 0x208e),
    '≤≠≈∞√∂∑∫′″→↔ℏ℃⋅∆',
  ];
  const folder = mkdtempSync(join(tmpdir(), 'num-latex-'));
  writeFileSync(
    join(folder, 't.tex'),
    `\\documentclass{article}\\begin{document}\n${formatLatex({ text })}\\end{document}\n`,
  );
  const { status, stdout } = spawnSync('pdflatex', ['-interaction=nonstopmode', 't.tex'], {
    cwd: folder,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  expect([stdout.match(/^!.*/gm), status]).toEqual([null, 0]);
});
