import { InputError } from "../../src/base/errors.js";
import { annotate, withBody } from "../../src/ir/design.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { circuitFigures, describeCircuit } from "../../src/reversible/circuit.js";
import { proveCircuit } from "./prove-circuit.js";
import { realise } from "../../src/reversible/realise.js";

const ROUTINGS = ["restore", "track"] as const;

export const reversible = definePass({
  name: "reversible",
  summary: "make and prove a circuit of NOT, CNOT, Toffoli and SWAP gates",
  description:
    "Adds each term of an XOR or dual cover to its outputs' lines, and leaves the inputs unchanged " +
    "and spare lines at 0. Any other design is first converted, at the fixed polarity whose circuit " +
    "is cheapest. The cost is NOT + 5 CNOT + 25 Toffoli + 5 SWAP.",
  needs: "design",
  options: {
    nearestNeighbour: option.flag("let gates act only on adjacent lines"),
    routing: option.optional(
      option.choice(
        "swap lines back after each group of terms, or only at the end (default: the cheaper)",
        ROUTINGS,
      ),
    ),
    searchPolarity: option.flag("look for a cheaper polarity even if the design is an XOR cover"),
    fromGraph: option.flag("follow the design's gates, with a spare line for each"),
  },
  async run(design, options, context) {
    const { nearestNeighbour, routing } = options;
    if (routing && !nearestNeighbour) throw new InputError("--routing needs --nearest-neighbour");
    const adjacent = routing ? [routing] : ROUTINGS;
    const routings = nearestNeighbour ? adjacent : (["none"] as const);
    const { circuit, form } = await realise(design, { ...options, routings }, context);
    const converted = form ? withBody(design, form) : design;
    const figures = circuitFigures(circuit);
    context.print(describeCircuit(figures));
    const verdict = await proveCircuit(converted, { circuit }, context);
    return {
      design: annotate(converted, { reversible: circuit }),
      stats: { ...figures, polarity: form?.polarity?.join(""), verdict },
    };
  },
});
