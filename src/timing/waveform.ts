// How a wire's resistance changes a cell's edge, after Dartu, Menezes and Pileggi, "Performance
// computation for precharacterized CMOS gates with RC loads" (1996). The cell is a ramp behind a
// resistor, fitted to its tables, and the edge is what that gives at the wire's far end. OpenSTA
// solves this for each arc. It depends on one ratio at each of two steps, so here it is two tables.
import { range } from "../base/arrays.js";
import type { SlewThresholds } from "../ir/library.js";

const USUAL_THRESHOLDS: SlewThresholds = { low: 0.2, middle: 0.5, high: 0.8, derate: 1 };
const STEPS = 64;
/** Below this share of the driver's resistance, a wire leaves the tables as they are. */
const NEGLIGIBLE = 1e-3;

export class Waveform {
  /** The results of `shape`: what to add to the table's delay, and the slew to use for its own. */
  lateness = 0;
  slew = 0;
  private readonly derate: number;
  /** The most that a driver's time constant can be, in slews, if some ramp is to fit. */
  private readonly steepest: number;
  // By the driver's time constant, in steps of `steepest`; in slews.
  private readonly ramps: Float64Array;
  // By the share of the time constant in its sum with the ramp; in that sum.
  private readonly middles: Float64Array;
  private readonly slews: Float64Array;

  constructor({ low, middle, high, derate }: SlewThresholds) {
    const table = (valueAt: (share: number) => number): Float64Array =>
      Float64Array.from(range(STEPS + 1), (step) => valueAt(step / STEPS));
    const lead = (middle - low) / (high - low);
    this.derate = derate;
    this.steepest = lead / Math.log((1 - low) / (1 - middle));
    this.ramps = table((share) => {
      const constant = share * this.steepest;
      const leadOf = (ramp: number): number =>
        crossing(middle, ramp, constant) - crossing(low, ramp, constant);
      return solve(leadOf, lead, 1 / (high - low));
    });
    this.middles = table((share) => crossing(middle, 1 - share, share));
    this.slews = table(
      (share) => crossing(high, 1 - share, share) - crossing(low, 1 - share, share),
    );
  }

  /** `drive` and `wire` are the time constants that the driver and the wire have with the load. */
  shape(tableSlew: number, drive: number, wire: number): void {
    const slew = tableSlew * this.derate;
    this.lateness = 0;
    this.slew = tableSlew;
    if (!(drive <= this.steepest * slew && wire > NEGLIGIBLE * drive)) return;
    const ramp = slew * between(this.ramps, drive / (this.steepest * slew) || 0);
    const [near, far] = [ramp + drive, ramp + drive + wire];
    const share = (drive + wire) / far;
    const lumped = near * between(this.middles, drive / near || 0);
    // The wire's own Elmore delay is counted at each pin.
    this.lateness = far * between(this.middles, share) - lumped - wire;
    this.slew = (far * between(this.slews, share)) / this.derate;
  }
}

const known = new Map<string, Waveform>();

export function waveformFor(thresholds = USUAL_THRESHOLDS): Waveform {
  const { low, middle, high, derate } = thresholds;
  const key = [low, middle, high, derate].join();
  const waveform = known.get(key) ?? new Waveform(thresholds);
  known.set(key, waveform);
  return waveform;
}

function between(table: Float64Array, share: number): number {
  const step = Math.min(STEPS - 1, Math.floor(share * STEPS));
  return table[step] + (table[step + 1] - table[step]) * (share * STEPS - step);
}

/** When a ramp of that length, through one pole of that time constant, reaches a level. */
function crossing(level: number, ramp: number, constant: number): number {
  if (ramp === 0) return -constant * Math.log(1 - level);
  const endless = (time: number): number =>
    time > 0 ? time + constant * Math.expm1(-time / constant) : 0;
  const levelAt = (time: number): number => (endless(time) - endless(time - ramp)) / ramp;
  return solve(levelAt, level, ramp - constant * Math.log(1 - level));
}

/** Where a rising function reaches a value, between 0 and `most`, by bisection. */
function solve(rising: (at: number) => number, value: number, most: number): number {
  let least = 0;
  for (let span = most / 2; span > most * 1e-5; span /= 2) {
    if (rising(least + span) < value) least += span;
  }
  return least;
}
