// The divisors that a gate may be rebuilt from, and what is left to build from them.
import { XOR } from "../graph";
import { phaseWord } from "../truth-table";

export const MAX_DIVISORS = 160;
export const MAX_NEW_GATES = 3;
/** How many of a goal's most useful covers go on to a deeper search. */
export const COVERS_KEPT = 4;
/** The kind of a cover that is a divisor by itself. */
export const LONE = -1;

@unmanaged
export class Divisor {
  sample: u64;
  /** The cost of what using it would keep alive. */
  price: i32;
  level: i32;
  step: i32;
  /** An AND from outside the cone. Those are most of the divisors, and hardly ever part of an XOR. */
  isSideAnd: bool;
}

const DIVISOR_BYTES = 32;
const divisors = memory.data(DIVISOR_BYTES * MAX_DIVISORS, 16);

export function divisorAt(index: i32): Divisor {
  return changetype<Divisor>(divisors + DIVISOR_BYTES * index);
}

/** A divisor literal is twice its index, plus one if it is complemented. */
export function sampleOf(literal: i32): u64 {
  return divisorAt(literal >> 1).sample ^ phaseWord(literal);
}

/**
 * Something that is 1 wherever a goal is: the divisor literal `left`, or the complement of a gate on
 * two divisor literals.
 */
@unmanaged
export class Cover {
  /** How many of the goal's zeros it accounts for. 0 marks an unused cover. */
  score: i32;
  kind: i32;
  left: i32;
  right: i32;
}

export function coverSample(kind: i32, left: i32, right: i32): u64 {
  if (kind === LONE) return sampleOf(left);
  return ~(kind === XOR ? sampleOf(left) ^ sampleOf(right) : sampleOf(left) & sampleOf(right));
}

const COVERS_OFFSET = 32;
const GOAL_BYTES = COVERS_OFFSET + 16 * COVERS_KEPT;

/** A function on the samples, and the limits to keep to. Its covers follow, by falling score. */
@unmanaged
export class Goal {
  sample: u64;
  care: u64;
  budget: i32;
  maxLevel: i32;

  /** The samples at which the function, complemented if `phase` is 1, must be 1. */
  @inline
  ones(phase: i32): u64 {
    return (this.sample ^ phaseWord(phase)) & this.care;
  }

  @inline
  cover(rank: i32): Cover {
    return changetype<Cover>(changetype<usize>(this) + COVERS_OFFSET + 16 * rank);
  }

  clearCovers(): void {
    for (let rank = 0; rank < COVERS_KEPT; rank++) this.cover(rank).score = 0;
  }

  /** Keeps a cover if it is among the best. */
  offerCover(score: i32, kind: i32, left: i32, right: i32): void {
    let rank = COVERS_KEPT - 1;
    if (score <= this.cover(rank).score) return;
    for (; rank > 0 && this.cover(rank - 1).score < score; rank--) {
      const address = changetype<usize>(this.cover(rank));
      v128.store(address, v128.load(address - 16));
    }
    const cover = this.cover(rank);
    cover.score = score;
    cover.kind = kind;
    cover.left = left;
    cover.right = right;
  }
}

const goals = memory.data(GOAL_BYTES * (MAX_NEW_GATES + 1), 16);

/** There is one for each number of gates left to spend. */
export function goalFor(gates: i32): Goal {
  return changetype<Goal>(goals + GOAL_BYTES * gates);
}
