// Picks digits from the top of a ternary diagram down. What is left after some digits is a list of
// subfunctions, and no polarity does better on them than their pseudo-Kronecker forms.
import { range, withCapacity } from "../../base/arrays.js";
import { LimitError } from "../../base/errors.js";
import type { Counted } from "../convert.js";
import type { Radix } from "../forms/form.js";
import { FREE, compareDigits, type Restriction } from "./optimum.js";
import { BRANCHES, EMPTY, type PseudoKronecker, type TernaryDiagram } from "./ternary-diagram.js";

const WORK_PER_SUBFUNCTION = 25;
const WORK_PER_BRANCH = 400;
const WORK_PER_YIELD = 1e6;

/** Distinct subfunctions, each with the partial terms that lead to it and their literals in all. */
class Frontier {
  size = 0;
  parts = new Int32Array(1);
  terms = new Float64Array(1);
  literals = new Float64Array(1);
}

interface Branch {
  readonly digit: number;
  readonly terms: number;
  readonly literals: number;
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
    yield* new Tree(diagram, radix, restriction, best).visit(0);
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
  private readonly least: PseudoKronecker;
  private readonly frontiers: Frontier[];
  /** Zero below the present level. */
  private readonly polarity: Uint8Array;
  /** Where a subfunction is in the frontier being made, if it is there. */
  private readonly placeOf: Int32Array;
  /** For each of f0, f1 and f0 ^ f1: the least terms, uses and literals. */
  private readonly sums = new Float64Array(9);
  private work = 0;

  constructor(
    private readonly diagram: TernaryDiagram,
    private readonly radix: Radix,
    private readonly restriction: Restriction,
    private readonly best: { polarity: Uint8Array; terms: number; literals: number },
  ) {
    this.least = diagram.pseudoKronecker(radix, restriction);
    this.frontiers = range(diagram.order.length + 1).map(() => new Frontier());
    this.polarity = new Uint8Array(diagram.order.length);
    this.placeOf = new Int32Array(diagram.size);
    this.add(this.frontiers[0], diagram.root, 1, 0);
    if (diagram.order.length === 0) best.terms = this.least.terms[diagram.root];
  }

  *visit(level: number): Generator<number, void> {
    const { order } = this.diagram;
    if (level === order.length) return;
    this.work += WORK_PER_BRANCH + WORK_PER_SUBFUNCTION * this.frontiers[level].size;
    if (this.work > WORK_PER_YIELD) {
      yield this.work;
      this.work = 0;
    }
    for (const branch of this.branches(level)) {
      this.polarity[order[level]] = branch.digit;
      if (!this.canImprove(branch)) continue;
      if (level + 1 < order.length) {
        this.descend(level, branch.digit);
        yield* this.visit(level + 1);
      } else {
        this.best.polarity.set(this.polarity);
        [this.best.terms, this.best.literals] = [branch.terms, branch.literals];
      }
    }
    this.polarity[order[level]] = 0;
  }

  /** A tie in terms needs every subfunction at its least, which is when the literals' bound holds. */
  private canImprove({ terms, literals }: Branch): boolean {
    const { best } = this;
    if (terms !== best.terms) return terms < best.terms;
    return (literals - best.literals || compareDigits(this.polarity, best.polarity)) < 0;
  }

  private child(part: number, level: number, which: number): number {
    if (this.diagram.levels[part] === level) return this.diagram.children[3 * part + which];
    return which === 2 ? EMPTY : part;
  }

  /** The digits allowed here with their bounds, the most promising first. */
  private branches(level: number): Branch[] {
    const { least, sums } = this;
    const { size, parts, terms, literals } = this.frontiers[level];
    sums.fill(0);
    for (let place = 0; place < size; place++) {
      for (let which = 0; which < 3; which++) {
        const child = this.child(parts[place], level, which);
        sums[3 * which] += terms[place] * least.terms[child];
        sums[3 * which + 1] += terms[place] * least.uses[child];
        sums[3 * which + 2] +=
          terms[place] * least.literals[child] + literals[place] * least.uses[child];
      }
    }
    const required = this.restriction[this.diagram.order[level]];
    const branches: Branch[] = [];
    for (let digit = 0; digit < this.radix; digit++) {
      if (required !== FREE && digit !== required) continue;
      const [low, high] = [3 * BRANCHES[digit][0], 3 * BRANCHES[digit][1]];
      const added = sums[high + 1] + (digit >> 1) * sums[low + 1];
      branches.push({
        digit,
        terms: sums[low] + sums[high],
        literals: sums[low + 2] + sums[high + 2] + added,
      });
    }
    return branches.sort(
      (left, right) => left.terms - right.terms || left.literals - right.literals,
    );
  }

  private descend(level: number, digit: number): void {
    const { size, parts, terms, literals } = this.frontiers[level];
    const next = this.frontiers[level + 1];
    const [low, high] = BRANCHES[digit];
    next.size = 0;
    next.parts = withCapacity(next.parts, 2 * size);
    next.terms = withCapacity(next.terms, 2 * size);
    next.literals = withCapacity(next.literals, 2 * size);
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
