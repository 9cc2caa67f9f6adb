export * from './solver-options';
