import { newton } from '@num/calculus';
import { GAS_CONSTANT } from './if97/constants';
import type { Region } from './if97/gibbs';
import { region3, region3Cancellation, region3ExcessTemperature } from './if97/helmholtz';
import type { Properties } from './if97/properties';
import { rootBetween, significant } from './roots';

/** Both rise with the temperature at any pressure. */
export type Rising = 'enthalpy' | 'entropy';

/** Newton's method on an excess that is already divided by its slope. */
const UNIT_SLOPE = { derivative: (): number => 1, tolerance: 1e-13 };

/** The search along an isobar for the state with a given enthalpy or entropy. */
export class Isobar {
  readonly pressure: number;
  readonly quantity: Rising;
  readonly target: number;

  constructor(pressure: number, quantity: Rising, target: number) {
    this.pressure = pressure;
    this.quantity = quantity;
    this.target = target;
  }

  /** How far the state is above the target, as heat: an entropy is multiplied by the temperature. */
  #excessHeat({ enthalpy, entropy, temperature }: Properties): number {
    return this.quantity === 'enthalpy' ? enthalpy - this.target : (entropy - this.target) * temperature;
  }

  /** How much too hot the state would be if cp were constant. This is nearly linear in T, so a search takes few steps. */
  #excessTemperature({ enthalpy, entropy, temperature, cp }: Properties): number {
    if (this.quantity === 'enthalpy') return (enthalpy - this.target) / cp;
    return -temperature * Math.expm1((this.target - entropy) / cp);
  }

  /** The sign of the state's excess, or 0 if rounding alone can tell it from the target. */
  compare(state: Properties): number {
    const excess = this.#excessHeat(state);
    // The heat for 1e-12 of the temperature, but not with the unbounded cp of the critical point.
    const rounding = 1e-12 * state.temperature * Math.min(state.cp, 1000 * GAS_CONSTANT);
    return Math.abs(excess) <= rounding ? 0 : Math.sign(excess);
  }

  /** The share of `hot` in the mixture of two states that meets the target. */
  share(cold: Properties, hot: Properties): number {
    if (this.compare(cold) >= 0) return 0;
    if (this.compare(hot) <= 0) return 1;
    return (this.target - cold[this.quantity]) / (hot[this.quantity] - cold[this.quantity]);
  }

  /** The state between two of region 1, 2 or 5, or the nearer of them if the target lies beyond. */
  inRegion(region: Region, cold: Properties, hot: Properties): Properties {
    return this.#search(
      cold,
      hot,
      (state) => state.temperature,
      (temperature) => region(temperature, this.pressure),
      (state) => significant(this.#excessTemperature(state), state.temperature),
    );
  }

  /**
   * The same in region 3. Near the critical point the temperature hardly changes along an isobar, and fixes the state
   * badly. So the search is over the logarithm of the volume, and an inner one finds each trial's temperature.
   */
  inRegion3(cold: Properties, hot: Properties): Properties {
    const { pressure } = this;
    const positionOf = ({ volume }: Properties): number => Math.log(volume);
    const slope = (hot.temperature - cold.temperature) / (positionOf(hot) - positionOf(cold));
    let last = cold;
    const stateAt = (position: number): Properties => {
      const density = Math.exp(-position);
      const scale = cold.temperature * region3Cancellation(density);
      const excess = (t: number): number => significant(region3ExcessTemperature(density, t, pressure), scale);
      const within = (t: number): number => Math.min(Math.max(t, cold.temperature), hot.temperature);
      const guess = within(last.temperature + slope * (position - positionOf(last)));
      last = region3(density, within(newton(excess, guess, UNIT_SLOPE)), pressure);
      return last;
    };
    const excess = (state: Properties): number =>
      significant(this.#excessHeat(state), state.enthalpy * region3Cancellation(1 / state.volume));
    return this.#search(cold, hot, positionOf, stateAt, excess);
  }

  #search(
    cold: Properties,
    hot: Properties,
    positionOf: (state: Properties) => number,
    stateAt: (position: number) => Properties,
    excessOf: (state: Properties) => number,
  ): Properties {
    if (this.compare(cold) >= 0) return cold;
    if (this.compare(hot) <= 0) return hot;
    let [state, position] = [cold, NaN];
    const excessAt = (trial: number): number => {
      position = trial;
      state = stateAt(trial);
      return excessOf(state);
    };
    const root = rootBetween(excessAt, positionOf(cold), excessOf(cold), positionOf(hot), excessOf(hot));
    return root === position ? state : stateAt(root);
  }
}
