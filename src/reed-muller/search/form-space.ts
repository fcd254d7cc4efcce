import { range } from "../../base/arrays.js";
import type { Cover } from "../../ir/cover.js";
import { Random } from "../../logic/random.js";
import type { Budget } from "../../work/budget.js";
import { readAs } from "../convert.js";
import { termsModel, type CostModel, type SweptCost } from "../costs/cost-model.js";
import { randomGenes } from "../engines/operators.js";
import { weightedSweep, weightedSweepWork } from "../exact/weighted-sweep.js";
import { BOTH, MAX_LISTED_TERMS, expandCube, type Form, type Radix } from "../forms/form.js";
import { TableForm } from "../forms/table-form.js";
import { pointCount, type FormSpace, type Genes, type SearchProblem } from "./problem.js";

/** A product that may be XORed into an output: a don't-care, or 1 along with the output's phase. */
export interface Choice {
  readonly literals: readonly number[];
  readonly output: number;
  readonly invertsOutput?: boolean;
}

export interface SpaceOptions {
  /** With 1, the polarity stays as it is and its genes are all 0. */
  readonly radix: Radix | 1;
  readonly budget: Budget;
  readonly dual?: boolean;
  /** The outputs whose complement the form computes. */
  readonly phases?: Uint8Array;
  readonly choices?: readonly Choice[];
  /** The most work that `allCosts` may take. */
  readonly exactWork?: number;
}

/** A search does not go to forms this many times larger than its start, unless they are small. */
const MAX_GROWTH = 16;
const SMALL_FORM = 1 << 16;
const MAX_POINTS = 1 << 24;
/** Listing a form and scoring it. */
const WORK_PER_FORM = 2000;
const WORK_PER_TERM = 100;
const SAMPLED_FORMS = 8;

/** One form that is moved from point to point. It takes over the form that it is given. */
export class MovingFormSpace implements FormSpace {
  readonly radices: Uint8Array;
  /** The point of the form that the space was made from. */
  readonly start: Genes;
  private readonly genes: Genes;
  private readonly inputCount: number;
  private readonly choices: readonly Choice[];
  private readonly inverted: Uint8Array;
  private readonly maxTerms: number;

  constructor(
    readonly form: Form,
    private readonly options: SpaceOptions,
  ) {
    this.inputCount = form.polarity.length;
    this.choices = options.choices ?? [];
    this.inverted = options.phases?.slice() ?? new Uint8Array(form.outputCount);
    this.radices = new Uint8Array(this.inputCount + this.choices.length)
      .fill(2)
      .fill(options.radix, 0, this.inputCount);
    this.start = new Uint8Array(this.radices.length);
    if (options.radix > 1) this.start.set(form.polarity);
    this.genes = this.start.slice();
    const grown = Math.min(MAX_LISTED_TERMS, Math.max(SMALL_FORM, MAX_GROWTH * form.termCount()));
    this.maxTerms = this.form instanceof TableForm ? Infinity : grown;
  }

  exhausted(): boolean {
    return this.options.budget.exhausted;
  }

  /** If a form on the way is too large, it stays where it was and returns `false`. */
  moveTo(target: Genes): boolean {
    const { genes } = this;
    const undo: [gene: number, digit: number][] = [];
    for (let gene = 0; gene < genes.length; gene++) {
      if (genes[gene] === target[gene]) continue;
      undo.push([gene, genes[gene]]);
      if (this.setGene(gene, target[gene]) && this.form.termCount() <= this.maxTerms) continue;
      for (const [changed, digit] of undo.reverse()) this.setGene(changed, digit);
      return false;
    }
    return true;
  }

  formAt(genes: Genes): Cover | undefined {
    if (!this.moveTo(genes) || this.form.termCount() > MAX_LISTED_TERMS) return undefined;
    this.options.budget.spend(this.listingWork());
    return { ...readAs(this.form.toCover(), this.options.dual), inverted: this.inverted.slice() };
  }

  problem(model: CostModel): SearchProblem {
    const { form, radices } = this;
    const exhausted = (): boolean => this.exhausted();
    if (model !== termsModel) {
      const evaluate = (genes: Genes): number => {
        const cover = this.formAt(genes);
        return cover ? model.cost(cover) : Infinity;
      };
      return { radices, exhausted, evaluate };
    }
    const evaluate = (genes: Genes): number => {
      this.options.budget.spend(form.passWork() + genes.length);
      return this.moveTo(genes) ? form.termCount() : Infinity;
    };
    const costsByDigit = (genes: Genes, input: number): number[] => {
      this.options.budget.spend(form.passWork() + genes.length);
      return this.moveTo(genes) ? form.termsByDigit(input) : [Infinity, Infinity, Infinity];
    };
    return { radices, exhausted, evaluate, ...(this.choices.length === 0 && { costsByDigit }) };
  }

  allCosts(models: readonly CostModel[]): Float64Array[] | undefined {
    const { radix, exactWork = 0 } = this.options;
    const { inputCount, form } = this;
    const points = pointCount(this.radices);
    const cover = points <= MAX_POINTS && this.formAt(this.start);
    if (!cover) return undefined;
    const walkWork = points * this.meanPointWork();
    const swept = models.flatMap((model) => model.swept?.(cover) ?? []);
    if (radix !== 1 && this.choices.length === 0 && swept.length === models.length) {
      const sweepWork = swept
        .flatMap(({ sums }) => sums)
        .reduce(
          (work, sum) => work + weightedSweepWork(sum, inputCount, form.outputCount, radix),
          0,
        );
      if (sweepWork <= Math.min(exactWork, walkWork)) return this.sweep(swept, radix);
    }
    return walkWork <= exactWork ? this.walk(models) : undefined;
  }

  private listingWork(): number {
    return WORK_PER_FORM + this.form.passWork() + WORK_PER_TERM * this.form.termCount();
  }

  private meanPointWork(): number {
    const random = new Random(0);
    const works = range(SAMPLED_FORMS).map(() =>
      this.moveTo(randomGenes(this.radices, random)) ? this.listingWork() : Infinity,
    );
    return works.reduce((sum, work) => sum + work) / SAMPLED_FORMS;
  }

  private sweep(costs: readonly SweptCost[], radix: Radix): Float64Array[] {
    const before = this.form.polarity.slice();
    const minterms = this.form.setPolarity(before.map(() => BOTH)).toCover();
    this.form.setPolarity(before);
    return costs.map(({ sums, combine }) => {
      const columns = sums.map((sum) => weightedSweep(minterms, sum, radix));
      const totals = new Float64Array(sums.length);
      const combined = columns[0] ?? new Float64Array(pointCount(this.radices));
      for (let point = 0; point < combined.length; point++) {
        for (let sum = 0; sum < totals.length; sum++) totals[sum] = columns[sum][point];
        combined[point] = combine(totals);
      }
      return combined;
    });
  }

  /** Visits every point in reflected Gray order, so that each step changes one gene. */
  private walk(models: readonly CostModel[]): Float64Array[] | undefined {
    const { radices } = this;
    const costs = models.map(() => new Float64Array(pointCount(radices)));
    const genes = new Uint8Array(radices.length);
    const steps = new Int8Array(radices.length).fill(1);
    for (;;) {
      const cover = this.formAt(genes);
      if (!cover) return undefined;
      const point = genes.reduce((index, digit, gene) => index * radices[gene] + digit, 0);
      models.forEach((model, column) => (costs[column][point] = model.cost(cover)));
      let gene = genes.length - 1;
      for (; gene >= 0 && genes[gene] === (steps[gene] > 0 ? radices[gene] - 1 : 0); gene--)
        steps[gene] *= -1;
      if (gene < 0) return costs;
      genes[gene] += steps[gene];
    }
  }

  /** Refuses a choice that expands to too many terms. */
  private setGene(gene: number, digit: number): boolean {
    const { form, options } = this;
    if (digit === this.genes[gene]) return true;
    if (gene < this.inputCount) {
      options.budget.spend(form.passWork());
      form.setDigit(gene, digit);
    } else {
      const { literals, output, invertsOutput } = this.choices[gene - this.inputCount];
      const terms = expandCube(literals, form.polarity);
      if (2 ** terms.free.length > this.maxTerms) return false;
      options.budget.spend(WORK_PER_TERM * (2 + 2 ** terms.free.length / 8));
      form.toggleTerms(terms, output);
      if (invertsOutput) this.inverted[output] ^= 1;
    }
    this.genes[gene] = digit;
    return true;
  }
}
