import { buildFactoredTable } from "../factor/factor-table.js";
import type { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, TRUE, not, type Literal } from "../ir/graph.js";
import { VARIABLE_WORDS, cofactor } from "../logic/truth-table.js";
import type { TruthTable } from "../logic/truth-table.js";

/** How to build a function that has no disjoint-support decomposition. */
export type Style = "factored" | "shannon" | "davio";

export const STYLES: readonly Style[] = ["factored", "shannon", "davio"];

/** Beyond this a sum of products is no use, and the function is split on a variable instead. */
const MAX_CUBES = 48;

/**
 * Builds a function of some literals. Variables that enter it through one AND or XOR at the top,
 * and pairs that enter through one at the bottom, are taken out for as long as there are any.
 */
export function decompose(
  builder: GraphBuilder,
  table: TruthTable,
  variables: readonly Literal[],
  style: Style,
): Literal {
  function build(part: TruthTable, inputs: readonly Literal[]): Literal {
    const support = supportOf(part, inputs.length);
    if (support.length === 0) return part[0] & 1 ? TRUE : FALSE;
    return peelVariable(part, inputs, support) ?? mergePair(part, inputs, support) ?? prime();

    function prime(): Literal {
      const factored =
        style === "factored" && buildFactoredTable(builder, part, part, inputs, MAX_CUBES);
      return typeof factored === "number" ? factored : split(part, inputs, support);
    }
  }

  function peelVariable(part: TruthTable, inputs: readonly Literal[], support: number[]) {
    for (const variable of support) {
      const { mask, shift, stride } = axisOf(variable);
      let [lowAny, lowAll, highAny, highAll, sameAny] = [0, -1, 0, -1, 0];
      for (let word = 0; word < part.length; word++) {
        const low = part[word & ~stride];
        const high = part[word | stride] >>> shift;
        lowAny |= low;
        lowAll &= low;
        highAny |= high;
        highAll &= high;
        sameAny |= ~(low ^ high);
        if (lowAny & highAny & ~lowAll & ~highAll & sameAny & mask) break;
      }
      const input = inputs[variable];
      const rest = (value: number): Literal => build(cofactor(part, variable, value), inputs);
      if ((lowAny & mask) === 0) return builder.and(input, rest(1));
      if ((highAny & mask) === 0) return builder.and(not(input), rest(0));
      if ((~lowAll & mask) === 0) return builder.or(not(input), rest(1));
      if ((~highAll & mask) === 0) return builder.or(input, rest(0));
      if ((sameAny & mask) === 0) return builder.xor(input, rest(0));
    }
    return undefined;
  }

  function mergePair(part: TruthTable, inputs: readonly Literal[], support: number[]) {
    for (const second of support) {
      for (const first of support) {
        if (first === second) break;
        const odd = oddCorners(part, first, second);
        if (odd === 0) continue;
        // The gate takes the first variable's place, and the second is fixed to let it through.
        const corner = 31 - Math.clz32(odd);
        const [firstValue, secondValue] = [corner & 1, corner >> 1];
        const gate =
          odd === XOR_CORNERS
            ? builder.xor(inputs[first], inputs[second]) ^ secondValue
            : builder.and(inputs[first] ^ firstValue ^ 1, inputs[second] ^ secondValue ^ 1) ^
              firstValue ^
              1;
        return build(cofactor(part, second, secondValue), inputs.with(first, gate));
      }
    }
    return undefined;
  }

  /** Expands on the variable that leaves the simplest two parts. */
  function split(part: TruthTable, inputs: readonly Literal[], support: number[]): Literal {
    let best = { score: Infinity, select: FALSE, base: part, other: part };
    for (const variable of support) {
      const halves = [cofactor(part, variable, 0), cofactor(part, variable, 1)];
      const other =
        style === "davio" ? halves[0].map((word, at) => word ^ halves[1][at]) : halves[1];
      const otherScore = complexity(other, inputs.length);
      for (let value = 0; value < (style === "davio" ? 2 : 1); value++) {
        const base = halves[value];
        const score = complexity(base, inputs.length) + otherScore;
        if (score < best.score) best = { score, select: inputs[variable] ^ value, base, other };
      }
    }
    const [base, other] = [build(best.base, inputs), build(best.other, inputs)];
    if (style === "davio") return builder.xor(base, builder.and(best.select, other));
    return builder.mux(best.select, other, base);
  }

  return build(table, variables);
}

/** How to step from a minterm where a variable is 0 to the one where it is 1. */
function axisOf(variable: number): { mask: number; shift: number; stride: number } {
  if (variable < 5) return { mask: ~VARIABLE_WORDS[variable], shift: 1 << variable, stride: 0 };
  return { mask: -1, shift: 0, stride: 1 << (variable - 5) };
}

function supportOf(table: TruthTable, variableCount: number): number[] {
  const support = [];
  for (let variable = 0; variable < variableCount; variable++) {
    const { mask, shift, stride } = axisOf(variable);
    for (let word = 0; word < table.length; word++) {
      if (((table[word & ~stride] ^ (table[word | stride] >>> shift)) & mask) === 0) continue;
      support.push(variable);
      break;
    }
  }
  return support;
}

/** A rough guide to the size of a function's circuit. */
function complexity(table: TruthTable, variableCount: number): number {
  return 2 ** supportOf(table, variableCount).length;
}

const XOR_CORNERS = 0b0110;

/**
 * If two variables' four cofactors are only two functions, split as by an AND or an XOR, the set of
 * cofactors that stands apart; else 0. Bit `first + 2 * second` stands for a cofactor.
 */
function oddCorners(table: TruthTable, first: number, second: number): number {
  const [one, two] = [axisOf(first), axisOf(second)];
  const mask = one.mask & two.mask;
  let lone = 0b1111;
  let isXor = true;
  for (let word = 0; word < table.length && (isXor || lone !== 0); word++) {
    if (word & (one.stride | two.stride)) continue;
    const neither = table[word] & mask;
    const onlyFirst = (table[word | one.stride] >>> one.shift) & mask;
    const onlySecond = (table[word | two.stride] >>> two.shift) & mask;
    const both = (table[word | one.stride | two.stride] >>> (one.shift + two.shift)) & mask;
    if (onlyFirst !== onlySecond || neither !== both) isXor = false;
    if (onlyFirst !== onlySecond || onlyFirst !== both) lone &= ~1;
    if (neither !== onlySecond || neither !== both) lone &= ~2;
    if (neither !== onlyFirst || neither !== both) lone &= ~4;
    if (neither !== onlyFirst || neither !== onlySecond) lone &= ~8;
  }
  return isXor ? XOR_CORNERS : lone;
}
