import { expect, test } from 'vitest';
import { rankine, run } from '../src/examples/rankine';
import { renderPage } from '../src/page';

// The same cycles worked with python3-iapws.
test.each([
  [15, 0.87, 1259.8253331606588, 0.37337634805566866],
  [15, 1, 1452.9236637623262, 0.4303175090579025],
  [30, 0.87, 1246.606262283166, 0.3870905843780909],
  [30, 1, 1442.551410479069, 0.44730967215884093],
])('a boiler at %d MPa with machines of efficiency %d', (boilerPressure, machineEfficiency, netWork, efficiency) => {
  const cycle = rankine({ boilerPressure, boilerTemperature: 873.15, condenserPressure: 0.01, machineEfficiency });
  expect(cycle.netWork).toBeNear(netWork, 1e-9);
  expect(cycle.efficiency).toBeNear(efficiency, 1e-9);
});

test('the page gives the ideal efficiency and two plots', () => {
  const { title, facts, figures } = run();
  expect(facts).toContainEqual(['With an ideal turbine and pump', '43.0%']);
  expect(renderPage(title, facts, figures).match(/<figure|NaN/g)).toEqual(['<figure', '<figure']);
});
