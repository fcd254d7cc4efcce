// Power models in which a term is one wide AND and an output one wide XOR. Fan-in is free in them.
import { activity } from "../../power/probability.js";
import type { Cover } from "../../ir/cover.js";
import type { TermSum } from "./cost-model.js";
import { defineCostModel, type CostSetting } from "./definition.js";
import { sumOverTerms, termsPerOutput } from "./terms.js";

type TermShare = (literals: number, one: number) => number;

const gateActivity: TermShare = (literals, one) => (literals < 2 ? 0 : activity(one));
const termActivity: TermShare = (_, one) => activity(one);

function outputActivity(form: Cover, setting: CostSetting): number {
  return setting.outputProbabilities(form).reduce((sum, one) => sum + activity(one), 0);
}

/** With fair inputs, a term's share depends only on its length. */
function byLength(share: TermShare, { probabilities }: CostSetting): TermSum | undefined {
  if (probabilities.some((one) => one !== 0.5)) return undefined;
  return { perTerm: (literals) => share(literals, 2 ** -literals) };
}

/** Transitions per cycle of the ANDs and the outputs (Pradhan and Chattopadhyay, 2008). */
export const switching = defineCostModel({
  name: "switching",
  cost: (form, setting) =>
    sumOverTerms(form, setting.probabilities, gateActivity) + outputActivity(form, setting),
  swept(form, setting) {
    const terms = byLength(gateActivity, setting);
    const outputs = outputActivity(form, setting);
    return terms && { sums: [terms], combine: (totals) => totals[0] + outputs };
  },
});

const perTerm = (power: number, terms: number): number => (terms === 0 ? 0 : power / terms);

/** Switching per term, a stand-in for heat. A lone literal switches too (Das and Pradhan, 2018). */
export const density = defineCostModel({
  name: "density",
  cost(form, setting) {
    const terms = sumOverTerms(form, setting.probabilities, termActivity);
    return perTerm(terms + outputActivity(form, setting), form.cubeCount);
  },
  swept(form, setting) {
    const terms = byLength(termActivity, setting);
    const outputs = outputActivity(form, setting);
    const combine = (totals: Float64Array): number => perTerm(totals[0] + outputs, totals[1]);
    return terms && { sums: [terms, { perTerm: () => 1 }], combine };
  },
});

// Nanowatts, as Pradhan and Chattopadhyay (2008) measured them on 90 nm pseudo-NMOS gates.
const AND_HIGH = { base: 14049.5, perExtraInput: -40 };
const AND_LOW = { base: 36.49, perExtraInput: -0.1 };
const XOR_LOW = { base: 9.48, perExtraInput: 3.45 };
const XOR_HIGH = 13820 + 34.78;
/** What an XOR saves in its high state, by number of inputs. The last entry holds from there on. */
const XOR_HIGH_SAVING = [0, 0, 0, 0, 40, 60, 80, 90, 100];
const NANOWATTS_PER_MICROWATT = 1000;

const andLeakage: TermShare = (inputs, one) => {
  if (inputs < 2) return 0;
  const high = AND_HIGH.base + AND_HIGH.perExtraInput * (inputs - 2);
  const low = AND_LOW.base + AND_LOW.perExtraInput * (inputs - 2);
  return one * high + (1 - one) * low;
};

function xorLeakage(inputs: number, one: number): number {
  if (inputs < 2) return 0;
  const high = XOR_HIGH - XOR_HIGH_SAVING[Math.min(inputs, XOR_HIGH_SAVING.length - 1)];
  return one * high + (1 - one) * (XOR_LOW.base + XOR_LOW.perExtraInput * (inputs - 1));
}

/** Microwatts, weighted by state. A dual form is charged as the AND-XOR form of its complement. */
export const leakage = defineCostModel({
  name: "leakage",
  cost(form, setting) {
    const outputs = setting.outputProbabilities(form);
    const xors = termsPerOutput(form).reduce((sum, terms, output) => {
      const complemented = form.inverted[output] ^ Number(form.form === "dual");
      return sum + xorLeakage(terms, complemented ? 1 - outputs[output] : outputs[output]);
    }, 0);
    return (sumOverTerms(form, setting.probabilities, andLeakage) + xors) / NANOWATTS_PER_MICROWATT;
  },
});
