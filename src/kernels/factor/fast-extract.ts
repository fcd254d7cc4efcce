// Greedy extraction of two-literal products and two-cube sums, after Rajski and Vasudevamurthy's
// fast extraction. Every candidate divisor is built as a gate, so structural hashing is what tells
// that a + b and a'b', or ab + a'b' and ab' + a'b, are one divisor.
import { FALSE, TRUE } from "../graph";
import { List } from "../list";
import { Run } from "../pile";
import { builder, scratch } from "./workshop";

const MAX_DIVISOR_LITERALS = 4;
const NO_DIVISOR = -1;

/** Work is counted in pairs of terms whose signatures are compared. Other steps cost this many. */
const DIVISOR_WORK = 16;
const NEW_DIVISOR_WORK = 160;

/** A product within a sum. It is alive while the gains take account of it. */
@unmanaged
export class Term {
  /** They ascend, and name no node twice. */
  literals: Run;
  /** Terms that differ in few literals differ in few bits of this. */
  signature: i32;
  /** The addresses of the terms of its sum. */
  sum: Run;
  isAlive: bool;
}

/** Two terms in which a divisor occurs or once did. A product within one term has that twice. */
@unmanaged
class Place {
  first: Term;
  second: Term;
  next: Place | null;
}

@unmanaged
class Divisor {
  node: i32;
  /** The gates saved by extracting it now. */
  gain: i32;
  hasRisen: bool;
  firstPlace: Place | null;
  lastPlace: Place | null;
}

/** A divisor waiting at some gain. */
@unmanaged
class Entry {
  divisor: Divisor;
  next: Entry | null;
}

let isXorSum = false;
let workLeft: f64 = 0;
/** By node. */
let divisors!: List<Divisor | null>;
/** An entry may be stale, but each divisor is at its gain or above, or in `risen`. */
let byGain!: List<Entry | null>;
let risen!: List<Divisor>;
/** Set by `pairDivisor`: the literals that each of the two terms has alone. */
let ownOfFirst!: Run;
let ownOfSecond!: Run;
let noLiterals!: Run;

/** To be called after the heap has been cleared. */
export function prepareExtraction(): void {
  divisors = new List<Divisor | null>();
  byGain = new List<Entry | null>();
  risen = new List<Divisor>();
}

/** To be called after `startGraph`. */
export function startExtraction(sumsByXor: bool, maxWork: f64): void {
  isXorSum = sumsByXor;
  workLeft = maxWork;
  divisors.length = byGain.length = risen.length = 0;
  ownOfFirst = scratch.run(MAX_DIVISOR_LITERALS);
  ownOfSecond = scratch.run(MAX_DIVISOR_LITERALS);
  noLiterals = scratch.run(0);
}

/** Adds a product to a run of terms, which must have room for it. */
export function addTerm(sum: Run, literals: Run): void {
  const term = changetype<Term>(scratch.take(4 * ((offsetof<Term>() + 3) >> 2)));
  term.sum = sum;
  term.isAlive = false;
  term.signature = 0;
  term.literals = workLeft > 0 ? noLiterals : literals;
  if (workLeft > 0) rewrite(term, literals);
  sum.push(changetype<i32>(term));
}

/** Leaves the same sums over fewer literals, some of which are new gates. */
export function extractDivisors(): void {
  while (workLeft > 0) {
    for (let index = 0; index < risen.length; index++) enqueue(risen[index]);
    risen.length = 0;
    const gain = byGain.length - 1;
    if (gain <= 0) return;
    const entry = byGain[gain];
    if (!entry) {
      byGain.length = gain;
      continue;
    }
    byGain[gain] = entry.next;
    if (entry.divisor.gain === gain) extract(entry.divisor);
    else if (entry.divisor.gain < gain) enqueue(entry.divisor);
  }
}

function enqueue(divisor: Divisor): void {
  divisor.hasRisen = false;
  if (divisor.gain <= 0) return;
  while (byGain.length <= divisor.gain) byGain.push(null);
  const entry = changetype<Entry>(scratch.take(offsetof<Entry>()));
  entry.divisor = divisor;
  entry.next = byGain[divisor.gain];
  byGain[divisor.gain] = entry;
}

function extract(divisor: Divisor): void {
  const node = divisor.node;
  let place = divisor.firstPlace;
  divisor.firstPlace = divisor.lastPlace = null;
  while (place) {
    const first = place.first;
    const second = place.second;
    place = place.next;
    if (!first.isAlive || !second.isAlive) continue;
    const literal = first === second ? 2 * node : pairDivisor(first.literals, second.literals);
    if (literal >> 1 !== node) continue;
    const rest = scratch.run(first.literals.length + 1);
    for (let index = 0; index < first.literals.length; index++) {
      const own = first.literals[index];
      const isFactor = own === builder.fanin0[node] || own === builder.fanin1[node];
      if (first === second ? !isFactor : second.literals.includes(own)) rest.push(own);
    }
    if (first !== second) rewrite(second, null);
    else if (rest.length + 2 !== first.literals.length) continue;
    rewrite(first, times(rest, literal));
  }
}

/** Null stands for the constant 0. */
function times(product: Run, literal: i32): Run | null {
  if (literal === FALSE || product.includes(literal ^ 1)) return null;
  if (literal !== TRUE) product.insertOnce(literal);
  return product;
}

/** Gives a term other literals, or takes it out of its sum, and keeps all gains true. */
function rewrite(term: Term, product: Run | null): void {
  const literals = product ? product : noLiterals;
  if (term.isAlive) creditSums(term, -1);
  creditProducts(term, term.literals, literals, -1);
  creditProducts(term, literals, term.literals, 1);
  term.literals = literals;
  term.signature = 0;
  for (let index = 0; index < literals.length; index++) {
    term.signature ^= 1 << (literals[index] % 31);
  }
  term.isAlive = product !== null;
  if (term.isAlive) creditSums(term, 1);
  else removeFromSum(term);
}

function removeFromSum(term: Term): void {
  const sum = term.sum;
  let kept = 0;
  for (let index = 0; index < sum.length; index++) {
    if (sum[index] !== changetype<i32>(term)) sum[kept++] = sum[index];
  }
  sum.length = kept;
}

/** Counts (or, with sign -1, takes back) the pairs of literals that are not both in `others`. */
function creditProducts(term: Term, literals: Run, others: Run, sign: i32): void {
  for (let first = 0; first < literals.length; first++) {
    if (others.includes(literals[first])) continue;
    for (let second = 0; second < literals.length; second++) {
      if (second >= first && !others.includes(literals[second])) continue;
      credit(builder.and(literals[first], literals[second]), 1, sign, term, term);
    }
  }
}

/** Counts or takes back the divisors that a term makes with the rest of its sum. */
function creditSums(term: Term, sign: i32): void {
  const literals = term.literals;
  const sum = term.sum;
  workLeft -= sum.length;
  for (let index = 0; index < sum.length; index++) {
    const other = changetype<Term>(sum[index]);
    if (popcnt(term.signature ^ other.signature) > MAX_DIVISOR_LITERALS || other === term) continue;
    workLeft -= DIVISOR_WORK + literals.length;
    const divisor = pairDivisor(literals, other.literals);
    if (divisor === NO_DIVISOR) continue;
    const unshared = ownOfFirst.length + ownOfSecond.length;
    const shared = (literals.length + other.literals.length - unshared) / 2;
    const gates = max(0, unshared - 1);
    credit(divisor, gates, sign * max(1, shared + gates), term, other);
  }
}

function credit(literal: i32, gates: i32, saved: i32, first: Term, second: Term): void {
  const divisor = divisorAt(literal >> 1, gates);
  workLeft -= divisor.firstPlace ? DIVISOR_WORK : NEW_DIVISOR_WORK;
  divisor.gain += saved;
  if (saved < 0) return;
  const place = changetype<Place>(scratch.take(offsetof<Place>()));
  place.first = first;
  place.second = second;
  place.next = null;
  const last = divisor.lastPlace;
  if (last) last.next = place;
  else divisor.firstPlace = place;
  divisor.lastPlace = place;
  if (!divisor.hasRisen) risen.push(divisor);
  divisor.hasRisen = true;
}

/** A new one starts with the debt of the gates that it takes. */
function divisorAt(node: i32, gates: i32): Divisor {
  while (divisors.length <= node) divisors.push(null);
  const known = divisors[node];
  if (known) return known;
  const divisor = changetype<Divisor>(scratch.take(offsetof<Divisor>()));
  const isOneGate = builder.isXor[node] === 1 && !isXorSum;
  divisor.node = node;
  divisor.gain = node <= builder.inputCount ? 0 : isOneGate ? -1 : -gates;
  divisor.hasRisen = false;
  divisor.firstPlace = divisor.lastPlace = null;
  divisors[node] = divisor;
  return divisor;
}

/** The sum of two products without the literals that they share, unless it has too many. */
function pairDivisor(first: Run, second: Run): i32 {
  ownOfFirst.length = ownOfSecond.length = 0;
  for (let inFirst = 0, inSecond = 0; inFirst < first.length || inSecond < second.length;) {
    const one = inFirst < first.length ? first[inFirst] : i32.MAX_VALUE;
    const two = inSecond < second.length ? second[inSecond] : i32.MAX_VALUE;
    inFirst += i32(one <= two);
    inSecond += i32(two <= one);
    if (one === two) continue;
    if (ownOfFirst.length + ownOfSecond.length === MAX_DIVISOR_LITERALS) return NO_DIVISOR;
    if (one < two) ownOfFirst.push(one);
    else ownOfSecond.push(two);
  }
  const isInOrder = ownOfFirst.length <= ownOfSecond.length;
  return isInOrder ? buildSum(ownOfFirst, ownOfSecond) : buildSum(ownOfSecond, ownOfFirst);
}

function buildSum(shorter: Run, longer: Run): i32 {
  if (shorter.length > 0 && longer.length === 2) {
    const opposesFirst = shorter[0] === (longer[0] ^ 1);
    const opposesLast = shorter[shorter.length - 1] === (longer[1] ^ 1);
    if (shorter.length === 2 && opposesFirst && opposesLast) {
      return builder.xor(shorter[0], shorter[1]) ^ 1;
    }
    // a + a'b is a + b, in either kind of sum.
    if (shorter.length === 1 && (opposesFirst || opposesLast)) {
      return builder.or(shorter[0], longer[i32(opposesFirst)]);
    }
  }
  const first = buildProduct(shorter);
  const second = buildProduct(longer);
  return isXorSum ? builder.xor(first, second) : builder.or(first, second);
}

function buildProduct(literals: Run): i32 {
  let product = TRUE;
  for (let index = 0; index < literals.length; index++) {
    product = builder.and(product, literals[index]);
  }
  return product;
}
