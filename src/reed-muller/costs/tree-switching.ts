// Switching of two-input gates in Huffman order, with every gate's inputs taken as independent.
import { activity } from "../../power/probability.js";
import type { Cover } from "../../ir/cover.js";
import { defineCostModel } from "./definition.js";
import { factorProbabilities, forEachUse, termsPerOutput } from "./terms.js";

/** A constant term is a leaf like any other, so its XOR comes first (Wang and others, 2013). */
export const treeSwitching = defineCostModel({
  name: "tree-switching",
  cost: (form, { probabilities }) => switchingOfTrees(form, probabilities, "first"),
});

/** The constant term's XOR is the root of the tree (Wang and others, 2008). */
export const treeSwitchingAtRoot = defineCostModel({
  name: "tree-switching-at-root",
  cost: (form, { probabilities }) => switchingOfTrees(form, probabilities, "last"),
});

function switchingOfTrees(form: Cover, inputs: Float64Array, constant: "first" | "last"): number {
  const leaves = Array.from(termsPerOutput(form), (terms) => new Float64Array(terms));
  const filled = new Int32Array(form.outputCount);
  const factors = new Float64Array(form.inputCount);
  let total = 0;
  let leaf = 0;
  const addLeaf = (output: number): number => (leaves[output][filled[output]++] = leaf);
  for (let term = 0; term < form.cubeCount; term++) {
    const length = factorProbabilities(form, term, inputs, factors);
    if (length === 0 && constant === "last") continue;
    // A product is below both its factors, so Huffman's order is a chain from the rarest up.
    sortFirst(factors, length);
    let one = length === 0 ? 1 : factors[0];
    for (let factor = 1; factor < length; factor++) total += activity((one *= factors[factor]));
    leaf = Math.min(one, 1 - one);
    forEachUse(form, term, addLeaf);
  }
  return leaves.reduce((sum, all, output) => {
    const tree = all.subarray(0, filled[output]).sort();
    const below = joinLowest(tree);
    const rootAgain = tree.length < all.length && tree.length > 0;
    return sum + below + (rootAgain ? activity(tree[Math.max(0, tree.length - 2)]) : 0);
  }, total);
}

/** Insertion sort, which beats the built-in on a handful of numbers. */
function sortFirst(numbers: Float64Array, length: number): void {
  for (let next = 1; next < length; next++) {
    const moved = numbers[next];
    let at = next;
    for (; at > 0 && numbers[at - 1] > moved; at--) numbers[at] = numbers[at - 1];
    numbers[at] = moved;
  }
}

/**
 * The switching of an XOR tree over ascending probabilities of at most 1/2. Sums come out ascending
 * too, so they queue in the places of the leaves already used; the root ends second from last.
 */
function joinLowest(signals: Float64Array): number {
  let [leaf, oldestSum, sums, switching] = [0, 0, 0, 0];
  const take = (): number => {
    const sumIsNext =
      leaf === signals.length || (oldestSum < sums && signals[oldestSum] < signals[leaf]);
    return sumIsNext ? signals[oldestSum++] : signals[leaf++];
  };
  while (sums < signals.length - 1) {
    const first = take();
    const second = take();
    signals[sums] = first + second - 2 * first * second;
    switching += activity(signals[sums++]);
  }
  return switching;
}
