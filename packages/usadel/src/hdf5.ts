export { loadResults, resultsToBytes, resumeResults, saveResults } from './hdf5/files';
export type { LoadOptions, SaveOptions } from './hdf5/options';
export type { Results, ResultsSpec } from './hdf5/results';
