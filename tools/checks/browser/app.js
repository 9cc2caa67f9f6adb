import { linspace } from '@num/core';
import { smoothingSpline } from '@num/fitpack';
import { multiply, solve } from '@num/linalg';
import { parseTable } from '@num/table';

function fitSpline() {
  const x = linspace(0, 6, 200);
  return smoothingSpline(
    x,
    x.map((v, i) => Math.sin(v) + 0.05 * Math.sin(i * i)),
  ).at(Math.PI / 2);
}

/** The largest error of a solution, and the WebAssembly instances made on the way. */
function solveSystem() {
  let instances = 0;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(target, args) {
      instances++;
      return new target(...args);
    },
  });
  const n = 100;
  const a = { rows: n, cols: n, data: new Float64Array(n * n).map((_, p) => Math.sin(p * p)) };
  const x = solve(a, multiply(a, new Float64Array(n).fill(1)));
  return { error: Math.max(...x.map((entry) => Math.abs(entry - 1))), instances };
}

async function readChosenFile() {
  const [file] = document.querySelector('input').files;
  const table = parseTable(new Uint8Array(await file.arrayBuffer()));
  return { names: table.names, values: [...table.column(1)] };
}

function spectrumInWorker() {
  const worker = new Worker('worker.js', { type: 'module' });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve([...data.densityOfStates.data]);
    worker.onerror = ({ message }) => reject(new Error(`the worker failed: ${message}`));
    worker.postMessage([3, 3.3]);
  });
}

globalThis.runApp = async () => ({
  system: solveSystem(),
  peak: fitSpline(),
  table: await readChosenFile(),
  densityOfStates: await spectrumInWorker(),
});
