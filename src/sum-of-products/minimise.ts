import type { Cover } from "../ir/cover.js";
import { literalCount } from "../ir/measure.js";
import { Random } from "../logic/random.js";
import { Budget, EFFORT_SCALE, type Effort } from "../work/budget.js";
import { CubeList } from "./cube-list.js";
import { Reshaper, SPARE_CUBES } from "./reshaper.js";

export interface MinimiseOptions {
  readonly effort: Effort;
  readonly seed: number;
}

const BASE_WORK = 8e8;
const WORK_PER_TERM = 5e4;
/** Rounds without a gain after which the search has settled. */
const PATIENCE = 300;

/**
 * An OR cover with few shared terms, and never a larger one. It has Espresso's two steps, but takes
 * the terms in random order and leaves half of them shrunk, where a neighbour can swallow them. No
 * step adds a term, so this walks among covers of one size until it finds a way down.
 */
export function minimiseCover(
  cover: Cover,
  dontCare: Cover | undefined,
  { effort, seed }: MinimiseOptions,
): Cover {
  const work = (BASE_WORK + WORK_PER_TERM * cover.cubeCount) * EFFORT_SCALE[effort];
  const budget = new Budget(work);
  const list = new CubeList(cover, dontCare, SPARE_CUBES, budget);
  const random = new Random(seed);
  const reshaper = new Reshaper(list, random);
  const sweep = (step: (term: number) => void): void => {
    for (const term of random.shuffle([...list.terms])) {
      if (!budget.exhausted && !list.isRemoved(term)) step(term);
    }
    list.forgetRemoved();
  };

  sweep((term) => reshaper.expand(term, true));
  for (let idle = 0; idle < PATIENCE * EFFORT_SCALE[effort] && !budget.exhausted; idle++) {
    const before = list.terms.length;
    sweep((term) => {
      reshaper.reduce(term);
      if (!list.isRemoved(term) && random.chance(0.5)) reshaper.expand(term, true);
    });
    if (list.terms.length < before) idle = 0;
  }

  // With the terms settled, give each as few outputs and literals as it can have.
  budget.allow(work / 2);
  for (let round = 0; round < 2; round++) {
    sweep((term) => reshaper.dropOutputs(term));
    sweep((term) => reshaper.expand(term, false));
  }
  sweep((term) => reshaper.dropOutputs(term));
  const result = list.toCover();
  const saved = cover.cubeCount - result.cubeCount || literalCount(cover) - literalCount(result);
  return saved > 0 ? result : cover;
}
