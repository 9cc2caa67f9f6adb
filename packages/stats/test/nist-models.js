const { atan, cos, exp, PI, sin } = Math;

const saturation = (x, b) => b[0] * (1 - exp(-b[1] * x));
const chwirut = (x, b) => exp(-b[0] * x) / (b[1] + b[2] * x);
const peak = (x, height, centre, width) => height * exp(-((x - centre) ** 2) / width ** 2);
const gauss = (x, b) => b[0] * exp(-b[1] * x) + peak(x, b[2], b[3], b[4]) + peak(x, b[5], b[6], b[7]);
const lanczos = (x, b) => b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x);
const cubicRatio = (x, b) => (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])));
const cycle = (x, period, a, b) => a * cos((2 * PI * x) / period) + b * sin((2 * PI * x) / period);

/** The models of NIST's nonlinear datasets. */
export const NIST_MODELS = {
  Bennett5: (x, b) => b[0] * (b[1] + x) ** (-1 / b[2]),
  BoxBOD: saturation,
  Chwirut1: chwirut,
  Chwirut2: chwirut,
  DanWood: (x, b) => b[0] * x ** b[1],
  ENSO: (x, b) => b[0] + cycle(x, 12, b[1], b[2]) + cycle(x, b[3], b[4], b[5]) + cycle(x, b[6], b[7], b[8]),
  Eckerle4: (x, b) => (b[0] / b[1]) * exp(-0.5 * ((x - b[2]) / b[1]) ** 2),
  Gauss1: gauss,
  Gauss2: gauss,
  Gauss3: gauss,
  Hahn1: cubicRatio,
  Kirby2: (x, b) => (b[0] + x * (b[1] + x * b[2])) / (1 + x * (b[3] + x * b[4])),
  Lanczos1: lanczos,
  Lanczos2: lanczos,
  Lanczos3: lanczos,
  MGH09: (x, b) => (b[0] * (x ** 2 + x * b[1])) / (x ** 2 + x * b[2] + b[3]),
  MGH10: (x, b) => b[0] * exp(b[1] / (x + b[2])),
  MGH17: (x, b) => b[0] + b[1] * exp(-x * b[3]) + b[2] * exp(-x * b[4]),
  Misra1a: saturation,
  Misra1b: (x, b) => b[0] * (1 - (1 + (b[1] * x) / 2) ** -2),
  Misra1c: (x, b) => b[0] * (1 - (1 + 2 * b[1] * x) ** -0.5),
  Misra1d: (x, b) => (b[0] * b[1] * x) / (1 + b[1] * x),
  Nelson: (x, b) => b[0] - b[1] * x[0] * exp(-b[2] * x[1]),
  Rat42: (x, b) => b[0] / (1 + exp(b[1] - b[2] * x)),
  Rat43: (x, b) => b[0] / (1 + exp(b[1] - b[2] * x)) ** (1 / b[3]),
  Roszman1: (x, b) => b[0] - b[1] * x - atan(b[2] / (x - b[3])) / PI,
  Thurber: cubicRatio,
};
