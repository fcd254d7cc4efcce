import { InputError, LimitError } from "../base/errors.js";
import type { ReversibleCircuit } from "../ir/annotations.js";
import type { Cover } from "../ir/cover.js";
import type { Design } from "../ir/design.js";
import { toGraph } from "../ir/to-graph.js";
import { fewestLiterals, isXorForm } from "../reed-muller/costs/fewest-literals.js";
import type { WorkerPool } from "../work/pool.js";
import type { Routing } from "./routing.js";
import { cheapestPolarity, circuitOfForm, circuitOfGraph } from "./synthesise.js";

export interface RealiseOptions {
  /** The cheapest of these is used. */
  readonly routings: readonly Routing[];
  readonly searchPolarity?: boolean;
  readonly fromGraph?: boolean;
}

interface Surroundings {
  readonly seed: number;
  readonly pool: WorkerPool;
  log(message: string): void;
  warn(message: string): void;
}

export interface Realisation {
  readonly circuit: ReversibleCircuit;
  /** Absent if the circuit follows the design's gates. */
  readonly form?: Cover;
}

/** A design is not converted to a form larger than this: its own gates will cost far less. */
const MAX_CONVERTED_TERMS = 10_000;

/** A reversible circuit for any combinational design. It has not been proved yet. */
export async function realise(
  design: Design,
  { routings, searchPolarity, fromGraph }: RealiseOptions,
  context: Surroundings,
): Promise<Realisation> {
  if (design.boundaries.length > 0) {
    throw new InputError("a reversible circuit cannot hold registers, memories or foreign cells");
  }
  const { body } = design;
  const followGates = (): Realisation => ({ circuit: circuitOfGraph(toGraph(body), routings) });
  if (fromGraph) return followGates();
  try {
    const start = isXorForm(body) ? body : await smallForm(design, context);
    const form = start === body && !searchPolarity ? start : cheapestPolarity(start, routings);
    return { circuit: circuitOfForm(form, routings), form };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    context.log(error.reason);
    context.warn("the Reed-Muller form is too large, so each gate gets a spare line instead");
    return followGates();
  }
}

async function smallForm(design: Design, { seed, pool }: Surroundings): Promise<Cover> {
  const form = await fewestLiterals(design, { seed, pool, effort: "fast" });
  if (form.cubeCount <= MAX_CONVERTED_TERMS) return form;
  throw new LimitError(`${form.cubeCount} terms pass the limit of ${MAX_CONVERTED_TERMS}`);
}
