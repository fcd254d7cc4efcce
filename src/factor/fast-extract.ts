// Greedy extraction of two-literal products and two-cube sums, after Rajski and Vasudevamurthy's
// fast extraction. Every candidate divisor is built as a gate of a scratch graph, so structural
// hashing is what tells that a + b and a'b', or ab + a'b' and ab' + a'b, are one divisor.
import type { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, TRUE, not, type Literal } from "../ir/graph.js";
import { popcount } from "../logic/bits.js";

/** The AND of some literals, which ascend and name no node twice. */
export type Product = readonly Literal[];

export type SumKind = "or" | "xor";

const MAX_DIVISOR_LITERALS = 4;
/** Sorts after every literal. */
const END = 2 ** 30;

/** Work is counted in pairs of terms whose signatures are compared. Other steps cost this many. */
export const DIVISOR_WORK = 16;
const NEW_DIVISOR_WORK = 160;

/** A product within a sum. It is alive while the gains take account of it. */
interface Term {
  literals: Product;
  /** Terms that differ in few literals differ in few bits of this. */
  signature: number;
  readonly sum: Term[];
  alive: boolean;
}

interface Divisor {
  readonly node: number;
  /** The gates saved by extracting it now. */
  gain: number;
  hasRisen: boolean;
  /** Pairs of terms in which it occurs or once did. A product within one term lists that twice. */
  places: Term[];
}

/** The product of some literals, or `undefined` if it is constant 0. */
function productOf(literals: readonly Literal[]): Product | undefined {
  const sorted = [...new Set(literals)].sort((left, right) => left - right);
  const clashes = sorted.some(
    (literal, at) => literal === FALSE || sorted[at + 1] === not(literal),
  );
  return clashes ? undefined : sorted.filter((literal) => literal !== TRUE);
}

/** One side of a divisor. It is reused for every pair of terms. */
class ShortProduct {
  readonly literals = new Int32Array(MAX_DIVISOR_LITERALS);
  size = 0;

  clear(): void {
    this.size = 0;
  }

  add(literal: Literal): void {
    this.literals[this.size++] = literal;
  }

  build(builder: GraphBuilder): Literal {
    let product = TRUE;
    for (let at = 0; at < this.size; at++) product = builder.and(product, this.literals[at]);
    return product;
  }
}

class Extraction {
  private readonly divisors: (Divisor | undefined)[] = [];
  /** Divisors by gain. An entry may be stale, but each is at its gain or above, or in `risen`. */
  private readonly byGain: Divisor[][] = [];
  private readonly risen: Divisor[] = [];
  /** Set by `pairDivisor`: the literals that each of the two terms has alone. */
  private readonly left = new ShortProduct();
  private readonly right = new ShortProduct();
  private work = 0;

  constructor(
    private readonly builder: GraphBuilder,
    private readonly kind: SumKind,
    private readonly maxWork: number,
  ) {}

  insert(sum: Term[], literals: Product): void {
    const term: Term = { literals: [], signature: 0, sum, alive: false };
    if (this.work < this.maxWork) this.rewrite(term, literals);
    else term.literals = literals;
    sum.push(term);
  }

  run(): void {
    while (this.work < this.maxWork) {
      for (const divisor of this.risen.splice(0)) this.enqueue(divisor);
      const gain = this.byGain.length - 1;
      if (gain <= 0) return;
      const divisor = this.byGain[gain].pop();
      if (!divisor) this.byGain.pop();
      else if (divisor.gain === gain) this.extract(divisor);
      else if (divisor.gain < gain) this.enqueue(divisor);
    }
  }

  private extract(divisor: Divisor): void {
    const { places, node } = divisor;
    const factors = [this.builder.fanin0[node], this.builder.fanin1[node]];
    divisor.places = [];
    for (let place = 0; place < places.length; place += 2) {
      const first = places[place];
      const second = places[place + 1];
      if (!first.alive || !second.alive) continue;
      if (first === second) {
        const rest = first.literals.filter((literal) => !factors.includes(literal));
        if (rest.length + 2 === first.literals.length)
          this.rewrite(first, productOf([...rest, 2 * node]));
        continue;
      }
      const sum = this.pairDivisor(first.literals, second.literals);
      if (sum >> 1 !== node) continue;
      const shared = first.literals.filter((literal) => second.literals.includes(literal));
      this.rewrite(second, undefined);
      this.rewrite(first, productOf([...shared, sum]));
    }
  }

  /** Gives a term other literals, or takes it out of its sum, and keeps all gains true. */
  private rewrite(term: Term, product: Product | undefined): void {
    if (term.alive) this.creditSums(term, -1);
    this.creditProducts(term, term.literals, product ?? [], -1);
    this.creditProducts(term, product ?? [], term.literals, 1);
    term.literals = product ?? [];
    term.signature = term.literals.reduce((bits, literal) => bits ^ (1 << (literal % 31)), 0);
    term.alive = product !== undefined;
    if (term.alive) this.creditSums(term, 1);
    else term.sum.splice(term.sum.indexOf(term), 1);
  }

  /** Counts (or, with sign -1, takes back) the pairs of literals that are not both in `others`. */
  private creditProducts(term: Term, literals: Product, others: Product, sign: number): void {
    const isOwn = literals.map((literal) => !others.includes(literal));
    for (let first = 0; first < literals.length; first++) {
      if (!isOwn[first]) continue;
      for (let second = 0; second < literals.length; second++) {
        if (isOwn[second] && second >= first) continue;
        this.credit(this.builder.and(literals[first], literals[second]), 1, sign, term, term);
      }
    }
  }

  /** Counts or takes back the divisors that a term makes with the rest of its sum. */
  private creditSums(term: Term, sign: number): void {
    const { literals, signature } = term;
    this.work += term.sum.length;
    for (const other of term.sum) {
      if (popcount(signature ^ other.signature) > MAX_DIVISOR_LITERALS || other === term) continue;
      this.work += DIVISOR_WORK + literals.length;
      const divisor = this.pairDivisor(literals, other.literals);
      if (divisor < 0) continue;
      const unshared = this.left.size + this.right.size;
      const shared = (literals.length + other.literals.length - unshared) / 2;
      const gates = Math.max(0, unshared - 1);
      this.credit(divisor, gates, sign * Math.max(1, shared + gates), term, other);
    }
  }

  private credit(literal: Literal, gates: number, saved: number, first: Term, second: Term): void {
    const node = literal >> 1;
    while (this.divisors.length <= node) this.divisors.push(undefined);
    const isOneGate = this.builder.isXor[node] === 1 && this.kind === "or";
    const cost = node <= this.builder.inputCount ? 0 : isOneGate ? 1 : gates;
    const divisor = (this.divisors[node] ??= { node, gain: -cost, hasRisen: false, places: [] });
    this.work += divisor.places.length === 0 ? NEW_DIVISOR_WORK : DIVISOR_WORK;
    divisor.gain += saved;
    if (saved < 0) return;
    divisor.places.push(first, second);
    if (!divisor.hasRisen) this.risen.push(divisor);
    divisor.hasRisen = true;
  }

  private enqueue(divisor: Divisor): void {
    divisor.hasRisen = false;
    if (divisor.gain <= 0) return;
    while (this.byGain.length <= divisor.gain) this.byGain.push([]);
    this.byGain[divisor.gain].push(divisor);
  }

  /** The sum of two products without the literals they share, or -1 if it has too many. */
  private pairDivisor(first: Product, second: Product): Literal {
    const { left, right } = this;
    let inFirst = 0;
    let inSecond = 0;
    left.clear();
    right.clear();
    while (inFirst < first.length || inSecond < second.length) {
      const a = inFirst < first.length ? first[inFirst] : END;
      const b = inSecond < second.length ? second[inSecond] : END;
      if (a <= b) inFirst++;
      if (b <= a) inSecond++;
      if (a === b) continue;
      if (left.size + right.size === MAX_DIVISOR_LITERALS) return -1;
      if (a < b) left.add(a);
      else right.add(b);
    }
    return this.buildSum(left, right);
  }

  private buildSum(left: ShortProduct, right: ShortProduct): Literal {
    const { builder } = this;
    if (left.size > right.size) return this.buildSum(right, left);
    const { 0: a, 1: b } = left.literals;
    const { 0: c, 1: d } = right.literals;
    if (left.size === 2 && a === not(c) && b === not(d)) return not(builder.xor(a, b));
    // a + a'b is a + b, in either kind of sum.
    if (left.size === 1 && right.size === 2 && a === not(c)) return builder.or(a, d);
    if (left.size === 1 && right.size === 2 && a === not(d)) return builder.or(a, c);
    const first = left.build(builder);
    const second = right.build(builder);
    return this.kind === "or" ? builder.or(first, second) : builder.xor(first, second);
  }
}

/** The same sums over fewer literals, some of which are new gates. Stops when the work is spent. */
export function fastExtract(
  builder: GraphBuilder,
  sums: readonly (readonly Product[])[],
  kind: SumKind,
  maxWork = Infinity,
): Product[][] {
  const extraction = new Extraction(builder, kind, maxWork);
  const terms = sums.map((products) => {
    const sum: Term[] = [];
    for (const product of products) extraction.insert(sum, product);
    return sum;
  });
  extraction.run();
  return terms.map((sum) => sum.map((term) => term.literals));
}
