/** For each package, a typical import, and a condition that holds if it works. */
export const TYPICAL_USES: Record<string, [name: string, condition: string]> = {
  calculus: ['integrate', 'Math.abs(integrate(Math.sin, 0, Math.PI).value - 2) < 1e-9'],
  cli: ['run', "typeof run === 'function'"],
  core: ['linspace', 'linspace(0, 1, 3)[1] === 0.5'],
  fitpack: ['smoothingSpline', 'Math.abs(smoothingSpline([0, 1, 2, 3, 4], [0, 2, 4, 6, 8]).at(2.5) - 5) < 1e-9'],
  interp: ['interpolate', "interpolate([0, 2], [0, 4], { method: 'linear' }).at(1) === 2"],
  linalg: [
    'solve',
    'solve({ rows: 9, cols: 9, data: new Float64Array(81).map((_, p) => (p % 10 ? 0 : 2)) }, new Array(9).fill(1))[8] === 0.5',
  ],
  stats: ['fitLine', 'Math.abs(fitLine([0, 1, 2], [1, 3, 5]).slope - 2) < 1e-12'],
  steam: ['water', 'Math.abs(water({ temperature: 300, pressure: 3 }).enthalpy - 115.331273) < 1e-6'],
  strings: ['zfill', "zfill('7', 3) === '007'"],
  table: ['parseTable', `parseTable('"a ""b""",c\\n1,2\\n3,4').column('c')[1] === 4`],
  usadel: [
    'solveSpectral',
    `solveSpectral(
      { temperature: 1, nodes: [{ type: 'normal' }, { type: 'normal' }], wires: [{ from: 0, to: 1 }] },
      { energies: [1], positions: [0.5] },
    ).densityOfStates.data[0] === 1`,
  ],
};
