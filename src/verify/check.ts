import { formatPercent } from "../ir/error-bound.js";
import { checkErrorBound, type ErrorCheck } from "./error-rate.js";
import { InputError } from "../base/errors.js";
import { askTool } from "./referee.js";
import type { ToolLimits } from "../external/tool.js";
import type { Verdict } from "../ir/annotations.js";
import type { ErrorBound } from "../ir/design.js";
import type { Comparison } from "./comparison.js";
import { prove, replay, type Proof, type ProofOptions } from "./prove.js";

/** A verdict, worded for the user, with the figures behind it. */
export interface Finding {
  readonly message: string;
  readonly stats: { readonly verdict: Verdict } & Record<
    string,
    string | number | string[] | undefined
  >;
}

const MAX_OUTPUTS_SHOWN = 8;

export async function checkEquivalence(
  comparison: Comparison,
  referenceName: string,
  options: ProofOptions,
): Promise<Finding> {
  const { reference, body, dontCare, waypoints } = comparison;
  const proof = await prove(reference, body, { ...options, dontCare, waypoints });
  return describe(proof, comparison, referenceName, "--effort");
}

/** The tool's counterexample is believed only once it has been replayed. */
export async function checkByTool(
  comparison: Comparison,
  referenceName: string,
  tool: "abc" | "yosys",
  limits: ToolLimits,
): Promise<Finding> {
  const { reference, body, dontCare } = comparison;
  const outcome = await askTool(tool, [reference, body, dontCare], limits);
  const worded = (proof: Proof): Finding => describe(proof, comparison, referenceName, "--time");
  if (outcome === "proved") return worded({ verdict: "equivalent", stages: 1 });
  if (outcome === "unknown") return worded({ verdict: "undecided" });
  const counterexample = replay(reference, body, dontCare, outcome);
  if (!counterexample) throw new InputError(`${tool} gave a counterexample that does not replay`);
  return worded({ verdict: "not-equivalent", counterexample });
}

export async function checkBound(
  comparison: Comparison,
  referenceName: string,
  bound: ErrorBound,
  options: ProofOptions,
): Promise<Finding> {
  const { verdict, error, exact } = await countErrors(comparison, bound, options);
  const rate =
    error === undefined
      ? "too costly to count"
      : `${exact ? "" : verdict === "within-bound" ? "at most " : "at least "}${formatPercent(error)}`;
  const message =
    `${verdict}: the error rate (${bound.metric}) against ${referenceName} is ${rate}, ` +
    `and the bound is ${formatPercent(bound.maxError)}`;
  return { message, stats: { verdict, error, maxError: bound.maxError } };
}

/** Where the errors of the body cannot be counted, those of an earlier equal body may be. */
async function countErrors(
  { reference, body, dontCare, waypoints }: Comparison,
  bound: ErrorBound,
  options: ProofOptions,
): Promise<ErrorCheck> {
  const direct = checkErrorBound(reference, body, dontCare, bound);
  if (direct.verdict !== "undecided") return direct;
  for (const [index, earlier] of waypoints.entries()) {
    const between = waypoints.slice(index + 1);
    const { verdict } = await prove(earlier, body, { ...options, dontCare, waypoints: between });
    if (verdict === "equivalent") return checkErrorBound(reference, earlier, dontCare, bound);
    if (verdict === "undecided") break;
  }
  return direct;
}

function describe(
  proof: Proof,
  { inputs, outputs, dontCare }: Comparison,
  referenceName: string,
  limitOption: string,
): Finding {
  if (proof.verdict === "equivalent") {
    const message = `equivalent to ${referenceName}${dontCare ? " on the care set" : ""}`;
    return { message, stats: proof };
  }
  if (proof.verdict === "undecided") {
    const message = `undecided: no proof and no difference from ${referenceName} within the limit`;
    return { message: `${message} that ${limitOption} sets`, stats: proof };
  }
  const { inputs: values, differences } = proof.counterexample;
  const shown = differences
    .slice(0, MAX_OUTPUTS_SHOWN)
    .map(
      ({ output, expected }) =>
        `  ${outputs[output].name} is ${1 - expected}, but ${expected} in ${referenceName}`,
    );
  const more = differences.length - shown.length;
  const message = [
    `not equivalent to ${referenceName}`,
    ...shown,
    ...(more > 0 ? [`  and ${more} more`] : []),
    `  at ${inputs.map(({ name }, input) => `${name}=${values[input]}`).join(" ") || "all times"}`,
  ].join("\n");
  const differing = differences.map(({ output }) => outputs[output].name);
  return { message, stats: { verdict: proof.verdict, counterexample: values.join(""), differing } };
}
