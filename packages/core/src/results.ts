/** The one way out for packages built on @num/core: how their results are stored, loaded, printed and passed on. */

export { bindAt, showAs } from './results/members';
export {
  loadFinite,
  loadList,
  loadNumber,
  loadNumbers,
  type StoredNumber,
  storedNumber,
  storedNumbers,
} from './results/numbers';
export { checkFormat, type Format, loading, loadStored, type StoredJSON } from './results/stored';
