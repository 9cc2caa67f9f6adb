export { writeInterface } from './interface';
export { writeCurvature, writeTerms } from './layer';
export { measure, writeAnomalous, writeColumns, writeCurrents, writeRiccati } from './observables';
