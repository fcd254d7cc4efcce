import { PROBABILITY_OPTIONS, inputProbabilities } from "../options/probabilities.js";
import { describeAccuracy } from "../../src/power/probability.js";
import { softErrorRates } from "../../src/reliability/reliability.js";
import { formatNumber } from "../../src/base/numbers.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const reliability = definePass({
  name: "reliability",
  summary: "find the soft-error rate by fault simulation",
  description:
    "Flips one input pin or one output of a gate at a time, and reports the mean chance that an " +
    "output of the design changes where it matters. Only logic masking is counted. A small design " +
    "is simulated on every pattern and a larger one on a seeded sample. A cover is measured as " +
    "two-input gates.",
  needs: "design",
  options: {
    ...PROBABILITY_OPTIONS,
    samples: option.optional(
      option.integer("try every fault on this many random patterns", { min: 1, max: 2 ** 30 }),
    ),
  },
  async run(design, options, { files, seed, print }) {
    const inputs = await inputProbabilities(design.inputs, options, files);
    const settings = { seed, samples: options.samples, dontCare: design.dontCare };
    const rates = softErrorRates(design.body, inputs, settings);
    const { accuracy, pins, gates, pinRate, gateRate, sampledSites } = rates;
    // A mean per pin falls when masked pins are added, so the sum is given too.
    const exposure = pinRate * pins;
    const sites = sampledSites ? `, on ${sampledSites} random pins and gates` : "";
    print(`faults: ${describeAccuracy(accuracy)}${sites}`);
    print(`soft-error rate per pin: ${formatNumber(pinRate)} (${pins} pins)`);
    print(`soft-error rate per gate: ${formatNumber(gateRate)} (${gates} gate outputs)`);
    print(`exposure, summed over pins: ${formatNumber(exposure)}`);
    const measured = { ser: pinRate, gateSer: gateRate, exposure, pins, gates, sampledSites };
    return { stats: { ...accuracy, ...measured } };
  },
});
