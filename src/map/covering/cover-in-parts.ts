// The cover of least area for a large graph. The workers share its parts, which agree beforehand on
// the phase of each signal that crosses a border.
import { minBy } from "../../base/arrays.js";
import { partition } from "../../graph/partition.js";
import type { Region } from "../../graph/region.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { firstGate, gateCount, nodeCount, type Graph } from "../../ir/graph.js";
import type { Library } from "../../ir/library.js";
import { withCells } from "../../ir/light-netlist.js";
import { NetlistBuilder, inputNet, netlistArea, type Netlist } from "../../ir/netlist.js";
import { Random } from "../../logic/random.js";
import { parcelOf } from "../../work/parcel.js";
import type { WorkerPool } from "../../work/pool.js";
import { pinNets } from "../cells/gates.js";
import { targetOf } from "../cells/target.js";
import { toPhased, withInverters } from "../phases/phased-netlist.js";
import type { CoverEffort } from "./cover-graph.js";
import coverTask from "./cover.worker.js";

export interface PartsSettings {
  readonly effort: CoverEffort;
  readonly maxPartGates: number;
  readonly pool: WorkerPool;
  readonly seed: number;
}

export async function coverInParts(
  graph: Graph,
  library: Library,
  { effort, maxPartGates, pool, seed }: PartsSettings,
): Promise<Netlist> {
  const parts = partition(graph, maxPartGates, new Random(seed));
  const phases = borderPhases(graph);
  const parcel = parcelOf(library);
  const jobs = parts.map((part) => ({
    graph: inPhases(part, phases),
    library: parcel,
    options: { effort },
  }));
  const covers = await pool.map(coverTask, jobs);

  const target = targetOf(library);
  const inverter = target.gates[target.inverters[0]];
  const builder = new NetlistBuilder(graph.inputCount);
  const nets = new Int32Array(nodeCount(graph));
  for (let input = 0; input < graph.inputCount; input++) nets[input + 1] = inputNet(input);
  parts.forEach(({ leaves, roots }, index) => {
    const inputs = leaves.map((leaf) => nets[leaf]);
    const netlists = covers[index].netlists.map((netlist) => withCells(netlist, library));
    const outputs = builder.append(minBy(netlists, netlistArea), inputs);
    roots.forEach((root, output) => (nets[root >> 1] = outputs[output]));
  });
  const outputs = graph.outputs.map((output) => {
    const net = nets[output >> 1];
    if ((output & 1) === phases[output >> 1]) return net;
    return net < inputNet(0) ? 1 - net : builder.add(inverter.cell, pinNets(inverter, [net]));
  });
  // This merges the inverters that several parts put on one signal, and cancels those in series.
  const { phased, gates } = toPhased(builder.finish(outputs), target);
  return withInverters(phased, gates, inverter);
}

/** Per node, the phase that an output wants or else, for a gate, that of a NAND. */
function borderPhases(graph: Graph): Uint8Array {
  const phases = new Uint8Array(nodeCount(graph)).fill(1);
  for (const output of graph.outputs) phases[output >> 1] = output & 1;
  return phases.fill(0, 0, firstGate(graph));
}

function inPhases({ graph, leaves, roots }: Region, phases: Uint8Array): Graph {
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  const inputs = builder.inputs().map((input, index) => input ^ phases[leaves[index]]);
  const outputs = builder.append(graph, inputs);
  return builder.finish(outputs.map((output, index) => output ^ phases[roots[index] >> 1]));
}
