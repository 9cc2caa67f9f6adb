import { region3At, singlePhase } from './forward';
import { boilingTemperature, MIN_BOILING_PRESSURE, region2MinTemperature } from './if97/boundaries';
import {
  CRITICAL_PRESSURE,
  MIN_TEMPERATURE,
  REGION_1_MAX_TEMPERATURE,
  REGION_2_MAX_TEMPERATURE,
  REGION_3_MIN_PRESSURE,
  REGION_5_MAX_PRESSURE,
  REGION_5_MAX_TEMPERATURE,
} from './if97/constants';
import { region1, region2, region5 } from './if97/gibbs';
import { mixture, type Properties } from './if97/properties';
import type { Isobar } from './isobar';
import { singlePhaseState, twoPhaseState, type WaterState } from './state';

// Neighbouring regions disagree a little on their boundary. Where they overlap, the region that owns the boundary is
// asked first. Where they leave a gap, the state is on the boundary, between the two that the regions give there.

function inGap(isobar: Isobar, cold: Properties, hot: Properties): Properties {
  return mixture(cold, hot, isobar.share(cold, hot));
}

/** Region 1, up to `end`. */
function inWater(isobar: Isobar, end: Properties): Properties {
  return isobar.inRegion(region1, region1(MIN_TEMPERATURE, isobar.pressure), end);
}

/** Regions 2 and 5, from `start`. */
function inSteam(isobar: Isobar, start: Properties): Properties {
  const { pressure } = isobar;
  const end = region2(REGION_2_MAX_TEMPERATURE, pressure);
  if (isobar.compare(end) >= 0 || pressure > REGION_5_MAX_PRESSURE) return isobar.inRegion(region2, start, end);
  const next = region5(REGION_2_MAX_TEMPERATURE, pressure);
  if (isobar.compare(next) >= 0) return inGap(isobar, end, next);
  return isobar.inRegion(region5, next, region5(REGION_5_MAX_TEMPERATURE, pressure));
}

/** A subcooled, wet or superheated state. The two functions search below and above the saturated states. */
function aroundBoiling(
  isobar: Isobar,
  below: (isobar: Isobar, liquid: Properties) => Properties,
  above: (isobar: Isobar, vapour: Properties) => Properties,
): WaterState {
  const { pressure } = isobar;
  const temperature = boilingTemperature(pressure);
  const liquid = singlePhase(temperature, pressure, 'liquid');
  if (isobar.compare(liquid) > 0) return singlePhaseState(below(isobar, liquid));
  const vapour = singlePhase(temperature, pressure, 'vapour');
  if (isobar.compare(vapour) < 0) return singlePhaseState(above(isobar, vapour));
  return twoPhaseState(liquid, vapour, isobar.share(liquid, vapour));
}

/** A state past `water`, the end of region 1, at a pressure that has a region 3. */
function pastWater(isobar: Isobar, water: Properties): WaterState {
  const { pressure } = isobar;
  const steam = region2(region2MinTemperature(pressure), pressure);
  const isSteam = isobar.compare(steam) <= 0;
  // Just above 16.529 MPa, region 2 overlaps wet steam too, which must stay wet.
  if (isSteam && pressure > 16.6) return singlePhaseState(inSteam(isobar, steam));
  const cold = (): Properties => region3At(water.temperature, pressure, 'liquid');
  const hot = (): Properties => region3At(steam.temperature, pressure, 'vapour');
  const inRegion3 = (start: Properties, end: Properties): Properties => {
    if (isobar.compare(start) > 0) return inGap(isobar, water, start);
    return isobar.compare(end) < 0 ? inGap(isobar, end, steam) : isobar.inRegion3(start, end);
  };
  if (pressure >= CRITICAL_PRESSURE) return singlePhaseState(inRegion3(cold(), hot()));
  return aroundBoiling(
    isobar,
    (_, liquid) => inRegion3(cold(), liquid),
    (_, vapour) => (isSteam ? inSteam(isobar, steam) : inRegion3(vapour, hot())),
  );
}

/** The state that the search is for, or the end of the isobar if the target lies beyond it. */
export function stateOnIsobar(isobar: Isobar): WaterState {
  const { pressure } = isobar;
  if (pressure < MIN_BOILING_PRESSURE) return singlePhaseState(inSteam(isobar, region2(MIN_TEMPERATURE, pressure)));
  if (pressure <= REGION_3_MIN_PRESSURE) return aroundBoiling(isobar, inWater, inSteam);
  const water = region1(REGION_1_MAX_TEMPERATURE, pressure);
  return isobar.compare(water) >= 0 ? singlePhaseState(inWater(isobar, water)) : pastWater(isobar, water);
}
