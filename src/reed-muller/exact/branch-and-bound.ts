// Picks digits from the top of a ternary diagram down. What is left after some digits is a list of
// subfunctions, and no polarity does better on them than their pseudo-Kronecker forms.
import { compareArrays, range, withCapacity } from "../../base/arrays.js";
import { LimitError } from "../../base/errors.js";
import type { Counted } from "../convert.js";
import type { Radix } from "../forms/form.js";
import { FREE, type Restriction } from "./optimum.js";
import { BRANCHES, EMPTY, type TernaryDiagram } from "./ternary-diagram.js";

const WORK_PER_SUBFUNCTION = 25;
const WORK_PER_BRANCH = 120;
const WORK_PER_YIELD = 1e6;

/** Distinct subfunctions, each with the partial terms that lead to it and their literals in all. */
class Frontier {
  size = 0;
  parts = new Int32Array(1);
  terms = new Float64Array(1);
  literals = new Float64Array(1);

  grow(size: number): void {
    this.parts = withCapacity(this.parts, size);
    this.terms = withCapacity(this.terms, size);
    this.literals = withCapacity(this.literals, size);
  }
}

/** Yields the work done every so often, so that the caller can pause or give up. */
export type Search = Generator<number, Counted>;

export function* branchAndBound(
  diagram: TernaryDiagram,
  radix: Radix,
  restrictions: readonly Restriction[],
): Search {
  const best = { polarity: new Uint8Array(diagram.order.length), terms: Infinity, literals: 0 };
  for (const restriction of restrictions) {
    const tree = new Tree(diagram, radix, restriction, best);
    while (tree.advance(WORK_PER_YIELD)) yield WORK_PER_YIELD;
  }
  if (!Number.isSafeInteger(best.terms + best.literals)) {
    throw new LimitError("exact search counts at most 2^53 terms and literals");
  }
  return { polarity: best.polarity, terms: BigInt(best.terms), literals: BigInt(best.literals) };
}

/** The result, if the search ends within this much work. */
export function finishWithin(search: Search, work: number): Counted | undefined {
  for (let left = work; left > 0;) {
    const step = search.next();
    if (step.done) return step.value;
    left -= step.value;
  }
  return undefined;
}

class Tree {
  /** Per subfunction, side by side for the cache's sake: its least terms, uses and literals. */
  private readonly least: Float64Array;
  private readonly frontiers: Frontier[];
  /** Zero below the present level. */
  private readonly polarity: Uint8Array;
  /** Where a subfunction is in the frontier being made, if it is there. */
  private readonly placeOf: Int32Array;
  /** Per level and digit, the bounds of that branch. Its terms are Infinity once it is taken. */
  private readonly terms: Float64Array;
  private readonly literals: Float64Array;
  /** For each of f0, f1 and f0 ^ f1 over a frontier: the least terms, uses and literals. */
  private readonly sums = new Float64Array(9);
  private level = 0;

  constructor(
    private readonly diagram: TernaryDiagram,
    private readonly radix: Radix,
    private readonly restriction: Restriction,
    private readonly best: { polarity: Uint8Array; terms: number; literals: number },
  ) {
    const inputCount = diagram.order.length;
    const { terms, uses, literals } = diagram.pseudoKronecker(radix, restriction);
    this.least = new Float64Array(3 * diagram.size);
    [terms, uses, literals].forEach((bounds, column) => {
      for (let part = 0; part < diagram.size; part++) this.least[3 * part + column] = bounds[part];
    });
    this.frontiers = range(inputCount + 1).map(() => new Frontier());
    this.polarity = new Uint8Array(inputCount);
    this.placeOf = new Int32Array(diagram.size);
    this.terms = new Float64Array(3 * inputCount).fill(Infinity);
    this.literals = new Float64Array(3 * inputCount);
    this.add(this.frontiers[0], diagram.root, 1, 0);
    if (inputCount > 0) this.bound(0);
    else [best.terms, this.level] = [terms[diagram.root], -1];
  }

  /** Goes on depth first for about this much work, and says whether any is left. */
  advance(work: number): boolean {
    const { best, polarity } = this;
    const { order } = this.diagram;
    while (work > 0 && this.level >= 0) {
      const { level } = this;
      const branch = this.mostPromising(level);
      const terms = this.terms[branch];
      this.terms[branch] = Infinity;
      polarity[order[level]] = branch % 3;
      if (!this.canImprove(terms, this.literals[branch])) {
        polarity[order[level]] = 0;
        this.level--;
      } else if (level + 1 < order.length) {
        this.descend(level, branch % 3);
        this.bound(++this.level);
        work -= WORK_PER_BRANCH + WORK_PER_SUBFUNCTION * this.frontiers[level + 1].size;
      } else {
        best.polarity.set(polarity);
        best.terms = terms;
        best.literals = this.literals[branch];
      }
    }
    return this.level >= 0;
  }

  /** If this branch cannot improve on the best, neither can the level's others. */
  private mostPromising(level: number): number {
    const { terms, literals } = this;
    let chosen = 3 * level;
    for (let branch = chosen + 1; branch < 3 * level + this.radix; branch++) {
      const tied = terms[branch] === terms[chosen];
      if (tied ? literals[branch] < literals[chosen] : terms[branch] < terms[chosen])
        chosen = branch;
    }
    return chosen;
  }

  /** A tie in terms needs every subfunction at its least, which is when the literals' bound holds. */
  private canImprove(terms: number, literals: number): boolean {
    const { best } = this;
    if (terms !== best.terms || terms === Infinity) return terms < best.terms;
    return (literals - best.literals || compareArrays(this.polarity, best.polarity)) < 0;
  }

  private child(part: number, level: number, which: number): number {
    if (this.diagram.levels[part] === level) return this.diagram.children[3 * part + which];
    return which === 2 ? EMPTY : part;
  }

  private bound(level: number): void {
    const { least, sums } = this;
    const { size, parts, terms, literals } = this.frontiers[level];
    for (let which = 0; which < 3; which++) {
      let termSum = 0;
      let useSum = 0;
      let literalSum = 0;
      for (let place = 0; place < size; place++) {
        const at = 3 * this.child(parts[place], level, which);
        termSum += terms[place] * least[at];
        useSum += terms[place] * least[at + 1];
        literalSum += terms[place] * least[at + 2] + literals[place] * least[at + 1];
      }
      sums[3 * which] = termSum;
      sums[3 * which + 1] = useSum;
      sums[3 * which + 2] = literalSum;
    }
    const required = this.restriction[this.diagram.order[level]];
    for (let digit = 0; digit < this.radix; digit++) {
      const low = 3 * BRANCHES[digit][0];
      const high = 3 * BRANCHES[digit][1];
      const added = sums[high + 1] + (digit >> 1) * sums[low + 1];
      this.terms[3 * level + digit] =
        required === FREE || digit === required ? sums[low] + sums[high] : Infinity;
      this.literals[3 * level + digit] = sums[low + 2] + sums[high + 2] + added;
    }
  }

  private descend(level: number, digit: number): void {
    const { size, parts, terms, literals } = this.frontiers[level];
    const next = this.frontiers[level + 1];
    const low = BRANCHES[digit][0];
    const high = BRANCHES[digit][1];
    next.size = 0;
    if (next.parts.length < 2 * size) next.grow(2 * size);
    for (let place = 0; place < size; place++) {
      const count = terms[place];
      this.add(
        next,
        this.child(parts[place], level, low),
        count,
        literals[place] + (digit >> 1) * count,
      );
      this.add(next, this.child(parts[place], level, high), count, literals[place] + count);
    }
  }

  private add(frontier: Frontier, part: number, terms: number, literals: number): void {
    if (part === EMPTY) return;
    let place = this.placeOf[part];
    if (place >= frontier.size || frontier.parts[place] !== part) {
      place = this.placeOf[part] = frontier.size++;
      frontier.parts[place] = part;
      frontier.terms[place] = frontier.literals[place] = 0;
    }
    frontier.terms[place] += terms;
    frontier.literals[place] += literals;
  }
}
