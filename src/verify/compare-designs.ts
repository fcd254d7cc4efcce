import { isSupplyName } from "../formats/network/cell-types.js";
import type { Design } from "../ir/design.js";
import { matchPorts } from "../ir/match-ports.js";
import { checkComparison, type CheckOptions, type Finding } from "./check.js";
import { againstDesign } from "./comparison.js";
import { compareMachines } from "./state/compare-machines.js";

export interface PairingOptions {
  /** Pair the ports in order, whatever their names. */
  readonly byPosition?: boolean;
  /** With `source`, the other design is a result, whose own don't-cares do not excuse it. */
  readonly dontCares?: "either" | "source";
}

/** Compares two designs that were read apart. */
export async function compareDesigns(
  design: Design,
  other: Design,
  name: string,
  options: CheckOptions & PairingOptions,
): Promise<Finding> {
  // An error rate is counted over the boundaries' pins as they are.
  const hasState =
    !options.errorBound &&
    [design, other].some(
      ({ boundaries, inputs }) =>
        boundaries.length > 0 || inputs.some((port) => isSupplyName(port.name)),
    );
  const compareWith = (partner: Design): Promise<Finding> =>
    hasState
      ? compareMachines(design, partner, name, options)
      : checkComparison(
          againstDesign(design, partner, matchPorts(design, partner, options)),
          name,
          options,
        );
  const strict = await compareWith({ ...other, dontCare: undefined });
  if (!other.dontCare || !["not-equivalent", "undecided"].includes(strict.stats.verdict))
    return strict;
  const lenient = await compareWith(other);
  if (lenient.stats.verdict === "not-equivalent") return lenient;
  if (lenient.stats.verdict === "undecided") return strict;
  if (options.dontCares !== "source") {
    return { caveat: `the two agree only thanks to the don't-cares of ${name}`, ...lenient };
  }
  const hint = `The don't-cares of ${name} do not excuse it. If it is the specification, name it first.`;
  return { ...strict, message: `${strict.message}\n${hint}` };
}
