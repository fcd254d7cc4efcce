import { phaseMask, type Literal } from "../../ir/graph.js";
import { popcount } from "../../logic/bits.js";
import { NONE, XOR, type GateKind } from "../../graph/gate-kinds.js";

/** How many of a goal's most useful covers go on to a deeper search. */
const COVERS_KEPT = 4;

/**
 * Something that is 1 wherever a goal is: the divisor literal `left` if `kind` is `NONE`, else the
 * complement of a gate on two divisor literals.
 */
class Cover {
  /** How many of the goal's zeros it accounts for. 0 marks an unused cover. */
  score = 0;
  kind: GateKind = NONE;
  left: Literal = 0;
  right: Literal = 0;
}

/** A cover's values, given one word of values for each divisor. */
export function coverWord(
  words: Int32Array,
  kind: GateKind,
  left: Literal,
  right: Literal,
): number {
  const first = words[left >> 1] ^ phaseMask(left);
  if (kind === NONE) return first;
  const second = words[right >> 1] ^ phaseMask(right);
  return ~(kind === XOR ? first ^ second : first & second);
}

/** What is left to build from divisors: a function on the samples, and the limits to keep to. */
export class Goal {
  // The two words of the function, and of the samples at which it matters.
  on = 0;
  off = 0;
  onCare = 0;
  offCare = 0;
  budget = 0;
  maxLevel = 0;
  /** By falling score. */
  readonly covers = Array.from({ length: COVERS_KEPT }, () => new Cover());

  /** The samples at which the function, complemented if `phase` is 1, must be 0. */
  zeroCount(phase: number): number {
    const { on, off, onCare, offCare } = this;
    return (
      popcount(~(on ^ phaseMask(phase)) & onCare) + popcount(~(off ^ phaseMask(phase)) & offCare)
    );
  }

  clearCovers(): void {
    for (const cover of this.covers) cover.score = 0;
  }

  /** Keeps a cover if it is among the best. */
  offerCover(score: number, kind: GateKind, left: Literal, right: Literal): void {
    const { covers } = this;
    let place = COVERS_KEPT - 1;
    const cover = covers[place];
    if (score <= cover.score) return;
    for (; place > 0 && covers[place - 1].score < score; place--) covers[place] = covers[place - 1];
    covers[place] = cover;
    cover.score = score;
    cover.kind = kind;
    cover.left = left;
    cover.right = right;
  }
}
