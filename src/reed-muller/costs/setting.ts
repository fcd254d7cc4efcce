import { exhaustivePatterns, type PatternBlock } from "../../power/patterns.js";
import { literalProbability, nodeProbabilities } from "../../power/probability.js";
import type { ProbabilityOptions } from "../../power/probability.js";
import type { Cover } from "../../ir/cover.js";
import { toGraph } from "../../ir/to-graph.js";
import { VARIABLE_WORDS } from "../../logic/truth-table.js";
import type { CostSetting } from "./definition.js";
import { forEachUse } from "./terms.js";

const MAX_TABLE_INPUTS = 18;
const SAMPLES_PER_FORM = 2048;

/**
 * The setting for scoring the forms of one design. Unless they fill in its don't-cares, they all
 * compute one function, whose output probabilities are then found only once.
 */
export function costSetting(
  probabilities: Float64Array,
  { seed, fillsDontCares }: { seed: number; fillsDontCares: boolean },
): CostSetting {
  let patterns: PatternBlock | undefined;
  const measure = (form: Cover): Float64Array => {
    if (form.inputCount <= MAX_TABLE_INPUTS) {
      [patterns] = patterns ? [patterns] : exhaustivePatterns(probabilities);
      return byTables(form, patterns);
    }
    const quick = { method: "sampling", samples: SAMPLES_PER_FORM } as const;
    return byGraph(form, probabilities, { seed, ...(fillsDontCares ? quick : {}) });
  };
  let last: { form: Cover; ones: Float64Array } | undefined;
  return {
    probabilities,
    outputProbabilities(form) {
      if (!last || (fillsDontCares && last.form !== form)) last = { form, ones: measure(form) };
      return last.ones;
    },
  };
}

function byGraph(form: Cover, inputs: Float64Array, options: ProbabilityOptions): Float64Array {
  const graph = toGraph(form);
  const { ones } = nodeProbabilities(graph, inputs, options);
  return Float64Array.from(graph.outputs, (output) => literalProbability(ones, output));
}

/** Each term is XORed into just the words of the truth tables in which it can be 1. */
function byTables(form: Cover, patterns: PatternBlock): Float64Array {
  const { words } = patterns;
  const dual = Number(form.form === "dual");
  const tables = new Uint32Array(form.outputCount * words);
  for (let term = 0; term < form.cubeCount; term++) {
    const care = form.care[term];
    const value = (form.value[term] ^ -dual) & care;
    const bits = VARIABLE_WORDS.reduce(
      (product, table, input) =>
        (care >> input) & 1 ? product & (table ^ (((value >> input) & 1) - 1)) : product,
      -1,
    );
    const fixed = value >>> VARIABLE_WORDS.length;
    const free = ~(care >>> VARIABLE_WORDS.length) & (words - 1);
    forEachUse(form, term, (output) => {
      let subset = free;
      do {
        tables[output * words + (fixed | subset)] ^= bits;
        subset = (subset - 1) & free;
      } while (subset !== free);
    });
  }
  return Float64Array.from(form.inverted, (inverted, output) => {
    const one = patterns.weigh(tables, output * words);
    return inverted ^ dual ? 1 - one : one;
  });
}
