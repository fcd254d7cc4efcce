// Builds sums of products by pulling out literals, the commonest first. It takes about linear time,
// and equal parts of different sums meet in the builder's hash table.
import { AND, XOR } from "../graph";
import { List } from "../list";
import { Run } from "../pile";
import { Term } from "./fast-extract";
import { builder, scratch } from "./workshop";

/** Bounds the recursion, and with it the number of times that a product is visited. */
const MAX_NESTING = 40;
/** In place of the literal that a product shares. The constant 0 is in no product. */
const UNSHARED = 0;

let isXorSum = false;
// These two are indexed by literal.
let counts!: List<i32>;
let isPulledOut!: List<bool>;
/** Per term, its commonest literal in the high half and its address in the low. */
let filed!: List<u64>;
let parts!: List<i32>;

/** To be called after the heap has been cleared. */
export function prepareFactoring(): void {
  counts = new List<i32>();
  isPulledOut = new List<bool>();
  filed = new List<u64>();
  parts = new List<i32>();
}

/** `sum` is a run of terms. */
export function buildByLiterals(sum: Run, sumsByXor: bool): i32 {
  isXorSum = sumsByXor;
  counts.resize(2 * builder.nodeCount);
  isPulledOut.resize(counts.length);
  return buildSum(sum, 0);
}

function literalsAt(sum: Run, index: i32): Run {
  return changetype<Term>(sum[index]).literals;
}

function count(sum: Run, change: i32): void {
  for (let index = 0; index < sum.length; index++) {
    const literals = literalsAt(sum, index);
    for (let at = 0; at < literals.length; at++) counts[literals[at]] += change;
  }
}

/** Sorts the terms by their commonest literals, and gives those in the same order. */
function sortByLiteral(sum: Run): Run {
  count(sum, 1);
  filed.length = 0;
  for (let index = 0; index < sum.length; index++) {
    const literals = literalsAt(sum, index);
    let best = UNSHARED;
    for (let at = 0, bestCount = 1; at < literals.length; at++) {
      if (counts[literals[at]] <= bestCount || isPulledOut[literals[at]]) continue;
      best = literals[at];
      bestCount = counts[best];
    }
    filed.push((u64(best) << 32) | u64(u32(sum[index])));
  }
  count(sum, -1);
  filed.sort();
  const keys = scratch.run(sum.length);
  for (let index = 0; index < sum.length; index++) {
    keys.push(i32(filed[index] >> 32));
    sum[index] = i32(filed[index]);
  }
  return keys;
}

function buildProduct(literals: Run): i32 {
  const start = parts.length;
  for (let at = 0; at < literals.length; at++) {
    if (!isPulledOut[literals[at]]) parts.push(literals[at]);
  }
  return builder.joinAll(AND, parts, start);
}

function buildSum(sum: Run, nesting: i32): i32 {
  const keys = sortByLiteral(sum);
  const built = scratch.run(sum.length);
  for (let first = 0, end = 1; first < sum.length; first = end++) {
    const literal = nesting === MAX_NESTING ? UNSHARED : keys[first];
    while (literal !== UNSHARED && end < sum.length && keys[end] === literal) end++;
    if (end - first === 1) {
      built.push(buildProduct(literalsAt(sum, first)));
      continue;
    }
    const members = scratch.run(end - first);
    for (let index = first; index < end; index++) members.push(sum[index]);
    isPulledOut[literal] = true;
    built.push(builder.and(literal, buildSum(members, nesting + 1)));
    isPulledOut[literal] = false;
  }
  // An OR is the complement of the AND of the complements.
  const flip = i32(!isXorSum);
  for (let index = 0; index < built.length; index++) parts.push(built[index] ^ flip);
  parts.sort();
  return builder.joinAll(isXorSum ? XOR : AND, parts, 0) ^ flip;
}
