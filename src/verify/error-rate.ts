import { unlessTooLarge } from "../base/errors.js";
import type { Verdict } from "../ir/annotations.js";
import type { Body, ErrorBound } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, not, type Graph } from "../ir/graph.js";
import { toBdds } from "../ir/to-bdd.js";
import { toGraph } from "../ir/to-graph.js";
import { countMinterms } from "../logic/bdd-queries.js";
import { RegionCutter } from "../graph/region.js";
import { byTruthTable, literalProbability } from "../power/probability.js";

export interface ErrorCheck {
  readonly verdict: Exclude<Verdict, "equivalent">;
  /** The error rate; if not `exact`, a lower limit when it is too high, and else an upper limit. */
  readonly error?: number;
  readonly exact: boolean;
}

interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

const QUICK_TABLE_WORK = 2 ** 22;
const MAX_TABLE_WORK = 2 ** 30;
const MAX_BDD_NODES = 2 ** 21;

/**
 * Counts the inputs on which `body` differs from `source`, in whole numbers, and holds the rate
 * against the bound. Every input is equally likely, and a don't-care is never an error.
 */
export function checkErrorBound(
  source: Body,
  body: Body,
  dontCare: Body | undefined,
  { metric, maxError }: ErrorBound,
): ErrorCheck {
  const errors = errorGraph(source, body, dontCare);
  const patterns = 1n << BigInt(errors.inputCount);
  const judge = (numerator: bigint, denominator: bigint, exact: boolean): ErrorCheck => {
    const limit = decimalFraction(maxError);
    const within = numerator * limit.denominator <= limit.numerator * denominator;
    const error = toNumber({ numerator, denominator });
    return { verdict: within ? "within-bound" : "not-equivalent", error, exact };
  };
  if (metric === "any") {
    const count = unlessTooLarge(() => countOnes(anyOutput(errors))[0]);
    if (count !== undefined) return judge(count, patterns, true);
  }
  const counts = unlessTooLarge(() => countOnes(errors));
  if (!counts) return { verdict: "undecided", exact: false };
  const total = counts.reduce((sum, count) => sum + count, 0n);
  if (metric === "mean") return judge(total, patterns * BigInt(Math.max(1, counts.length)), true);

  // The union of the outputs' errors lies between the largest of them and their sum.
  const atMost = judge(total, patterns, false);
  if (atMost.verdict === "within-bound") return atMost;
  const largest = counts.reduce((most, count) => (count > most ? count : most), 0n);
  const atLeast = judge(largest, patterns, false);
  return atLeast.verdict === "not-equivalent" ? atLeast : { ...atMost, verdict: "undecided" };
}

/** Each output is 1 where the two bodies differ and it matters. */
function errorGraph(source: Body, body: Body, dontCare?: Body): Graph {
  const builder = new GraphBuilder(source.inputCount);
  const [wanted, given] = [builder.append(toGraph(source)), builder.append(toGraph(body))];
  const free = dontCare && builder.append(toGraph(dontCare));
  return builder.finish(
    wanted.map((literal, output) =>
      builder.and(builder.xor(literal, given[output]), not(free?.[output] ?? FALSE)),
    ),
  );
}

function anyOutput(graph: Graph): Graph {
  const builder = new GraphBuilder(graph.inputCount);
  return builder.finish([builder.orAll(builder.append(graph))]);
}

/** Per output, on how many assignments of all the graph's inputs it is 1. */
function countOnes(graph: Graph): bigint[] {
  const cutter = new RegionCutter(graph);
  return Array.from(graph.outputs, (output) => {
    const cone = cutter.cone([output]).graph;
    const count =
      unlessTooLarge(() => countByTable(cone, QUICK_TABLE_WORK)) ??
      unlessTooLarge(() => countByBdd(cone)) ??
      countByTable(cone, MAX_TABLE_WORK);
    return count << BigInt(graph.inputCount - cone.inputCount);
  });
}

function countByBdd(cone: Graph): bigint {
  const { bdd, outputs } = toBdds(cone, MAX_BDD_NODES);
  return countMinterms(bdd, outputs[0]);
}

/** With fair inputs every weight is a power of two, so the sum is not rounded. */
function countByTable(cone: Graph, maxWork: number): bigint {
  const { ones } = byTruthTable(cone, new Float64Array(cone.inputCount).fill(0.5), maxWork);
  return BigInt(literalProbability(ones, cone.outputs[0]) * 2 ** cone.inputCount);
}

/** The decimal that the user typed: 0.3 is three tenths, not the double just below. */
function decimalFraction(value: number): Fraction {
  const [mantissa, exponent] = value.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const places = digits.length - 1 - Number(exponent);
  return {
    numerator: BigInt(digits) * 10n ** BigInt(Math.max(0, -places)),
    denominator: 10n ** BigInt(Math.max(0, places)),
  };
}

/** Either part may be too large for a double. */
function toNumber({ numerator, denominator }: Fraction): number {
  const precision = 512;
  return Number((numerator << BigInt(precision)) / denominator) / 2 ** precision;
}
