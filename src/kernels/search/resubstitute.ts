// Proposes another way to compute the target on its care set: a chain of gates, each of which joins
// one divisor to the rest of the chain. The links are chosen at random, the last gate by search.
import { keepAvoiding, keepCovering, listAvoiding, subtractLiteral } from "./divisor-sets";
import { andCost, fanin0, fanin1, inputCount, isXor, references, release } from "./network";
import { costOfSharing, retain, xorCost } from "./network";
import { divisorCount, divisors } from "./divisors";
import { careRow, cone } from "./observability";
import { ROW_BYTES, anyColumn, rowBytes, rowOf, sampleBlock } from "./patterns";
import { chance, randomBelow } from "../random";
import { BYTES_PER_NODE_ARRAY, Ints } from "./storage";
import { findXorPairs, xorPairs } from "./xor-pairs";

export const MAX_CHAIN = 3;

/** How often a one-gate ending that saves nothing is taken, where a longer chain is affordable. */
const SETTLE_PERCENT = 50;
const FIRST_LINK_TRIES = 3;
const PAIR_TRIES = 4;
// XORs are dearer to look for, and likelier to be found for a target that is one.
const XOR_LINK_PERCENT_FOR_XOR = 70;
const XOR_LINK_PERCENT_FOR_AND = 25;
const XOR_ENDING_PERCENT = 40;
/** Any divisor can be an XOR link, but one from the target's own fan-in usually does best. */
const NEARBY_PERCENT = 70;

/** A link computes `divisor OR rest`, its complement, or `divisor XOR rest`. */
const NOR_LINK = 0;
const OR_LINK = 1;
export const XOR_LINK = 2;

export const linkKinds = changetype<Ints>(memory.data(4 * MAX_CHAIN));
export const linkDivisors = changetype<Ints>(memory.data(4 * MAX_CHAIN));
export let chainLength = 0;
/** The divisor that is the rest of the last link, or the whole of an empty chain. */
export let chainEnd = 0;

// Per link and per value: the patterns on which the chain from there on must have that value, and
// the literals that are 1 on none of the other value's patterns.
const requiredRows = memory.data(2 * MAX_CHAIN * ROW_BYTES, 16);
const implicantLists = memory.data(2 * MAX_CHAIN * BYTES_PER_NODE_ARRAY);
const implicantCounts = changetype<Ints>(memory.data(8 * MAX_CHAIN));
const restRow = memory.data(ROW_BYTES, 16);
const firsts = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));
const seconds = changetype<Ints>(memory.data(BYTES_PER_NODE_ARRAY));

// The cheapest ending offered so far for the link in hand, and how many tied with it.
let bestCost = 0;
let tieCount = 0;

function required(link: i32, value: i32): usize {
  return requiredRows + (2 * link + value) * ROW_BYTES;
}

function implicants(link: i32, value: i32): Ints {
  return changetype<Ints>(implicantLists + (2 * link + value) * BYTES_PER_NODE_ARRAY);
}

/**
 * Looks for a chain that costs at most `budget`, counting the dead gates that it revives. The
 * target's fan-ins must have been released; keeping the target would cost `presentCost`.
 */
export function proposeChain(presentCost: i32, budget: i32): bool {
  const target = 2 * cone[0];
  const everZero = subtractLiteral(required(0, 0), careRow, target);
  const everOne = subtractLiteral(required(0, 1), careRow, target ^ 1);
  if (everZero && everOne) return extendChain(0, presentCost, budget);
  chainLength = 0;
  chainEnd = i32(everOne);
  return true;
}

function extendChain(link: i32, presentCost: i32, budget: i32): bool {
  const cheapestGate = min(andCost, xorCost);
  const mayGrow = link + 1 < MAX_CHAIN && budget >= 2 * cheapestGate;
  if (
    findEnding(link, budget) &&
    (bestCost < presentCost || !mayGrow || link > 0 || chance(SETTLE_PERCENT))
  ) {
    return true;
  }
  if (!mayGrow) return false;
  for (let attempt = link === 0 ? FIRST_LINK_TRIES : 1; attempt > 0; attempt--) {
    const viaXor =
      budget >= xorCost + cheapestGate &&
      chance(isXor[cone[0]] ? XOR_LINK_PERCENT_FOR_XOR : XOR_LINK_PERCENT_FOR_AND);
    if (!(viaXor ? chooseXorLink(link) : chooseOrLink(link))) continue;
    const divisor = linkDivisors[link];
    const cost = (viaXor ? xorCost : andCost) + retain(divisor);
    const found =
      budget - cost >= cheapestGate && extendChain(link + 1, presentCost - cost, budget - cost);
    release(divisor);
    if (found) return true;
  }
  return false;
}

/** Ends the chain here with at most one more gate, as cheaply as it can. */
function findEnding(link: i32, budget: i32): bool {
  bestCost = budget;
  tieCount = 0;
  for (let value = 0; value < 2; value++) {
    const count = listAvoiding(implicants(link, value), required(link, value ^ 1));
    implicantCounts[2 * link + value] = count;
  }
  const count = implicantCounts[2 * link + 1];
  const equals = keepAvoiding(seconds, implicants(link, 1), count, required(link, 1), 1);
  // A divisor that ends the chain unaided makes a pair that the link before has weighed already.
  if (link > 0 && equals > 0) return false;
  for (let index = 0; index < equals; index++) {
    if (!isBestSoFar(revivalCost(seconds[index], 0))) continue;
    chainLength = 0;
    chainEnd = seconds[index];
  }
  if (bestCost >= andCost) {
    offerOrEndings(link, NOR_LINK);
    offerOrEndings(link, OR_LINK);
  }
  if (bestCost >= xorCost && (isXor[cone[0]] || chance(XOR_ENDING_PERCENT))) {
    const pairs = findXorPairs(required(link, 1), required(link, 0));
    for (let pair = 0; pair < pairs; pair++) {
      offerEnding(link, XOR_LINK, xorPairs[2 * pair], xorPairs[2 * pair + 1]);
    }
  }
  return tieCount > 0;
}

/** Offers pairs of implicants that together cover the patterns required to have this value. */
function offerOrEndings(link: i32, value: i32): void {
  const literals = implicants(link, value);
  const count = implicantCounts[2 * link + value];
  if (count < 2) return;
  // One of the two must cover any given pattern.
  let remaining = keepCovering(firsts, literals, count, anyColumn(required(link, value)));
  for (let tried = 0; tried < PAIR_TRIES && remaining > 0; tried++) {
    const drawn = randomBelow(remaining);
    const first = firsts[drawn];
    firsts[drawn] = firsts[--remaining];
    if (!subtractLiteral(restRow, required(link, value), first)) continue;
    const partners = keepAvoiding(seconds, literals, count, restRow, 1);
    for (let index = 0; index < partners; index++) offerEnding(link, value, first, seconds[index]);
  }
}

function offerEnding(link: i32, kind: i32, first: i32, second: i32): void {
  if (link === 0 && repeatsTarget(kind, first >> 1, second >> 1)) return;
  if (!isBestSoFar((kind === XOR_LINK ? xorCost : andCost) + revivalCost(first, second))) return;
  linkKinds[link] = kind;
  linkDivisors[link] = first;
  chainLength = link + 1;
  chainEnd = second;
}

function repeatsTarget(kind: i32, first: i32, second: i32): bool {
  if (isXor[cone[0]] !== i32(kind === XOR_LINK)) return false;
  const left = fanin0[cone[0]] >> 1;
  const right = fanin1[cone[0]] >> 1;
  return (first === left && second === right) || (first === right && second === left);
}

/** Reservoir sampling among the cheapest offers. */
function isBestSoFar(cost: i32): bool {
  if (cost > bestCost) return false;
  tieCount = cost < bestCost ? 1 : tieCount + 1;
  bestCost = cost;
  return randomBelow(tieCount) === 0;
}

function revivalCost(first: i32, second: i32): i32 {
  if (references[first >> 1] > 0 && references[second >> 1] > 0) {
    return costOfSharing(first >> 1) + costOfSharing(second >> 1);
  }
  const cost = retain(first) + retain(second);
  release(first);
  release(second);
  return cost;
}

function chooseOrLink(link: i32): bool {
  let value = randomBelow(2);
  let count = 0;
  for (let side = 0; side < 2 && count === 0; side++) {
    value ^= 1;
    const column = anyColumn(required(link, value));
    count = keepCovering(
      firsts,
      implicants(link, value),
      implicantCounts[2 * link + value],
      column,
    );
  }
  if (count === 0) return false;
  const divisor = firsts[randomBelow(count)];
  if (link === 0 && isLeftToSibling(divisor)) return false;
  linkKinds[link] = value;
  linkDivisors[link] = divisor;
  memory.copy(required(link + 1, 0), required(link, value ^ 1), rowBytes);
  return subtractLiteral(required(link + 1, 1), required(link, value), divisor);
}

function chooseXorLink(link: i32): bool {
  const divisor = chance(NEARBY_PERCENT) ? nearbyNode() : divisors[randomBelow(divisorCount)];
  if (link === 0 && isLeftToSibling(2 * divisor)) return false;
  linkKinds[link] = XOR_LINK;
  linkDivisors[link] = 2 * divisor;
  const row = rowOf(sampleBlock, divisor);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const zeros = v128.load(required(link, 0) + at);
    const ones = v128.load(required(link, 1) + at);
    v128.store(required(link + 1, 0) + at, v128.bitselect(ones, zeros, v128.load(row + at)));
    v128.store(required(link + 1, 1) + at, v128.bitselect(zeros, ones, v128.load(row + at)));
  }
  return anyColumn(required(link + 1, 0)) >= 0 && anyColumn(required(link + 1, 1)) >= 0;
}

/** Keeping one fan-in and rebuilding the other, if that is the target's own, is a move on it. */
function isLeftToSibling(divisor: i32): bool {
  const left = fanin0[cone[0]] >> 1;
  const right = fanin1[cone[0]] >> 1;
  if (divisor >> 1 === left) return references[right] === 0;
  return divisor >> 1 === right && references[left] === 0;
}

/** The end of a short random walk into the target's fan-in. */
function nearbyNode(): i32 {
  let node = cone[0];
  for (let steps = 1 + randomBelow(2) + randomBelow(3); steps > 0 && node > inputCount; steps--) {
    node = (chance(50) ? fanin0[node] : fanin1[node]) >> 1;
  }
  return node;
}
