import { lowestBit, popcount } from "../logic/bits.js";
import { SCAN_WORK, type CubeList } from "./cube-list.js";

/** A search that splits more often than this gives up. That also bounds the recursion. */
const MAX_SPLITS = 2_000;
const CALL_WORK = 40;

/**
 * Finds a part of a cube that a set of cubes leaves uncovered, by the unate recursion of Brayton,
 * Hachtel, McMullen and Sangiovanni-Vincentelli ("Logic Minimization Algorithms for VLSI
 * Synthesis", 1984). It never needs the OFF-set, which can be exponentially larger than the cover.
 */
export class GapFinder {
  /** After a search that succeeds, the uncovered part. It has no outputs. */
  readonly gap: number;
  /** The cubes still in play, one run for each level of the recursion. */
  private readonly stack: number[] = [];
  /** The `care` of `gap` at each level. */
  private readonly trail: number[] = [];
  private readonly positive: Int32Array;
  private readonly negative: Int32Array;
  private splitsLeft = 0;

  constructor(private readonly list: CubeList) {
    this.gap = list.claimSpare();
    this.positive = new Int32Array(list.inputWords);
    this.negative = new Int32Array(list.inputWords);
  }

  /**
   * Whether `cubes` leave some of `region` uncovered at this output. Where it gives up it reports
   * all of the region, which is the safe answer both for shrinking a cube and for growing one.
   */
  finds(region: number, output: number, cubes: readonly number[]): boolean {
    const { list, stack, gap } = this;
    const { words } = list;
    const usesWord = list.usesAt + (output >>> 5);
    let count = 0;
    for (const cube of cubes) if ((words[cube + usesWord] >>> output) & 1) stack[count++] = cube;
    list.budget.spend(CALL_WORK + cubes.length);
    this.splitsLeft = MAX_SPLITS;
    this.startAt(region);
    const found = this.search(0, count, 0);
    if (this.splitsLeft < 0) this.startAt(region);
    for (let word = 0; word < list.inputWords; word++) {
      words[gap + list.inputWords + word] &= words[gap + word];
    }
    return found;
  }

  private startAt(region: number): void {
    const { words, usesAt } = this.list;
    for (let word = 0; word < usesAt; word++) words[this.gap + word] = words[region + word];
  }

  /** Narrows `gap` until none of `stack[from..to]` meets it, if that can be done. */
  private search(from: number, to: number, trailAt: number): boolean {
    const { list, stack, trail, gap, positive, negative } = this;
    const { words, inputWords } = list;
    const gapValue = gap + inputWords;
    list.budget.spend(CALL_WORK + 2 * SCAN_WORK * inputWords * (to - from));
    for (let word = 0; word < inputWords; word++) positive[word] = negative[word] = 0;
    let [end, shortest, fewest] = [to, 0, Infinity];
    nextCube: for (let index = from; index < to; index++) {
      const cube = stack[index];
      let open = 0;
      for (let word = 0; word < inputWords; word++) {
        const differing = words[cube + inputWords + word] ^ words[gapValue + word];
        if (words[cube + word] & words[gap + word] & differing) continue nextCube;
        open += popcount(words[cube + word] & ~words[gap + word]);
      }
      if (open === 0) return false;
      for (let word = 0; word < inputWords; word++) {
        const literals = words[cube + word] & ~words[gap + word];
        positive[word] |= literals & words[cube + inputWords + word];
        negative[word] |= literals & ~words[cube + inputWords + word];
      }
      if (open < fewest) [shortest, fewest] = [cube, open];
      stack[end++] = cube;
    }
    if (end === to || --this.splitsLeft < 0) return true;

    // An input that appears in one polarity only is set the other way, which can only help.
    let hasUnate = false;
    for (let word = 0; word < inputWords; word++) {
      const unate = positive[word] ^ negative[word];
      words[gap + word] |= unate;
      words[gapValue + word] = (words[gapValue + word] & ~unate) | (negative[word] & unate);
      hasUnate ||= unate !== 0;
    }
    if (hasUnate) return this.search(to, end, trailAt);

    let splitWord = 0;
    while (!(words[shortest + splitWord] & ~words[gap + splitWord])) splitWord++;
    const bit = 1 << lowestBit(words[shortest + splitWord] & ~words[gap + splitWord]);
    words[gap + splitWord] |= bit;
    words[gapValue + splitWord] =
      (words[gapValue + splitWord] & ~bit) | (~words[shortest + inputWords + splitWord] & bit);
    for (let word = 0; word < inputWords; word++) trail[trailAt + word] = words[gap + word];
    if (this.search(to, end, trailAt + inputWords)) return true;
    if (fewest === 1) return false;
    for (let word = 0; word < inputWords; word++) words[gap + word] = trail[trailAt + word];
    words[gapValue + splitWord] ^= bit;
    return this.search(to, end, trailAt);
  }
}
