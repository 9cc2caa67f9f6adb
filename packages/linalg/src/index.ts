export { solveCyclicTridiagonal } from './cyclic';
export { solveTridiagonal, solveTridiagonalInPlace } from './tridiagonal';
