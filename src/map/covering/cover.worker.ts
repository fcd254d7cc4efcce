import { minBy } from "../../base/arrays.js";
import type { Graph } from "../../ir/graph.js";
import type { Library } from "../../ir/library.js";
import { lighten, type LightNetlist } from "../../ir/light-netlist.js";
import { netlistArea } from "../../ir/netlist.js";
import { openParcel, type Parcel } from "../../work/parcel.js";
import { defineTask } from "../../work/task.js";
import { targetOf } from "../cells/target.js";
import { coverGraph, type CoverEffort } from "./cover-graph.js";

export interface CoverJob {
  readonly graph: Graph;
  readonly library: Parcel<Library>;
  readonly effort: CoverEffort;
}

export default defineTask("cover", (job: CoverJob): LightNetlist => {
  const library = openParcel(job.library);
  const covers = coverGraph(job.graph, targetOf(library), { effort: job.effort });
  return lighten(minBy(covers, netlistArea), library);
});
