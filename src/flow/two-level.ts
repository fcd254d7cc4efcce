// The fewest product terms for a design, never more than it was read with.
import { unlessTooLarge } from "../base/errors.js";
import type { Cover } from "../ir/cover.js";
import type { Body, Design } from "../ir/design.js";
import { esopOf } from "../reed-muller/esop/esop.js";
import { addsByXor, shortened, toOrCover } from "../sum-of-products/collapse.js";
import { minimiseCover, type MinimiseOptions } from "../sum-of-products/minimise.js";
import { prove, type ProofOptions } from "../verify/prove.js";

export interface TwoLevelOptions extends MinimiseOptions {
  readonly useDontCares: boolean;
  /** An XOR cover may stay one, where every sum of products found is larger. */
  readonly allowEsop: boolean;
}

export async function fewestTerms(
  design: Design,
  options: TwoLevelOptions,
  proof: ProofOptions,
): Promise<Cover> {
  const { body, source, waypoints } = design;
  const dontCare = options.useDontCares ? design.dontCare : undefined;
  const free = dontCare && unlessTooLarge(() => toOrCover(dontCare));
  const minimised = (start: Body): Cover | undefined => {
    const cover = unlessTooLarge(() => toOrCover(start));
    const sum = cover && minimiseCover(cover === start ? shortened(cover) : cover, free, options);
    const isXor = start.kind === "cover" && addsByXor(start);
    if (!isXor || !options.allowEsop || (sum && sum.cubeCount <= start.cubeCount)) return sum;
    const esop = esopOf({ body: start, dontCare }, options);
    return esop.cubeCount <= start.cubeCount ? esop : start;
  };

  let best = minimised(body);
  // A graph has forgotten which terms its outputs shared. The cover that it came from has not.
  if (
    source?.kind === "cover" &&
    source !== body &&
    source.cubeCount < (best?.cubeCount ?? Infinity)
  ) {
    const { verdict } = await prove(source, body, {
      ...proof,
      dontCare: design.dontCare,
      waypoints,
    });
    const other = verdict === "equivalent" ? minimised(source) : undefined;
    if (other && other.cubeCount < (best?.cubeCount ?? Infinity)) best = other;
  }
  // With no result, this says which limit was passed.
  return best ?? toOrCover(body);
}
