import { PROBABILITY_OPTIONS, inputProbabilities } from "../options/probabilities.js";
import { estimatePower } from "../../src/power/power.js";
import { PROBABILITY_METHODS, describeAccuracy } from "../../src/power/probability.js";
import { ELECTRICAL_OPTIONS, formatQuantity, wattsPerSwitchedLoad } from "../options/watts.js";
import { InputError } from "../../src/base/errors.js";
import { formatNumber } from "../../src/base/numbers.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const power = definePass({
  name: "power",
  summary: "estimate switching activity, leakage and watts",
  description:
    "Finds how often every signal is 1, with the correlation that reconvergent fan-out causes: " +
    "exactly, by truth table or BDD, or else by seeded sampling. Gates have no delay, so glitches " +
    "are not counted. A cover is measured as two-input gates. Leakage needs a netlist of Liberty " +
    "cells, and dynamic power needs --frequency as well.",
  needs: "design",
  options: {
    ...PROBABILITY_OPTIONS,
    method: option.withDefault(
      "auto",
      option.choice("how to find the probabilities", PROBABILITY_METHODS),
    ),
    samples: option.optional(
      option.integer("how many patterns to draw when sampling", { min: 1, max: 2 ** 30 }),
    ),
    frequency: option.optional(option.number("the clock in hertz, such as 100e6", { min: 0 })),
    ...ELECTRICAL_OPTIONS,
  },
  async run(design, options, { files, seed, print }) {
    const { body, library } = design;
    const { frequency } = options;
    if (frequency !== undefined && body.kind !== "netlist") {
      throw new InputError("watts need a mapped netlist: run techmap first, or omit --frequency");
    }
    const wattsPerLoad = frequency && wattsPerSwitchedLoad(library, frequency, options);
    const inputs = await inputProbabilities(design.inputs, options, files);
    const estimate = estimatePower(body, inputs, { ...options, seed });
    const { accuracy, switching, switchedLoad, leakage } = estimate;
    const dynamicWatts = wattsPerLoad && wattsPerLoad * switchedLoad;
    const leakageWatts = leakage && library?.units && leakage * library.units.leakageWatts;
    const watts = dynamicWatts === undefined ? undefined : dynamicWatts + (leakageWatts ?? 0);

    print(`probabilities: ${describeAccuracy(accuracy)}`);
    print(`switching: ${formatNumber(switching)}, weighted by load ${formatNumber(switchedLoad)}`);
    const figures = { dynamic: dynamicWatts, leakage: leakageWatts, total: watts };
    for (const [name, value] of Object.entries(figures)) {
      if (value !== undefined) print(`${name}: ${formatQuantity(value, "W")}`);
    }
    const outputProbabilities = Array.from(estimate.outputOnes);
    const measured = { switching, switchedLoad, dynamicWatts, leakageWatts, watts };
    return { stats: { ...accuracy, ...measured, outputProbabilities } };
  },
});
