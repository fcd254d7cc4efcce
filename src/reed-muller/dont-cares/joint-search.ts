// Chooses don't-cares and polarity together, by turns: the best polarity for the present values,
// then polarities scored by a quick elimination, then a long elimination at the best of them.
import { compareArrays } from "../../base/arrays.js";
import type { Cover } from "../../ir/cover.js";
import { literalCount } from "../../ir/measure.js";
import { Random } from "../../logic/random.js";
import { Budget } from "../../work/budget.js";
import { termsModel } from "../costs/cost-model.js";
import { tabu } from "../engines/tabu.js";
import { MovingFormSpace } from "../search/form-space.js";
import { BOTH, type Form, type Radix } from "../forms/form.js";
import { formOfCover } from "../forms/from-cover.js";
import type { DontCareChoices } from "./choices.js";
import { Elimination } from "./elimination.js";

const ROUNDS = 3;
/** Of a round's work. */
const SHARES = { decode: 0.4, polarity: 0.1, joint: 0.5 };
/** Passes of a long elimination, and restarts of a polarity search, that may gain nothing. */
const DECODE_PATIENCE = 24;
const POLARITY_PATIENCE = 6;

export interface JointOptions {
  /** With 1, the polarity stays as it is. */
  readonly radix: Radix | 1;
  readonly work: number;
  readonly seed: number;
  /** What to keep the best form by, before its terms and literals. */
  costOf?(cover: Cover): number;
}

/** A form that agrees with this XOR cover on the care set, and costs no more. */
export function fillDontCares(
  start: Cover,
  dontCares: DontCareChoices,
  options: JointOptions,
): Cover {
  const search = new JointSearch(start, dontCares, options);
  if (options.radix === 3) search.decodeAtFixedPolarity();
  for (let round = 0; round < ROUNDS; round++) {
    search.decode();
    if (options.radix === 1) continue;
    search.improvePolarity();
    search.improveBoth();
  }
  search.decode();
  return formOfCover(search.best).toCover();
}

class JointSearch {
  private rank: number[];
  private readonly random: Random;
  private readonly budget = new Budget(0);

  constructor(
    public best: Cover,
    private readonly dontCares: DontCareChoices,
    private readonly options: JointOptions,
  ) {
    this.rank = this.rankOf(best);
    this.random = new Random(options.seed);
  }

  /** Digit 2 keeps the outputs' don't-cares apart, so they cancel fewer shared terms under it. */
  decodeAtFixedPolarity(): void {
    const space = this.spaceFor(SHARES.decode);
    if (space.start.includes(BOTH) && space.moveTo(space.start.map((digit) => digit % BOTH)))
      this.decode(space.form);
  }

  decode(form = formOfCover(this.best)): void {
    this.allow(SHARES.decode);
    const elimination = this.eliminationOf(form);
    for (let stale = 0, fewest = Infinity; stale < DECODE_PATIENCE; stale++) {
      const terms = elimination.eliminate().walk().termCount();
      this.offer(elimination.toCover());
      if (terms < fewest) [stale, fewest] = [-1, terms];
      if (this.budget.exhausted) return;
    }
  }

  improvePolarity(): void {
    const space = this.spaceFor(SHARES.polarity);
    const settings = { start: space.start, random: this.random, generations: POLARITY_PATIENCE };
    this.offer(space.formAt(tabu(space.problem(termsModel), settings).genes));
  }

  improveBoth(): void {
    const space = this.spaceFor(SHARES.joint);
    const known = new Map<string, number>();
    const evaluate = (genes: Uint8Array): number => {
      let terms = known.get(genes.join(""));
      if (terms === undefined && space.moveTo(genes)) {
        const cover = this.eliminationOf(space.form).eliminate().walk().toCover();
        this.offer(cover);
        known.set(genes.join(""), (terms = cover.cubeCount));
      }
      return terms ?? Infinity;
    };
    const problem = { radices: space.radices, evaluate, exhausted: () => space.exhausted() };
    tabu(problem, { start: space.start, random: this.random, generations: POLARITY_PATIENCE });
  }

  private allow(share: number): void {
    this.budget.allow((share * this.options.work) / ROUNDS);
  }

  private spaceFor(share: number): MovingFormSpace {
    this.allow(share);
    return new MovingFormSpace(formOfCover(this.best), {
      radix: this.options.radix,
      budget: this.budget,
    });
  }

  private eliminationOf(form: Form): Elimination {
    const cover = form.toCover();
    return new Elimination(
      cover,
      form.polarity,
      this.dontCares.choicesFor(cover),
      this.random,
      this.budget,
    );
  }

  private rankOf(cover: Cover): number[] {
    return [this.options.costOf?.(cover) ?? 0, cover.cubeCount, literalCount(cover)];
  }

  private offer(cover: Cover | undefined): void {
    if (!cover) return;
    const rank = this.rankOf(cover);
    if (compareArrays(rank, this.rank) < 0) [this.best, this.rank] = [cover, rank];
  }
}
