import { minBy, range } from "../../base/arrays.js";
import { LimitError, unlessTooLarge } from "../../base/errors.js";
import { CoverBuilder, cubeLiterals, cubeOutputs, type Cover } from "../../ir/cover.js";
import type { BooleanFunction } from "../boolean-function.js";
import { sharpen } from "../disjoint.js";
import { DontCareChoices } from "../dont-cares/choices.js";
import { fillDontCares } from "../dont-cares/joint-search.js";
import type { QuickSearch } from "../search/quick-search.js";
import { separatePseudoKronecker, sharedPseudoKronecker } from "./pseudo-kronecker.js";
import { Walker } from "./walker.js";

/** A start this many times larger than the smallest is not tried. */
const MAX_START_RATIO = 3;
/** A cut cover counts its cubes once per output, and may have this many per term of another start. */
const CUT_CUBES_PER_TERM = 8;
/** Of the moves: to try each start, and to shorten the terms at the end. */
const TRIAL_SHARE = 1 / 16;
const SHORTENING_SHARE = 1 / 16;
/** The chance of taking a move that adds a cube falls from this to 0, in stages. */
const FIRST_UPHILL = 0.004;
const STAGES = 16;
const SLACK = { cubes: 2, share: 0.03 };
const WORK_PER_MOVE = 250;
/** Every move scans the cover. */
const WORK_PER_SCANNED_TERM = 0.8;
/** Work beyond this for each term seldom finds anything, as a share of the whole. */
const TERMS_FOR_FULL_WORK = 600;

export interface EsopOptions {
  readonly work: number;
  readonly seed: number;
  /** A canonical Reed-Muller form of the function, to start from as well. */
  readonly kronecker?: Cover;
  readonly dontCare?: BooleanFunction;
  /** Whether to start also from that form with its don't-cares chosen, which takes a while. */
  readonly eliminates: boolean;
}

/** A small XOR cover. Throws a LimitError if there is none within the search's limits to start from. */
export function minimiseEsop(search: QuickSearch, options: EsopOptions): Cover {
  const { work, seed, kronecker, dontCare } = options;
  const starts = startsOf(search, kronecker);
  const exact = improve(
    starts.map((start) => new Walker(start, seed)),
    work,
  );
  const diagram = dontCare && unlessTooLarge(() => dontCare.diagram(search.limits.maxNodes));
  if (!dontCare || !diagram) return exact;
  const filled =
    kronecker && options.eliminates
      ? [
          fillDontCares(kronecker, new DontCareChoices(dontCare), {
            radix: 3,
            work: work / 2,
            seed,
          }),
        ]
      : [];
  return improve(
    smallest([exact, ...filled]).map((start) => new Walker(start, seed, diagram)),
    work,
  );
}

function startsOf({ source, diagram, ternary, limits }: QuickSearch, kronecker?: Cover): Cover[] {
  const { maxNodes, maxTerms } = limits;
  const { logic, outputCount } = source;
  const starts = [
    kronecker,
    ternary && unlessTooLarge(() => sharedPseudoKronecker(ternary, outputCount, maxTerms)),
    diagram &&
      (outputCount > 1 || !ternary) &&
      unlessTooLarge(() => separatePseudoKronecker(diagram, maxNodes, maxTerms)),
  ].flatMap((start) => start || []);
  if (logic.kind === "cover") {
    const maxCubes =
      CUT_CUBES_PER_TERM * Math.min(maxTerms / 2, ...starts.map(({ cubeCount }) => cubeCount));
    const own = logic.form === "or" ? unlessTooLarge(() => sharpen(logic, maxCubes)) : logic;
    if (own && own.cubeCount <= maxTerms) starts.push(withoutInversion(own));
  }
  if (starts.length > 0) return smallest(starts);
  throw new LimitError(
    `no XOR cover to start from fits the limits of ${maxTerms} terms and ${maxNodes} diagram nodes`,
  );
}

function smallest(covers: readonly Cover[]): Cover[] {
  const fewest = Math.min(...covers.map(({ cubeCount }) => cubeCount));
  return covers.filter(({ cubeCount }) => cubeCount <= MAX_START_RATIO * fewest);
}

/** Complemented outputs become users of a constant term. */
function withoutInversion(cover: Cover): Cover {
  const builder = new CoverBuilder(cover.inputCount, cover.outputCount);
  const inverted = range(cover.outputCount).filter((output) => cover.inverted[output]);
  if (inverted.length > 0) builder.addLiterals([], inverted);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const outputs = cubeOutputs(cover, cube);
    if (outputs.length > 0) builder.addLiterals(cubeLiterals(cover, cube), outputs);
  }
  return builder.finish("xor");
}

function improve(walkers: readonly Walker[], work: number): Cover {
  const movesFor = ({ terms }: Walker, share: number): number =>
    Math.ceil(
      (share * work * Math.min(1, terms / TERMS_FOR_FULL_WORK)) /
        (WORK_PER_MOVE + WORK_PER_SCANNED_TERM * terms),
    );
  for (const walker of walkers) walker.walk(movesFor(walker, TRIAL_SHARE), 0, 0);
  const best = minBy(walkers, ({ terms }) => terms);
  for (let stage = STAGES - 1; stage >= 0; stage--) {
    const slack = Math.floor(SLACK.cubes + SLACK.share * best.terms);
    best.walk(movesFor(best, 1 / STAGES), (FIRST_UPHILL * stage) / STAGES, slack);
  }
  best.shorten(movesFor(best, SHORTENING_SHARE));
  return best.toCover();
}
