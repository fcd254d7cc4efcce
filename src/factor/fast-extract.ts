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

/** A product within a sum. It never changes: a rewritten product is a new term. */
interface Term {
  readonly literals: Product;
  /** Terms that differ in few literals differ in few bits of this. */
  readonly signature: number;
  readonly sum: Term[];
  alive: boolean;
}

interface Divisor {
  readonly node: number;
  /** The gates saved by extracting it now. */
  gain: number;
  /** Pairs of terms, dead ones too. A product within one term lists that term twice. */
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

class Extraction {
  private readonly divisors: (Divisor | undefined)[] = [];
  /** Divisors by gain. An entry may be stale, but each divisor is at its gain or above. */
  private readonly byGain: Divisor[][] = [];
  /** Set by `pairDivisor`: the literals that the two terms do not share. */
  private unshared = 0;

  constructor(
    private readonly builder: GraphBuilder,
    private readonly kind: SumKind,
  ) {}

  insert(sum: Term[], literals: Product): void {
    const signature = literals.reduce((bits, literal) => bits ^ (1 << (literal % 31)), 0);
    const term = { literals, signature, sum, alive: true };
    this.account(term, 1);
    sum.push(term);
  }

  run(): void {
    while (this.byGain.length > 1) {
      const gain = this.byGain.length - 1;
      const divisor = this.byGain[gain].pop();
      if (!divisor) this.byGain.pop();
      else if (divisor.gain === gain) this.extract(divisor);
      else if (divisor.gain < gain) this.enqueue(divisor);
    }
  }

  private remove(term: Term): void {
    term.alive = false;
    term.sum.splice(term.sum.indexOf(term), 1);
    this.account(term, -1);
  }

  private extract(divisor: Divisor): void {
    const { places, node } = divisor;
    divisor.places = [];
    for (let place = 0; place < places.length; place += 2) {
      const [first, second] = [places[place], places[place + 1]];
      if (!first.alive || !second.alive) continue;
      let kept: Literal[];
      if (first === second) {
        const factors = [this.builder.fanin0[node], this.builder.fanin1[node]];
        kept = [...first.literals.filter((literal) => !factors.includes(literal)), 2 * node];
      } else {
        kept = first.literals.filter((literal) => second.literals.includes(literal));
        kept.push(this.pairDivisor(first.literals, second.literals));
        this.remove(second);
      }
      this.remove(first);
      const product = productOf(kept);
      if (product) this.insert(first.sum, product);
    }
  }

  /** Adds (or, with sign -1, takes back) what a term lets each divisor save. */
  private account(term: Term, sign: number): void {
    const { literals, signature } = term;
    for (let high = 1; high < literals.length; high++) {
      for (let low = 0; low < high; low++) {
        this.credit(this.builder.and(literals[low], literals[high]), 1, sign, term, term);
      }
    }
    for (const other of term.sum) {
      if (popcount(signature ^ other.signature) > MAX_DIVISOR_LITERALS) continue;
      const divisor = this.pairDivisor(literals, other.literals);
      if (divisor < 0) continue;
      const shared = (literals.length + other.literals.length - this.unshared) / 2;
      const gates = Math.max(0, this.unshared - 1);
      this.credit(divisor, gates, sign * Math.max(1, shared + gates), term, other);
    }
  }

  private credit(literal: Literal, gates: number, saved: number, first: Term, second: Term): void {
    const node = literal >> 1;
    while (this.divisors.length <= node) this.divisors.push(undefined);
    const isOneGate = this.builder.isXor[node] === 1 && gates === 3 && this.kind === "or";
    const cost = node <= this.builder.inputCount ? 0 : isOneGate ? 1 : gates;
    const divisor = (this.divisors[node] ??= { node, gain: -cost, places: [] });
    divisor.gain += saved;
    if (saved < 0) return;
    divisor.places.push(first, second);
    this.enqueue(divisor);
  }

  private enqueue(divisor: Divisor): void {
    if (divisor.gain <= 0) return;
    while (this.byGain.length <= divisor.gain) this.byGain.push([]);
    this.byGain[divisor.gain].push(divisor);
  }

  /** The sum of two products without the literals they share, or -1 if it has too many. */
  private pairDivisor(first: Product, second: Product): Literal {
    const [left, right]: Literal[][] = [[], []];
    for (let inFirst = 0, inSecond = 0; inFirst < first.length || inSecond < second.length;) {
      const a = inFirst < first.length ? first[inFirst] : Infinity;
      const b = inSecond < second.length ? second[inSecond] : Infinity;
      if (a <= b) inFirst++;
      if (b <= a) inSecond++;
      if (a < b) left.push(a);
      if (b < a) right.push(b);
      if (left.length + right.length > MAX_DIVISOR_LITERALS) return -1;
    }
    this.unshared = left.length + right.length;
    return this.buildSum(left, right);
  }

  private buildSum(left: Product, right: Product): Literal {
    const { builder } = this;
    const opposed = left.filter((literal) => right.includes(not(literal))).length;
    if (opposed === 2) return not(builder.xor(left[0], left[1]));
    const [first, second] = [builder.andAll(left), builder.andAll(right)];
    if (opposed === 1 && left.length === 1 && right.length === 2) return this.absorb(first, right);
    if (opposed === 1 && left.length === 2 && right.length === 1) return this.absorb(second, left);
    return builder[this.kind](first, second);
  }

  /** a + a'b is a + b, in either kind of sum. */
  private absorb(literal: Literal, pair: Product): Literal {
    return this.builder.or(literal, pair[0] === not(literal) ? pair[1] : pair[0]);
  }
}

/** The same sums over fewer literals, some of which are new gates of the builder. */
export function fastExtract(
  builder: GraphBuilder,
  sums: readonly (readonly Product[])[],
  kind: SumKind,
): Product[][] {
  const extraction = new Extraction(builder, kind);
  const terms = sums.map((products) => {
    const sum: Term[] = [];
    for (const product of products) extraction.insert(sum, product);
    return sum;
  });
  extraction.run();
  return terms.map((sum) => sum.map((term) => term.literals));
}
