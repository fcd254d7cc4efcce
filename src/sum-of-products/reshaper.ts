import { lowestBit } from "../logic/bits.js";
import type { Random } from "../logic/random.js";
import type { CubeList } from "./cube-list.js";
import { GapFinder } from "./gap-finder.js";

/** How many cubes of its own a `Reshaper` needs in the list. */
export const SPARE_CUBES = 4;

/** Shrinks and grows one term at a time. After each step the cover is still right. */
export class Reshaper {
  private readonly finder: GapFinder;
  private readonly trial: number;
  /** While shrinking, what the term must keep. While growing, the most that it could become. */
  private readonly bound: number;
  private readonly region: number;

  constructor(
    private readonly list: CubeList,
    private readonly random: Random,
  ) {
    this.finder = new GapFinder(list);
    [this.trial, this.bound, this.region] = [0, 1, 2].map(() => list.claimSpare());
  }

  /** Takes the term off each output at which the others cover it. Gives those that it meets. */
  dropOutputs(term: number): number[] {
    const { list, finder, bound } = this;
    const others = list.within(0, term).filter((other) => list.sharesOutput(term, other));
    let isFirst = true;
    for (const output of this.outputsOf(term)) {
      if (!finder.finds(term, output, others)) {
        list.words[term + list.usesAt + (output >>> 5)] ^= 1 << output;
        continue;
      }
      if (isFirst) list.copy(finder.gap, bound);
      else list.join(bound, finder.gap);
      isFirst = false;
    }
    return others;
  }

  /** Shrinks the term to the smallest cube around what nothing else covers, which may be nothing. */
  reduce(term: number): void {
    const { list, finder, bound, region } = this;
    const { words, inputWords } = list;
    const others = this.dropOutputs(term);
    const outputs = this.outputsOf(term);
    if (outputs.length === 0) return;
    for (let word = 0; word < inputWords; word++) {
      // A literal of `bound` can stay unless there is a gap on its other side too.
      for (let open; (open = words[bound + word] & ~words[term + word]);) {
        const bit = open & -open;
        const value = words[bound + inputWords + word] & bit;
        list.copy(term, region);
        words[region + word] |= bit;
        words[region + inputWords + word] |= value ^ bit;
        if (outputs.some((output) => finder.finds(region, output, others))) {
          list.join(bound, finder.gap);
        } else {
          words[term + word] |= bit;
          words[term + inputWords + word] |= value;
        }
      }
    }
  }

  /** Grows the term to a prime: first so that it swallows other terms, and then at random. */
  expand(term: number, toOutputs: boolean): void {
    const { list, bound, random } = this;
    let raises = this.possibleRaises(term, toOutputs);
    let others: number[] | undefined;
    while (raises.length > 0) {
      list.copy(term, bound);
      for (const raise of raises) this.apply(raise, bound);
      const met = list.within(0, bound, others).filter((other) => list.sharesOutput(bound, other));
      others = met;
      if (!this.swallowOne(term, met)) break;
      raises = raises.filter((raise) => this.mayRaise(term, raise, met));
    }
    for (const raise of random.shuffle(raises)) {
      if (this.mayRaise(term, raise, others ?? [])) this.apply(raise, term);
    }
  }

  /** Grows the term over another that lies within `bound`, and removes all that it then holds. */
  private swallowOne(term: number, others: readonly number[]): boolean {
    const { list, trial, bound } = this;
    const prey = others.filter(
      (other) => other !== term && list.isTerm(other) && list.contains(bound, other),
    );
    const fits = this.random.shuffle(prey).some((other) => {
      list.copy(term, trial);
      list.join(trial, other);
      return this.isImplicant(trial, others);
    });
    if (!fits) return false;
    list.copy(trial, term);
    for (const other of prey) if (list.contains(term, other)) list.remove(other);
    return true;
  }

  /** A raise is an input to free, or the complement of an output to join. Each fits on its own. */
  private possibleRaises(term: number, toOutputs: boolean): number[] {
    const { list, trial } = this;
    const near = list.within(1, term);
    this.screenRaises(term, near);
    const inputs = this.bitsOf(trial, list.inputWords);
    const outputs = toOutputs ? this.outputsOf(trial) : [];
    const sharing = near.filter((other) => list.sharesOutput(term, other));
    const met = outputs.length > 0 ? list.within(0, term, near) : [];
    return [
      ...inputs.filter((input) => this.mayRaise(term, input, sharing)),
      ...outputs.map((output) => ~output).filter((raise) => this.mayRaise(term, raise, met)),
    ];
  }

  /** Marks in `trial` the raises that fit one random point of the term. Most others fail there. */
  private screenRaises(term: number, near: readonly number[]): void {
    const { list, trial, region: point } = this;
    const { words, inputWords, usesAt, stride } = list;
    words.fill(0, trial, trial + stride);
    for (let word = 0; word < inputWords; word++) {
      words[point + word] = -1;
      words[point + inputWords + word] =
        words[term + inputWords + word] | (this.random.word() & ~words[term + word]);
    }
    const neighbours = list.within(1, point, near);
    const holders = list.within(0, point, neighbours);
    for (const other of neighbours.filter((other) => list.sharesOutput(term, other))) {
      for (let word = 0; word < inputWords; word++) {
        const differing = words[point + inputWords + word] ^ words[other + inputWords + word];
        words[trial + word] |= words[term + word] & words[other + word] & differing;
      }
    }
    for (const other of holders) {
      for (let word = 0; word < inputWords && list.sharesOutput(term, other); word++) {
        words[trial + word] |= words[term + word] & ~words[other + word];
      }
      for (let word = usesAt; word < stride; word++) {
        words[trial + word] |= words[other + word] & ~words[term + word];
      }
    }
  }

  /** Whether what the raise would add to the term is covered already. */
  private mayRaise(term: number, raise: number, others: readonly number[]): boolean {
    const { list, region } = this;
    if (raise < 0) {
      return !list.bit(term + list.usesAt, ~raise) && !this.finder.finds(term, ~raise, others);
    }
    if (!list.bit(term, raise)) return false;
    list.copy(term, region);
    list.words[region + list.inputWords + (raise >>> 5)] ^= 1 << raise;
    return this.isImplicant(region, others);
  }

  private apply(raise: number, cube: number): void {
    const { words, inputWords, usesAt } = this.list;
    if (raise < 0) {
      words[cube + usesAt + (~raise >>> 5)] |= 1 << ~raise;
    } else {
      words[cube + (raise >>> 5)] &= ~(1 << raise);
      words[cube + inputWords + (raise >>> 5)] &= ~(1 << raise);
    }
  }

  private isImplicant(cube: number, others: readonly number[]): boolean {
    const outputs = this.outputsOf(cube);
    const met = outputs.length > 1 ? this.list.within(0, cube, others) : others;
    return !outputs.some((output) => this.finder.finds(cube, output, met));
  }

  private outputsOf(cube: number): number[] {
    return this.bitsOf(cube + this.list.usesAt, this.list.outputWords);
  }

  private bitsOf(offset: number, length: number): number[] {
    const bits = [];
    for (let word = 0; word < length; word++) {
      for (let rest = this.list.words[offset + word]; rest !== 0; rest &= rest - 1) {
        bits.push(32 * word + lowestBit(rest));
      }
    }
    return bits;
  }
}
