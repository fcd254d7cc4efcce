import type { Graph } from "../../ir/graph.js";
import type { Library } from "../../ir/library.js";
import { lighten, type LightNetlist } from "../../ir/light-netlist.js";
import { Budget, type Terms } from "../../work/budget.js";
import { stopwatch } from "../../work/ledger.js";
import { openParcel, type Parcel } from "../../work/parcel.js";
import { defineTask } from "../../work/task.js";
import { targetOf } from "../cells/target.js";
import { coverGraph, type CoverOptions } from "./cover-graph.js";

export interface CoverJob {
  readonly graph: Graph;
  readonly library: Parcel<Library>;
  readonly options: CoverOptions;
  /** If given, a job that starts past their deadline gives no cover. */
  readonly terms?: Terms;
}

export interface Covers {
  readonly netlists: LightNetlist[];
  readonly seconds: number;
}

export default defineTask("cover", (job: CoverJob): Covers => {
  const elapsed = stopwatch();
  const library = openParcel(job.library);
  const isLate = new Budget(Infinity, job.terms).isOverdue;
  const covers = isLate ? [] : coverGraph(job.graph, targetOf(library), job.options);
  return { netlists: covers.map((cover) => lighten(cover, library)), seconds: elapsed() };
});
