import type { CostModel } from "../costs/cost-model.js";
import type { Point } from "./front.js";

/** A point as reports show it: its `polarity`, and a number for each model. */
export type FrontRow = Readonly<Record<string, string | number>>;

export function frontRows(
  front: readonly Point[],
  models: readonly CostModel[],
  inputCount: number,
): FrontRow[] {
  return front.map(({ genes, costs }) => ({
    polarity: genes.subarray(0, inputCount).join(""),
    ...Object.fromEntries(models.map(({ name }, model) => [name, costs[model]])),
  }));
}

export async function frontCsv(rows: FrontRow[]): Promise<string> {
  const { stringify } = await import("csv-stringify/sync");
  return stringify(rows, { header: true });
}
