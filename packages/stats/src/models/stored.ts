import { checkChoice, checkFinite, checkInteger, checkObject, checkSameLength, checkSize } from '@num/core/checks';
import { loadFinite, loadList, loadNumber, type StoredJSON } from '@num/core/results';
import type { FitRecord } from '../fit/record';
import { loadValue, loadValues } from '../stored/read';
import { MOST_TERMS, parameterNames, shapeNamed } from './catalogue';
import { NamedResult } from './result';
import type { ModelName } from './types';

/** The inverse of `toJSON` on a result of `fitModel`. */
export function loadNamedFit(record: FitRecord, fields: StoredJSON): NamedResult {
  const curve = checkObject('curve', fields.curve);
  const count = checkSize('curve.count', checkInteger('curve.count', curve.count, 1), MOST_TERMS);
  const size = parameterNames(shapeNamed(fields.model), count).length;
  checkSameLength('coefficients', record.coefficients.length, 'the model', size);
  const frame = checkObject('curve.frame', curve.frame);
  const [first, middle, last] = ['first', 'middle', 'last'].map((key) =>
    checkFinite(`curve.frame.${key}`, loadNumber(`curve.frame.${key}`, frame[key])),
  );
  const factors = checkObject('curve.covariance', curve.covariance);
  const covariance = {
    norms: [...loadValues('curve.covariance.norms', factors.norms, size, 0)],
    values: loadFinite('curve.covariance.values', factors.values, size),
    vectors: loadFinite('curve.covariance.vectors', factors.vectors, size * size),
    noise: loadValue('curve.covariance.noise', factors.noise, 0),
  };
  const parameters = loadFinite('curve.parameters', curve.parameters, size);
  return new NamedResult(
    record,
    fields.model as ModelName,
    { count, frame: { first, middle, last }, parameters, covariance },
    {
      stopReason: checkChoice('stopReason', fields.stopReason, ['tolerance', 'exact', 'rounding', 'unfinished']),
      iterations: checkInteger('iterations', fields.iterations),
      atBounds: Array.from(loadList('atBounds', fields.atBounds), (j, k) => checkInteger(`atBounds[${k}]`, j)),
    },
  );
}
