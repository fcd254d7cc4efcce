import { restructureForDelay, type DelayOptions } from "../blocks/for-delay.js";
import type { Graph } from "../ir/graph.js";
import { stopwatch } from "../work/ledger.js";
import { defineTask } from "../work/task.js";

export default defineTask(
  "timed-structures",
  ({ graph, ...options }: DelayOptions & { graph: Graph }) => {
    const elapsed = stopwatch();
    return { points: restructureForDelay(graph, options), seconds: elapsed() };
  },
);
