export { codata, codataNames, type PhysicalConstant } from './constants/codata';
export * from './constants/mathematical';
export * from './constants/physical';
