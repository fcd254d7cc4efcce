import type { ErrorBound } from "./design.js";

export function formatPercent(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}

/** One line for whoever meets an approximated design, such as a comment in a written file. */
export function describeErrorBound({ metric, maxError }: ErrorBound): string {
  const rate = metric === "mean" ? "mean error rate of the outputs" : "rate of any wrong output";
  const limit = Number((100 * maxError).toPrecision(15));
  return `approximate, not equivalent to its source: the ${rate} is at most ${limit}%`;
}
