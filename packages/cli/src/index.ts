export type { Streams } from './output';
export { run } from './run';
