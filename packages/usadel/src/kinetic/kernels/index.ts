export { sampleWire } from '../../kernels/polynomial';
export { collocate, markCoarse } from './collocation';
export { isWithin, sampleBestEnd, writeCoefficients } from './local';
export { addEquilibrium, sampleCurrents, sampleValues } from './output';
export { assemble, factor, solve } from './vertices';
