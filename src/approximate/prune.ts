import { clamp } from "../base/numbers.js";
import { patternsWithin, simulateBlock, type PatternBlock } from "../power/patterns.js";
import type { ErrorBound } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { TRUE, nodeCount, not, type Graph } from "../ir/graph.js";
import { literalCount } from "../ir/measure.js";
import { valuesOf } from "../graph/simulate.js";
import { toGraph } from "../ir/to-graph.js";
import { countBits, popcount } from "../logic/bits.js";
import { movesFor, type Move } from "./moves.js";
import { nearParities } from "./spectrum.js";
import { toggle, type TermTable } from "./term-table.js";

export interface Target {
  readonly source: Graph;
  readonly dontCare?: Graph;
  readonly bound: ErrorBound;
  /** The outputs that must stay as they are. */
  readonly exactOutputs: ReadonlySet<number>;
  readonly seed: number;
}

/** One change, and where it leaves the whole form. */
export interface Step {
  readonly output: number;
  readonly toggled: readonly number[];
  readonly literals: number;
  /** By simulation, so only an estimate unless the design has few inputs. */
  readonly error: number;
}

interface Outcome {
  readonly toggled: readonly number[];
  readonly saved: number;
  /** In patterns, as is the pruner's `wrong`. */
  readonly added: number;
}

const MAX_WORDS = 2048;
const MIN_WORDS = 8;
/** Words of simulation that one visit to every literal or node may take. */
const WORDS_PER_ROUND = 2 ** 24;
const MAX_WORK = 2 ** 31;
const PRICE_DECAY = 0.8;

/**
 * Removes terms greedily while the simulated error stays within the bound. An error has a price in
 * literals, which starts infinite and falls, and each round makes the changes that pay at that price.
 */
export function pruneTerms(table: TermTable, target: Target): Step[] {
  const pruner = new Pruner(table, target);
  for (let price = Number.MAX_SAFE_INTEGER; price > 0;) price = PRICE_DECAY * pruner.round(price);
  return pruner.steps;
}

class Pruner {
  readonly steps: Step[] = [];
  private readonly sums: Set<number>[];
  private readonly parities: (number[] | undefined)[];
  private readonly patterns: PatternBlock;
  /** Per output, the patterns on which it is wrong, and those on which that matters. */
  private readonly errors: Uint32Array[];
  private readonly cares: Uint32Array[];
  private readonly termValues: (Uint32Array | undefined)[] = [];
  /** Where the terms of the move last tried add up to 1. */
  private readonly change: Uint32Array;
  /** What `wrong` is a share of. */
  private readonly trials: number;
  private readonly isSample: boolean;
  private wrong: number;
  private literals: number;
  private work = 0;

  constructor(
    private readonly table: TermTable,
    private readonly target: Target,
  ) {
    const { form } = table;
    const { source, dontCare, bound, seed } = target;
    this.sums = table.originalSums();
    this.parities = nearParities(source);
    this.literals = this.sums.reduce((total, sum) => total + this.literalsOf(sum), 0);
    const builder = new GraphBuilder(form.inputCount);
    const [wanted, given] = [builder.append(source), builder.append(toGraph(form))];
    const matters = dontCare ? builder.append(dontCare).map(not) : wanted.map(() => TRUE);
    const differs = wanted.map((literal, output) => builder.xor(literal, given[output]));
    const probes = builder.finish([...differs, ...matters]);

    const size = literalCount(form) + nodeCount(probes) + probes.outputs.length;
    const affordable = clamp(WORDS_PER_ROUND / size, MIN_WORDS, MAX_WORDS);
    const fair = new Float64Array(form.inputCount).fill(0.5);
    this.patterns = patternsWithin(fair, Math.floor(affordable), seed);
    const { words } = this.patterns;
    const values = simulateBlock(probes, this.patterns);
    const probed = Array.from(probes.outputs, (probe) => valuesOf(values, words, probe));
    this.errors = probed.slice(0, form.outputCount);
    this.cares = probed.slice(form.outputCount);
    this.change = new Uint32Array(words);
    this.isSample = 2 ** form.inputCount > 32 * words;
    this.trials = 32 * words * (bound.metric === "mean" ? form.outputCount : 1);
    const none = new Uint32Array(words);
    this.wrong =
      bound.metric === "any"
        ? countBits(this.wrongFromEachOn()[0])
        : this.errors.reduce((sum, _, output) => sum + countBits(this.withErrors(none, output)), 0);
  }

  /** Returns the highest price, up to this one, at which another change would pay; else 0. */
  round(price: number): number {
    const shared = this.target.bound.metric === "any";
    const later = shared ? this.wrongFromEachOn() : [];
    let earlier: Uint32Array = new Uint32Array(this.patterns.words);
    let next = 0;
    for (let output = 0; output < this.sums.length; output++) {
      // Under `any`, a pattern on which another output is wrong already costs nothing more.
      const counted = shared
        ? this.cares[output].map((care, word) => care & ~(earlier[word] | later[output + 1][word]))
        : this.cares[output];
      if (!this.target.exactOutputs.has(output)) {
        next = Math.max(next, this.improve(output, counted, price));
      }
      if (shared) earlier = this.withErrors(earlier, output);
    }
    return this.work > MAX_WORK ? 0 : Math.min(price, next);
  }

  private improve(output: number, counted: Uint32Array, price: number): number {
    const profit = ({ saved, added }: Outcome): number => saved - price * added;
    const fits = ({ added }: Outcome): boolean =>
      (this.wrong + added) / this.trials <= this.target.bound.maxError;
    const worth = ({ saved, added }: Outcome): number => saved / Math.max(added, Number.EPSILON);
    const paying: { move: Move; outcome: Outcome }[] = [];
    let next = 0;
    for (const move of movesFor(this.table, this.sums[output], this.parities[output])) {
      if (this.work > MAX_WORK) break;
      const outcome = this.attempt(move, output, counted);
      if (!fits(outcome) || outcome.saved < 0) continue;
      if (profit(outcome) > 0) paying.push({ move, outcome });
      else if (outcome.saved > 0) next = Math.max(next, worth(outcome));
    }
    paying.sort((left, right) => worth(right.outcome) - worth(left.outcome));
    for (const { move } of paying) {
      const outcome = this.attempt(move, output, counted);
      if (fits(outcome) && profit(outcome) > 0) this.commit(output, outcome);
    }
    return paying.length > 0 ? price : next;
  }

  private attempt(move: Move, output: number, counted: Uint32Array): Outcome {
    const { change } = this;
    const [sum, error] = [this.sums[output], this.errors[output]];
    const toggled = move(sum);
    let [saved, reach] = [0, 0];
    change.fill(0);
    for (const term of toggled) {
      const values = this.valuesOfTerm(term);
      for (let word = 0; word < change.length; word++) change[word] ^= values[word];
      const { length } = this.table.literals[term];
      saved += sum.has(term) ? length : -length;
      reach += 32 * change.length * 2 ** -length;
    }
    let [changed, mended] = [0, 0];
    for (let word = 0; word < change.length; word++) {
      const marks = change[word] & counted[word];
      if (marks === 0) continue;
      changed += popcount(marks);
      mended += popcount(marks & error[word]);
    }
    this.work += (toggled.length + 2) * change.length;
    // A sample misses rare errors, and without a charge for them the search would collect those.
    const unseen = this.isSample ? Math.min(1, reach) : 0;
    return { toggled, saved, added: changed - 2 * mended + unseen };
  }

  /** Makes the change last attempted. */
  private commit(output: number, { toggled, saved, added }: Outcome): void {
    toggle(this.sums[output], toggled);
    this.errors[output] = this.errors[output].map((word, at) => word ^ this.change[at]);
    this.wrong += added;
    this.literals -= saved;
    this.steps.push({ output, toggled, literals: this.literals, error: this.wrong / this.trials });
  }

  /** Where the term is 1; for a dual form's sum, where it is 0. */
  private valuesOfTerm(term: number): Uint32Array {
    const known = this.termValues[term];
    if (known) return known;
    const { words, inputs } = this.patterns;
    const dual = Number(this.table.form.form === "dual");
    const values = new Uint32Array(words).fill(-1);
    for (const literal of this.table.literals[term]) {
      const [start, flip] = [(literal >> 1) * words, -((literal ^ dual) & 1)];
      for (let word = 0; word < words; word++) values[word] &= inputs[start + word] ^ flip;
    }
    return (this.termValues[term] = values);
  }

  private literalsOf(sum: ReadonlySet<number>): number {
    return [...sum].reduce((total, term) => total + this.table.literals[term].length, 0);
  }

  private withErrors(marks: Uint32Array, output: number): Uint32Array {
    return marks.map((word, at) => word | (this.errors[output][at] & this.cares[output][at]));
  }

  /** Entry i marks the patterns on which output i or a later one is wrong. */
  private wrongFromEachOn(): Uint32Array[] {
    const marks: Uint32Array[] = [new Uint32Array(this.patterns.words)];
    for (let output = this.sums.length - 1; output >= 0; output--) {
      marks.push(this.withErrors(marks[marks.length - 1], output));
    }
    return marks.reverse();
  }
}
