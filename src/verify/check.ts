import { formatPercent } from "../ir/error-bound.js";
import { checkErrorBound, type ErrorCheck } from "./error-rate.js";
import { InputError } from "../base/errors.js";
import { askTool } from "./referee.js";
import { DEFAULT_TOOL_SECONDS } from "../external/tool.js";
import type { Verdict } from "../ir/annotations.js";
import type { ErrorBound } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { TRUE } from "../ir/graph.js";
import type { Comparison } from "./comparison.js";
import { prove, replay, type Proof, type ProofOptions } from "./prove.js";

/** A verdict, worded for the user, with the figures behind it. */
export interface Finding {
  readonly message: string;
  readonly stats: { readonly verdict: Verdict | "unverified" } & Record<
    string,
    string | number | string[] | undefined
  >;
  /** Why it says less than it seems to. */
  readonly caveat?: string;
}

export const PROOF_ENGINES = ["builtin", "abc", "yosys"] as const;

export interface CheckOptions extends Omit<ProofOptions, "dontCare" | "waypoints"> {
  readonly engine?: (typeof PROOF_ENGINES)[number];
  /** The time that an outside tool may take. */
  readonly seconds?: number;
  /** Prove this, in place of equivalence. */
  readonly errorBound?: ErrorBound;
}

const MAX_OUTPUTS_SHOWN = 8;

/** Proves or refutes a comparison, and says so if there is nothing in it to prove. */
export async function checkComparison(
  comparison: Comparison,
  referenceName: string,
  options: CheckOptions,
): Promise<Finding> {
  if (await caresForNothing(comparison, options)) {
    const message = `nothing was compared with ${referenceName}`;
    const caveat = "every output is a don't-care for every input, so nothing was compared";
    return { message, stats: { verdict: "unverified" }, caveat };
  }
  const { errorBound } = options;
  const finding = errorBound
    ? await checkBound(comparison, referenceName, errorBound, options)
    : describeProof(await proveComparison(comparison, options), comparison, referenceName, options);
  if (comparison.outputs.length === 0) {
    return { ...finding, caveat: "the design has no outputs, so nothing was compared" };
  }
  if (errorBound && errorBound.maxError >= 1) {
    return { ...finding, caveat: "every design is within an error bound of 100%" };
  }
  return finding;
}

async function caresForNothing(
  { dontCare, outputs }: Comparison,
  options: ProofOptions,
): Promise<boolean> {
  if (!dontCare || outputs.length === 0) return false;
  const everywhere = new GraphBuilder(dontCare.inputCount).finish(outputs.map(() => TRUE));
  const { verdict } = await prove(dontCare, everywhere, {
    ...options,
    effort: "fast",
    log: undefined,
  });
  return verdict === "equivalent";
}

/** An outside tool's counterexample is believed only once it has been replayed. */
export async function proveComparison(
  { reference, body, dontCare, waypoints }: Comparison,
  options: CheckOptions,
): Promise<Proof> {
  const { engine = "builtin", seconds = DEFAULT_TOOL_SECONDS, signal } = options;
  if (engine === "builtin") return prove(reference, body, { ...options, dontCare, waypoints });
  const outcome = await askTool(engine, [reference, body, dontCare], { seconds, signal });
  if (outcome === "proved") return { verdict: "equivalent", stages: 1 };
  if (outcome === "unknown") return { verdict: "undecided" };
  const counterexample = replay(reference, body, dontCare, outcome);
  if (!counterexample) throw new InputError(`${engine} gave a counterexample that does not replay`);
  return { verdict: "not-equivalent", counterexample };
}

async function checkBound(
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

export function describeProof(
  proof: Proof,
  { inputs, outputs, dontCare }: Comparison,
  referenceName: string,
  { engine = "builtin" }: CheckOptions = {},
  shownInputs?: ReadonlySet<number>,
): Finding {
  if (proof.verdict === "equivalent") {
    const message = `equivalent to ${referenceName}${dontCare ? " on the care set" : ""}`;
    return { message, stats: proof };
  }
  if (proof.verdict === "undecided") {
    const limitOption = engine === "builtin" ? "--effort" : "--time";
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
  const settings = inputs.flatMap(({ name }, input) =>
    shownInputs?.has(input) === false ? [] : [`${name}=${values[input]}`],
  );
  const message = [
    `not equivalent to ${referenceName}`,
    ...shown,
    ...(more > 0 ? [`  and ${more} more`] : []),
    `  at ${settings.join(" ") || "all times"}`,
  ].join("\n");
  const differing = differences.map(({ output }) => outputs[output].name);
  return { message, stats: { verdict: proof.verdict, counterexample: values.join(""), differing } };
}
