// A binary heap in an array, with the largest share on top, and of equal shares the leftmost.

/** The points between two cuts, and their part of the residual. */
export interface Stretch {
  from: number;
  to: number;
  share: number;
  /** The share for each point inside. Halves inherit it, so that equal ones tie exactly, in any units. */
  density: number;
}

function precedes(a: Stretch, b: Stretch): boolean {
  return a.share > b.share || (a.share === b.share && a.from < b.from);
}

export function push(heap: Stretch[], item: Stretch): void {
  let place = heap.length;
  for (; place > 0 && precedes(item, heap[(place - 1) >> 1]); place = (place - 1) >> 1) {
    heap[place] = heap[(place - 1) >> 1];
  }
  heap[place] = item;
}

export function pop(heap: Stretch[]): Stretch | undefined {
  const top = heap[0];
  const item = heap.pop();
  if (item === undefined || heap.length === 0) return top;
  let place = 0;
  for (let child = 1; child < heap.length; child = 2 * place + 1) {
    if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
    if (!precedes(heap[child], item)) break;
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = item;
  return top;
}
