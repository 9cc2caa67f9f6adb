export { measure, writeAnomalous, writeBarrier, writeColumns, writeTerms } from './circuit';
export { estimateErrors, sampleElements, summarise } from './estimate';
export { findStep, interpolate, sensitivity, takeStep, tieEnds } from './newton';
export { addPairing } from './pairing';
export { sampleWire, sumOfSquares, transferWire } from './polynomial';
export { addMultiple } from './primitives';
