/** What the fits of @num/stats and the splines of @num/fitpack share, so that an option means the same in both. */

export { checkRobust, type Loss, medianScale, mScale, robustNoise, robustWeight } from './statistics/robust';
export { selectRank } from './statistics/select';
export { type Band, criticalValue } from './statistics/student-t';
