// The move that changes structure: a net is computed anew from signals near it. This file finds sets
// of signals that are enough, and `replacement.ts` finds the gates.
import { MAX_SUPPORT, NEW_SIGNAL, Neighbourhood } from "./neighbourhood.js";
import { Replacement } from "./replacement.js";
import type { Workbench } from "./workbench.js";

const CUTS_PER_VISIT = 6;
const COMPLETIONS_PER_BASE = 2;
const WIRE_CHANCE = 0.05;
const WHOLE_CUT_CHANCE = 0.4;
const WIDE_CUT_CHANCE = 0.6;
const SECOND_DROP_CHANCE = 0.3;
const STRANGER_CHANCE = 0.5;
/** In the soft timer's units. */
const NEIGHBOURHOOD_WORK = 80;
const DIVISION_WORK = 20;

export class Remapper {
  private readonly around: Neighbourhood;
  private readonly replacement: Replacement;

  constructor(private readonly bench: Workbench) {
    this.around = new Neighbourhood(bench);
    this.replacement = new Replacement(bench, this.around);
  }

  /** Tries replacements from several random cuts, until one is kept. */
  tryRemap(net: number): boolean {
    const { around, replacement } = this;
    if (!around.open(net)) return false;
    replacement.open(net);
    this.bench.timer.work += NEIGHBOURHOOD_WORK;
    for (let trial = 0; trial < CUTS_PER_VISIT && replacement.hasRoom; trial++) {
      if (this.tryCut(around.chooseCut())) return true;
    }
    return false;
  }

  /** The cut as it is, or with a signal or two left for others to make up for. */
  private tryCut(cutSize: number): boolean {
    const { around } = this;
    const { random } = this.bench;
    if (random.chance(WIRE_CHANCE)) return this.tryBase(0);
    if (cutSize <= MAX_SUPPORT && random.chance(WHOLE_CUT_CHANCE)) return this.tryBase(cutSize);
    if (cutSize === MAX_SUPPORT + 1 && random.chance(WIDE_CUT_CHANCE)) return this.tryWideCut();
    const dropped = random.chance(SECOND_DROP_CHANCE) ? 2 : 1;
    let size = cutSize;
    while (size > 0 && (size > cutSize - dropped || size >= MAX_SUPPORT)) around.drop(size--);
    if (dropped > 1 && size < MAX_SUPPORT - 1 && random.chance(STRANGER_CHANCE)) {
      const stranger = random.below(around.count);
      if (around.isCandidate(stranger, size)) around.support[size++] = stranger;
    }
    return this.tryBase(size);
  }

  /** The first `size` of the support, with one more signal if they are not enough. */
  private tryBase(size: number): boolean {
    const { around, replacement } = this;
    if (this.divide(size)) return replacement.tryOver(size);
    let left = size < MAX_SUPPORT ? COMPLETIONS_PER_BASE : 0;
    let slot = this.bench.random.below(around.count);
    for (let seen = 0; seen < around.count && left > 0; seen++) {
      if (++slot === around.count) slot = 0;
      if (!around.isCandidate(slot, size) || !around.complete(size, slot)) continue;
      if (replacement.tryOver(size + 1)) return true;
      left--;
    }
    return false;
  }

  /** A cut with one signal too many will do if a new gate can stand for two of them. */
  private tryWideCut(): boolean {
    const { around, replacement } = this;
    const { support } = around;
    const first = around.drop(MAX_SUPPORT + 1);
    const size = MAX_SUPPORT - 1;
    for (let partner = size; partner >= 0; partner--) {
      const second = support[partner];
      support[partner] = support[size];
      support[size] = second;
      this.divide(size);
      for (const table of this.bench.catalogue.fits.functions(2)) {
        around.imagine(table, first, second);
        if (!around.complete(size, NEW_SIGNAL)) continue;
        return replacement.offerNewSignal(table, first, second) && replacement.tryOver(size + 1);
      }
    }
    return false;
  }

  private divide(size: number): boolean {
    this.bench.timer.work += DIVISION_WORK;
    return this.around.divide(size);
  }
}
