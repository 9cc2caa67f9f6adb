import sample from '../../pages/public/cooling.csv?raw';
import { type Reply, startJobs } from '../jobs';
import { element, partOf, startPlots } from '../view';
import { resultName } from './code';
import type { Analysis, Request, Result } from './messages';

function download(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Brings the form of try/data.md to life, and returns what stops it. */
export function start(root: HTMLElement): () => void {
  const form = partOf<HTMLFormElement>(root, 'form');
  const [status, alert, output] = ['[role=status]', '[role=alert]', '.result'].map((part) => partOf(root, part));
  const picker = partOf<HTMLInputElement>(root, '[type=file]');
  const copyButton = partOf(root, '.copy');
  const menu = (name: string): HTMLSelectElement => partOf(form, `[name=${name}]`);
  const plots = startPlots(partOf(root, '.plots'));
  const jobs = startJobs<Request, Result>(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    (reply, isNewest) => isNewest && show(reply),
  );
  let file = new File([sample], 'cooling.csv');
  let fileNumber = 0;
  let analysis: Analysis | undefined;

  function fill(name: string, labels: string[], chosen?: number): void {
    const options = labels.map((label, k) => new Option(label, `${k}`));
    menu(name).replaceChildren(...(name === 'sigma' ? [new Option('unknown', '')] : []), ...options);
    menu(name).value = `${chosen ?? ''}`;
  }

  function show({ result, error }: Reply<Result>): void {
    analysis = result?.analysis;
    const fault = error ?? result.error;
    status.textContent = fault ? '' : `Showing ${file.name}`;
    alert.textContent = fault ? `${file.name}: ${fault}` : '';
    output.ariaBusy = 'false';
    output.hidden = !analysis;
    fill('table', result?.tableLabels ?? [], Math.max(0, menu('table').selectedIndex));
    partOf(form, '.table').hidden = menu('table').length < 2;
    for (const key of ['x', 'y', 'sigma'] as const) fill(key, result?.columnLabels ?? [], result?.columns[key]);
    if (!analysis) return;
    plots.show(analysis.drawings);
    partOf(root, 'dl').replaceChildren(
      ...analysis.facts.flatMap(([label, text]) => [element('dt', label), element('dd', text)]),
    );
    partOf(root, 'pre').textContent = analysis.code;
    copyButton.textContent = 'Copy the code';
  }

  /** Another file, or another reading of it, has other tables, and another table has other columns. */
  function update(changed: string): void {
    const isReread = ['file', 'dateOrder', 'decimal', 'skipLines'].includes(changed);
    if (isReread) fill('table', []);
    if (isReread || changed === 'table') for (const key of ['x', 'y', 'sigma']) fill(key, []);
    const name = menu('method').value;
    for (const label of form.querySelectorAll<HTMLElement>('[data-methods]')) {
      label.hidden = !label.dataset.methods?.split(' ').includes(name);
      partOf<HTMLInputElement>(label, 'input').disabled = label.hidden;
    }
    const values = new FormData(form);
    const number = (key: string): number | undefined => (values.get(key) ? Number(values.get(key)) : undefined);
    const [robust, correlated] = ['robust', 'correlated'].map((key) => values.has(key) || undefined);
    const reading = {
      dateOrder: values.get('dateOrder'),
      decimal: values.get('decimal'),
      skipLines: number('skipLines'),
    };
    status.textContent = `Working on ${file.name}…`;
    output.ariaBusy = 'true';
    jobs.submit({
      file,
      fileNumber,
      reading: Object.fromEntries(Object.entries(reading).filter(([, value]) => value)),
      table: number('table') ?? 0,
      columns: { x: number('x'), y: number('y'), sigma: number('sigma') },
      method: { name, robust, correlated, degree: number('degree'), count: number('count') },
    });
  }

  function open(chosen?: File): void {
    if (!chosen) return;
    file = chosen;
    fileNumber++;
    for (const key of ['dateOrder', 'decimal', 'skipLines']) menu(key).value = '';
    // Otherwise choosing the same file again, after editing it, would do nothing.
    picker.value = '';
    update('file');
  }

  form.onsubmit = (event) => event.preventDefault();
  form.onchange = ({ target }) =>
    target === picker ? open(picker.files?.[0]) : update((target as HTMLInputElement).name);
  root.ondragover = (event) => event.preventDefault();
  root.ondrop = (event) => {
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
  };
  partOf(root, '.download').onclick = () => analysis && download(analysis.csv, resultName(file));
  copyButton.onclick = async () => {
    try {
      await navigator.clipboard.writeText(analysis?.code ?? '');
      copyButton.textContent = 'Copied';
    } catch {
      // Browsers keep the clipboard from pages that are not served securely.
      getSelection()?.selectAllChildren(partOf(root, 'pre'));
      copyButton.textContent = 'Selected: now copy it';
    }
  };
  update('file');
  return () => {
    jobs.close();
    plots.close();
  };
}
