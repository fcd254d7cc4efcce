import type { Graph, Literal } from "../../ir/graph.js";
import { equivalences } from "../../verify/fraig.js";
import { defineTask } from "../../work/task.js";

/** Equal nodes that are hard to prove are few, and would be as hard in the final proof. */
const CHOICE_CONFLICTS = 50;

/** Gives pairs of literals that are proved equal. */
export default defineTask("equal-nodes", (graph: Graph): Int32Array => {
  const pairs: Literal[] = [];
  equivalences(graph, { maxConflicts: CHOICE_CONFLICTS }).forEach((leader, node) => {
    if (leader !== 2 * node) pairs.push(2 * node, leader);
  });
  return Int32Array.from(pairs);
});
