// The two ends of a page's line to its worker.

export type Reply<Result> = { result: Result; error?: undefined } | { result?: undefined; error: string };

export interface Jobs<Request> {
  submit(request: Request): void;
  close(): void;
}

/** In milliseconds. A job that is outdated for this long is stopped, at the price of a new worker that starts cold. */
const PATIENCE = 1500;

/** Runs one job at a time, and of those that wait only the newest. So replies arrive in the order of their requests. */
export function startJobs<Request, Result>(
  newWorker: () => Worker,
  receive: (reply: Reply<Result>, isNewest: boolean) => void,
): Jobs<Request> {
  let worker: Worker | undefined;
  let waiting: Request | undefined;
  let isRunning = false;
  let timer: number | undefined;

  function close(): void {
    clearTimeout(timer);
    if (worker) worker.onmessage = worker.onerror = null;
    worker?.terminate();
    worker = undefined;
  }

  function finish(reply: Reply<Result>): void {
    const isNewest = waiting === undefined;
    runNext();
    receive(reply, isNewest);
  }

  function runNext(): void {
    clearTimeout(timer);
    isRunning = waiting !== undefined;
    if (!isRunning) return;
    worker ??= newWorker();
    worker.onmessage = ({ data }) => finish(data);
    worker.onerror = ({ message }) => {
      close();
      finish({ error: message ?? 'the worker did not load; reload the page' });
    };
    worker.postMessage(waiting);
    waiting = undefined;
  }

  function submit(request: Request): void {
    const wasWaiting = waiting !== undefined;
    waiting = request;
    if (!isRunning) runNext();
    else if (!wasWaiting) {
      timer = window.setTimeout(() => {
        close();
        runNext();
      }, PATIENCE);
    }
  }

  return { submit, close };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Makes this worker answer each request. */
export function serveJobs<Request, Result>(work: (request: Request) => Result | Promise<Result>): void {
  self.onmessage = async ({ data }) => {
    try {
      self.postMessage({ result: await work(data) });
    } catch (error) {
      self.postMessage({ error: messageOf(error) });
    }
  };
}
