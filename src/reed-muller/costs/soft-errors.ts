// Area and soft-error rate of wide ANDs over shared trees of two-input XORs (Bu and Jiang, 2016).
import { inputWords, type Cover } from "../../ir/cover.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { inputLiteral, type Literal } from "../../ir/graph.js";
import { countBits } from "../../logic/bits.js";
import { defineCostModel } from "./definition.js";
import { reducedTerms, type ReducedTerms } from "./reduced-terms.js";

interface PinCount {
  readonly pins: number;
  /** Summed over the pins, the chance that a flip there reaches an output. */
  readonly exposure: number;
}

/** The input pins of all gates. */
export const pins = defineCostModel({ name: "pins", cost: (form) => pinCountOf(form).pins });

/** The mean chance that a flip on one pin reaches an output, when every input is fair. */
export const ser = defineCostModel({
  name: "ser",
  cost(form) {
    const { pins: count, exposure } = pinCountOf(form);
    return count === 0 ? 0 : exposure / count;
  },
});

/** The two models are usually asked about the same form in turn. */
const counted = new WeakMap<Cover, PinCount>();

function pinCountOf(form: Cover): PinCount {
  const count = counted.get(form) ?? countPins(form);
  counted.set(form, count);
  return count;
}

function countPins(form: Cover): PinCount {
  const words = inputWords(form);
  const signalOfTerm = new Map<number | string, Literal>();
  let [andPins, andExposure] = [0, 0];
  const outputs = reducedTerms(form).map((terms) => {
    const signals: Literal[] = [];
    for (let term = 0; term < terms.count; term++) {
      const length = countBits(terms.care, term * words, words);
      // A constant only turns the last XOR into an XNOR.
      if (length === 0) continue;
      const key = keyOf(terms, term, form);
      let signal = signalOfTerm.get(key);
      if (signal === undefined) {
        signalOfTerm.set(key, (signal = inputLiteral(signalOfTerm.size)));
        if (length > 1) andPins += length;
        if (length > 1) andExposure += length / 2 ** (length - 1);
      }
      signals.push(signal);
    }
    return signals;
  });
  const xorPins = 2 * countXors(outputs, signalOfTerm.size);
  return { pins: xorPins + andPins, exposure: xorPins + andExposure };
}

/** Two masks of this many inputs make one small integer, which a Map finds fastest. */
const INTEGER_KEY_INPUTS = 15;

function keyOf({ care, value }: ReducedTerms, term: number, form: Cover): number | string {
  if (form.inputCount <= INTEGER_KEY_INPUTS)
    return (care[term] << INTEGER_KEY_INPUTS) | value[term];
  const [start, end] = [term * inputWords(form), (term + 1) * inputWords(form)];
  return `${care.subarray(start, end).join()}/${value.subarray(start, end).join()}`;
}

/** Each list is split by position, as the paper does, and gates with equal operands are shared. */
function countXors(outputs: readonly Literal[][], signalCount: number): number {
  if (outputs.length === 1) return Math.max(0, signalCount - 1);
  const builder = new GraphBuilder(signalCount, signalCount);
  const tree = (signals: readonly Literal[], start: number, length: number): Literal => {
    if (length === 1) return signals[start];
    const first = length === 2 ? 1 : 1 << (31 - Math.clz32(length - 2));
    return builder.xor(tree(signals, start, first), tree(signals, start + first, length - first));
  };
  for (const signals of outputs) if (signals.length > 0) tree(signals, 0, signals.length);
  return builder.nodeCount - signalCount - 1;
}
