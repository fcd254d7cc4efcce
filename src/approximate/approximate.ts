import { formatPercent } from "../ir/error-bound.js";
import { checkErrorBound, type ErrorCheck } from "../verify/error-rate.js";
import { minBy } from "../base/arrays.js";
import { InputError, LimitError } from "../base/errors.js";
import type { Cover } from "../ir/cover.js";
import type { Design } from "../ir/design.js";
import { literalCount } from "../ir/measure.js";
import { pruneTerms, type Step, type Target } from "./prune.js";
import { TermTable, toggle } from "./term-table.js";

export interface Approximation {
  readonly cover: Cover;
  /** The count that proves the bound. */
  readonly check: ErrorCheck;
}

const MAX_LITERALS = 2_000_000;
const MAX_COUNTS = 8;
/** Each count that fails aims this much further below the bound than the one before. */
const RETREAT = 0.97;

/**
 * A form with fewer literals whose error against the source is within the bound. Simulation only
 * proposes the changes: as many of them are kept as an exact count allows.
 */
export function approximateForm(form: Cover, target: Target): Approximation {
  if (literalCount(form) > MAX_LITERALS) {
    throw new LimitError(
      `the form has ${literalCount(form)} literals, and the limit for approximation is ${MAX_LITERALS}`,
    );
  }
  const { source, dontCare, bound } = target;
  const counted = (cover: Cover): Approximation => ({
    cover,
    check: checkErrorBound(source, cover, dontCare, bound),
  });
  const table = new TermTable(form);
  let steps = pruneTerms(table, target);
  let allowed = bound.maxError;
  for (let attempt = 1; attempt <= MAX_COUNTS; attempt++) {
    steps = bestStart(steps, allowed);
    if (steps.length === 0) break;
    const sums = table.originalSums();
    for (const { output, toggled } of steps) toggle(sums[output], toggled);
    const result = counted(table.toCover(sums));
    if (result.check.verdict === "within-bound") return result;
    const { error } = result.check;
    const share = error ? bound.maxError / error : 0.5;
    allowed = steps[steps.length - 1].error * share * RETREAT ** (attempt * attempt);
  }
  return unchanged(counted(form));
}

/** The first steps, up to the one with fewest literals among those within the allowed error. */
function bestStart(steps: readonly Step[], allowed: number): Step[] {
  const within = steps.filter(({ error }) => error <= allowed);
  if (within.length === 0) return [];
  return steps.slice(0, steps.indexOf(minBy(within.reverse(), ({ literals }) => literals)) + 1);
}

function unchanged(result: Approximation): Approximation {
  const { verdict, error = 1 } = result.check;
  if (verdict === "within-bound") return result;
  if (verdict === "undecided") {
    throw new LimitError("the error cannot be counted within the limit on decision diagram nodes");
  }
  throw new InputError(
    `the design already strays from its source by ${formatPercent(error)}, which is past --max-error`,
  );
}

/** Clocks, and the pins of memories and foreign cells, where a wrong value is no small error. */
export function controlOutputs({ boundaries }: Design): Set<number> {
  return new Set(
    boundaries.flatMap((boundary) =>
      boundary.kind === "latch"
        ? (boundary.clock?.signal ?? [])
        : boundary.pins.flatMap(({ direction, signals }) => (direction === "input" ? signals : [])),
    ),
  );
}
