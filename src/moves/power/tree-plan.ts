import { minBy, range } from "../../base/arrays.js";
import { lowestBit } from "../../logic/bits.js";
import type { PatternBlock } from "../../power/patterns.js";
import { activity } from "../../power/probability.js";

export type TreeKind = "and" | "xor";

/** Two-input gates over some leaves. The leaves are signals 0, 1, …, and each join adds one. */
export interface TreePlan {
  readonly joins: readonly (readonly [number, number])[];
  /** Of all its gates. */
  readonly switching: number;
}

interface Signal {
  readonly id: number;
  readonly values: Uint32Array;
  readonly one: number;
}

/** Up to this many signals, every tree is considered. */
const EXACT_LEAVES = 8;

/**
 * The tree that switches least over leaves with these simulated values, so correlation counts.
 * A wide tree is first narrowed by the rules of Narayanan and Liu (1997).
 */
export function planTree(
  kind: TreeKind,
  leaves: readonly Uint32Array[],
  patterns: PatternBlock,
): TreePlan {
  const signals = leaves.map((values, id) => ({ id, values, one: patterns.weigh(values, 0) }));
  // Complementing a leaf changes no XOR's activity, so there the distance from a constant decides.
  const folded = (one: number): number => Math.min(one, 1 - one);
  const rarestFirst = (one: number): number => one;
  const likeliestFirst = (one: number): number => -one;
  const keys = kind === "xor" ? [folded] : [rarestFirst, likeliestFirst];
  const plans = keys.slice(0, leaves.length > EXACT_LEAVES ? undefined : 1).map((keyOf) => {
    const planner = new Planner(kind, leaves.length, patterns);
    planner.joinExactly(planner.joinLowest(signals, keyOf));
    return planner;
  });
  return minBy(plans, (plan) => plan.switching);
}

export function combineValues(
  kind: TreeKind,
  left: Uint32Array,
  right: Uint32Array,
): Uint32Array<ArrayBuffer> {
  const values = new Uint32Array(left.length);
  for (let word = 0; word < values.length; word++) {
    values[word] = kind === "xor" ? left[word] ^ right[word] : left[word] & right[word];
  }
  return values;
}

class Planner implements TreePlan {
  readonly joins: [number, number][] = [];
  switching = 0;

  constructor(
    private readonly kind: TreeKind,
    private readonly leafCount: number,
    private readonly patterns: PatternBlock,
  ) {}

  /** Huffman's method on two queues, until few enough signals are left. Returns those. */
  joinLowest(leaves: readonly Signal[], keyOf: (one: number) => number): Signal[] {
    const waiting = leaves.toSorted((left, right) => keyOf(right.one) - keyOf(left.one));
    const joined: Signal[] = [];
    let head = 0;
    const take = (): Signal => {
      const leaf = waiting.at(-1);
      if (!leaf || (head < joined.length && keyOf(joined[head].one) < keyOf(leaf.one))) {
        return joined[head++];
      }
      waiting.pop();
      return leaf;
    };
    for (let left = leaves.length; left > EXACT_LEAVES; left--) {
      const [first, second] = [take(), take()];
      const values = combineValues(this.kind, first.values, second.values);
      const one = this.patterns.weigh(values, 0);
      this.switching += activity(one);
      joined.push({ id: this.join(first.id, second.id), values, one });
    }
    return [...waiting, ...joined.slice(head)];
  }

  /** Dynamic programming over subsets: a subset's gate switches the same however it is split. */
  joinExactly(signals: readonly Signal[]): void {
    const all = 2 ** signals.length - 1;
    const least = new Float64Array(all + 1);
    const bestPart = new Int32Array(all + 1);
    const values: Uint32Array[] = [];
    for (const subset of range(all + 1).slice(1)) {
      const rest = subset & (subset - 1);
      const leaf = signals[lowestBit(subset)].values;
      values[subset] = rest === 0 ? leaf : combineValues(this.kind, values[rest], leaf);
      if (rest === 0) continue;
      least[subset] = Infinity;
      for (let part = rest; part !== 0; part = (part - 1) & rest) {
        if (least[part] + least[subset ^ part] >= least[subset]) continue;
        least[subset] = least[part] + least[subset ^ part];
        bestPart[subset] = part;
      }
      least[subset] += activity(this.patterns.weigh(values[subset], 0));
    }
    const emit = (subset: number): number =>
      bestPart[subset] === 0
        ? signals[lowestBit(subset)].id
        : this.join(emit(bestPart[subset]), emit(subset ^ bestPart[subset]));
    emit(all);
    this.switching += least[all];
  }

  private join(left: number, right: number): number {
    return this.leafCount + this.joins.push([left, right]) - 1;
  }
}
