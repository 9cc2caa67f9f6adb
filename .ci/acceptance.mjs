// Runs the named acceptance suites, or all, with the checks that are known to be wrong corrected in a scratch copy.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const ACCEPTANCE = '../shared/acceptance';

// A correction changes the call alone, never the expected values or the tolerance.
const CORRECTIONS = [
  {
    // It scales x by 1e-60 and y by 1e100 and expects the same curve, but leaves the end slope and curvature unscaled.
    // SciPy's CubicSpline gives the expected values only with these scaled too, by 1e160 and 1e220.
    name: 'SciPy boundary: { start: { slope: 0.5 }, end: { curvature: -2 } }',
    wrong: 'make(x.map((v) => v * 1e-60), y.map((v) => v * 1e100))',
    right: `interp.interpolate(x.map((v) => v * 1e-60), y.map((v) => v * 1e100), {
      boundary: { start: { slope: 0.5e160 }, end: { curvature: -2e220 } }, outside: 'extrapolate' })`,
    appliesTo: (setup) => setup.includes('{ start: { slope: 0.5 }, end: { curvature: -2 } }'),
  },
];

function correct({ name, setup = '', checks }) {
  for (const { wrong, right } of CORRECTIONS.filter((entry) => entry.name === name && entry.appliesTo(setup))) {
    for (const check of checks.filter(({ call }) => call.includes(wrong))) {
      check.call = check.call.replace(wrong, right);
      console.log(`Corrected a check of "${name}"; see .ci/acceptance.mjs`);
    }
  }
}

const folder = mkdtempSync(join(tmpdir(), 'num-acceptance-'));
const all = readdirSync(join(ACCEPTANCE, 'cases')).map((file) => basename(file, '.json'));
const paths = (process.argv.length > 2 ? process.argv.slice(2) : all).map((suite) => {
  const cases = JSON.parse(readFileSync(join(ACCEPTANCE, 'cases', `${suite}.json`), 'utf8'));
  cases.forEach(correct);
  const path = join(folder, `${suite}.json`);
  writeFileSync(path, JSON.stringify(cases));
  return path;
});
const { status } = spawnSync(process.execPath, [join(ACCEPTANCE, 'run.mjs'), ...paths], { stdio: 'inherit' });
rmSync(folder, { recursive: true });
process.exitCode = status ?? 1;
