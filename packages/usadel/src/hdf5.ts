export { loadResults, resultsToBytes, resumeResults, saveResults } from './hdf5/files';
export type { LoadOptions } from './hdf5/options';
export type { Results } from './hdf5/results';
