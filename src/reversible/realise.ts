import { InputError, LimitError } from "../base/errors.js";
import type { ReversibleCircuit } from "../ir/annotations.js";
import type { Cover } from "../ir/cover.js";
import type { Design } from "../ir/design.js";
import { toGraph } from "../ir/to-graph.js";
import type { PassContext } from "../manager/pass.js";
import { fewestLiterals, isXorForm } from "../reed-muller/costs/fewest-literals.js";
import type { Routing } from "./routing.js";
import { cheapestPolarity, circuitOfForm, circuitOfGraph } from "./synthesise.js";

export interface RealiseOptions {
  /** The cheapest of these is used. */
  readonly routings: readonly Routing[];
  readonly searchPolarity?: boolean;
  readonly fromGraph?: boolean;
}

export interface Realisation {
  readonly circuit: ReversibleCircuit;
  /** Absent if the circuit follows the design's gates. */
  readonly form?: Cover;
}

/** A reversible circuit for any combinational design. It has not been proved yet. */
export async function realise(
  design: Design,
  { routings, searchPolarity, fromGraph }: RealiseOptions,
  { seed, pool, warn }: Pick<PassContext, "seed" | "pool" | "warn">,
): Promise<Realisation> {
  const { body } = design;
  if (design.boundaries.length > 0) {
    throw new InputError("a reversible circuit cannot hold registers, memories or foreign cells");
  }
  try {
    if (!fromGraph) {
      const start = isXorForm(body)
        ? body
        : await fewestLiterals(design, { seed, pool, effort: "fast" });
      const form = start === body && !searchPolarity ? start : cheapestPolarity(start, routings);
      return { circuit: circuitOfForm(form, routings), form };
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    warn(`${error.reason}; giving each gate of the design a spare line instead`);
  }
  return { circuit: circuitOfGraph(toGraph(body), routings) };
}
