import { expect, test } from 'vitest';
import { run } from '../src/examples/sns-density';
import { renderPage } from '../src/page';

test('the minigap starts a little below 3.12 Thouless energies and closes with the phase', () => {
  const { title, facts, figures } = run();
  const edges = facts.slice(1).map(([, text]) => Number.parseFloat(text));
  expect(edges[0]).toBeNear(3.06, 0.03, 1);
  expect(edges).toEqual(edges.toSorted((p, q) => q - p));
  expect(renderPage(title, facts, figures).match(/<svg/g)).toHaveLength(2);
});
