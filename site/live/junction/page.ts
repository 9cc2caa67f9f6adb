import type { Drawing } from '../../../packages/cli/src/analysis/report';
import { variableOf } from '../../../packages/cli/src/analysis/variable';
import { type Reply, startJobs } from '../jobs';
import { partOf, startPlots } from '../view';
import type { Junction, Request, Solution } from './worker';

/** Low enough for the sliders and both plots to share a screen. */
const PLOT_HEIGHT = 230;

function isSameWire(a: Junction, b?: Junction): boolean {
  return a.length === b?.length && a.exchange === b.exchange;
}

function drawingsOf({ junction, current, curve }: Solution, relation?: Solution['curve']): Drawing[] {
  return [
    {
      kind: 'curve',
      caption: 'The density of states in the middle of the wire. That of a normal metal is 1.',
      x: variableOf('energy', 'Δ', curve.x, false),
      yLabel: 'density of states',
      curve,
      zero: 'area',
    },
    {
      kind: 'curve',
      caption: 'The supercurrent at each phase. The red dot is at the chosen one.',
      x: variableOf('phase', 'π', Float64Array.of(0, 1), false),
      yLabel: 'current [Δ / eR]',
      // Until the curve comes, one that draws nothing holds the axis from 0 to π.
      curve: relation ?? { x: Float64Array.of(0, 1), y: Float64Array.of(NaN, NaN) },
      points: { x: Float64Array.of(junction.phase), y: Float64Array.of(current), outliers: [0] },
      zero: 'line',
    },
  ];
}

/** Brings the sliders of try/junction.md to life, and returns what stops them. */
export function start(root: HTMLElement): () => void {
  const [status, alert, output] = ['[role=status]', '[role=alert]', '.result'].map((part) => partOf(root, part));
  const plots = startPlots(partOf(root, '.plots'), PLOT_HEIGHT);
  const replies: Partial<Record<Request['wanted'], Reply<Solution>>> = {};
  // The current at every phase takes ten times as long as the spectrum, so it has a worker of its own.
  const [spectra, relations] = (['spectrum', 'relation'] as const).map((wanted) =>
    startJobs<Request, Solution>(
      () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      (reply) => {
        replies[wanted] = reply;
        show();
      },
    ),
  );
  let chosen: Junction | undefined;

  /** Results on the way to the newest are shown too, so that the plots move with a slider. */
  function show(): void {
    const [spectrum, relation] = [replies.spectrum?.result, replies.relation?.result];
    alert.textContent = replies.spectrum?.error ?? replies.relation?.error ?? '';
    output.hidden = replies.spectrum?.error !== undefined;
    if (!spectrum) return;
    const { junction } = spectrum;
    const current = Number(spectrum.current.toPrecision(3));
    output.ariaBusy = `${!isSameWire(junction, chosen) || junction.phase !== chosen?.phase}`;
    status.textContent = `At ${junction.phase} π, ${junction.length} ξ and ${junction.exchange} Δ, the current is ${current} Δ / eR.`;
    plots.show(drawingsOf(spectrum, isSameWire(junction, relation?.junction) ? relation?.curve : undefined));
  }

  function update(): void {
    const [phase, length, exchange] = ['phase', 'length', 'exchange'].map((name) => {
      const slider = partOf<HTMLInputElement>(root, `[name=${name}]`);
      partOf(slider.parentElement as HTMLElement, 'span').textContent = slider.value;
      return slider.valueAsNumber;
    });
    const junction = { phase, length, exchange };
    output.ariaBusy = 'true';
    spectra.submit({ junction, wanted: 'spectrum' });
    if (!isSameWire(junction, chosen)) relations.submit({ junction, wanted: 'relation' });
    chosen = junction;
  }

  root.oninput = update;
  update();
  return () => {
    for (const part of [spectra, relations, plots]) part.close();
  };
}
