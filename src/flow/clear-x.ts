// Makes a finished circuit leave X under every synchronous reset that does so in its source,
// and keeps glitches off its clocks and asynchronous controls where the source does.
import { readLibrary } from "../formats/index.js";
import { withRepairedBody, type Design } from "../ir/design.js";
import { FALSE, firstGate, nodeCount, type Graph, type Literal } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { NetlistBuilder, inputNet, type Netlist } from "../ir/netlist.js";
import { objectiveOf } from "../ir/objective.js";
import { toGraph } from "../ir/to-graph.js";
import { targetOf } from "../map/cells/target.js";
import { limitFanout, repeaterFor } from "../map/fanout.js";
import { Patcher, type Scorer } from "../map/resets/patcher.js";
import { repairResets } from "../map/resets/repair.js";
import { restoreOutputs } from "../map/resets/restore.js";
import { rate, scoreOfRating } from "../map/timed/aim.js";
import { analyseTiming } from "../timing/analysis.js";
import { Timer } from "../timing/timer.js";
import { findResets } from "../verify/resets/find-resets.js";
import { controlOutputs, findHazards } from "../verify/resets/hazards.js";
import { needsTimer } from "./map.js";
import { aimOf } from "./timed-plan.js";

export interface Clearing {
  readonly design: Design;
  /** Outputs: those with a reset, those that needed a repair, and those that none has mended. */
  readonly checked: number;
  readonly repaired: readonly number[];
  readonly left: readonly number[];
  /** The clocks and asynchronous controls that got the source's gates back. */
  readonly glitching: readonly number[];
}

/** A graph is repaired as a netlist of the operators that it is written with. */
const OPERATORS = `GATE not 0.001 Y=!A; PIN * INV 1 999 1 0 1 0
  GATE and 1 Y=A*B; PIN * NONINV 1 999 1 0 1 0
  GATE xor 1 Y=A*!B+!A*B; PIN * UNKNOWN 1 999 1 0 1 0`;

/** `library` has the cells for a netlist's repairs. */
export function clearX(design: Design, library: Library, maxFanout?: number): Clearing {
  const resets = findResets(design);
  const checked = new Set(resets.flatMap(({ outputs }) => outputs)).size;
  const controls = controlOutputs(design);
  if (checked + controls.length === 0)
    return { design, checked, repaired: [], left: [], glitching: [] };

  const { body, source = body, errorBound } = design;
  const cells =
    body.kind === "netlist" ? library : readLibrary(Buffer.from(OPERATORS), "operators");
  const start = body.kind === "netlist" ? body : asNetlist(toGraph(body), cells);
  const free = design.dontCare && toGraph(design.dontCare).outputs;
  const isExact = (output: number): boolean => !errorBound && (free?.[output] ?? FALSE) === FALSE;
  const reference = toGraph(source);
  const glitching = findHazards(reference, start, controls);
  const steady =
    glitching.length > 0 ? restoreOutputs(reference, start, glitching, targetOf(cells)) : undefined;
  const { steps, ...leaks } = repairResets(
    reference,
    steady ?? start,
    resets,
    (netlist) => new Patcher(netlist, targetOf(cells), scorerFor(design, library)),
    isExact,
  );
  const outputs = { ...leaks, glitching };
  const mended = steps.at(-1) ?? steady;
  if (!mended) return { design, checked, ...outputs };
  const result =
    body.kind !== "netlist"
      ? toGraph(mended)
      : maxFanout === undefined
        ? mended
        : limitFanout(mended, repeaterFor(targetOf(cells).gates, maxFanout), maxFanout);
  return {
    design: withRepairedBody(design, result),
    checked,
    ...outputs,
  };
}

/** Where timing counts, an edit is judged as timed mapping would judge it. */
function scorerFor(design: Design, library: Library): Scorer | undefined {
  const objective = objectiveOf(design);
  if (design.body.kind !== "netlist" || !needsTimer(objective, library)) return undefined;
  const { environment } = analyseTiming({ ...design, body: design.body, library }).timer;
  const aim = aimOf(objective, environment);
  return (netlist) => {
    const timer = new Timer(netlist, environment);
    return () => scoreOfRating(rate(timer), aim);
  };
}

function asNetlist(graph: Graph, { cells: [inverter, and, xor] }: Library): Netlist {
  const builder = new NetlistBuilder(graph.inputCount);
  const nets = new Map([
    [0, 0],
    [1, 1],
  ]);
  for (let input = 0; input < graph.inputCount; input++) nets.set(2 * (input + 1), inputNet(input));
  const netOf = (literal: Literal): number => {
    const net = nets.get(literal) ?? builder.add(inverter, [netOf(literal ^ 1)]);
    nets.set(literal, net);
    return net;
  };
  for (let node = firstGate(graph); node < nodeCount(graph); node++) {
    const fanins = [graph.fanin0[node], graph.fanin1[node]].map(netOf);
    nets.set(2 * node, builder.add(graph.isXor[node] ? xor : and, fanins));
  }
  return builder.finish(graph.outputs.map(netOf));
}
