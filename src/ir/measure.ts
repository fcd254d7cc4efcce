import { match } from "ts-pattern";
import { countBits } from "../logic/bits.js";
import { inputWords, outputWords, type Cover } from "./cover.js";
import type { Body } from "./design.js";
import { andCount, andDepth, depth, gateCount, xorCount } from "./graph.js";
import { faninNets, instanceCount, netCount, netlistArea, netlistDelay } from "./netlist.js";
import type { Netlist } from "./netlist.js";

/** The size of a body. Each kind has the figures that make sense for it. */
export interface Measures {
  readonly terms?: number;
  readonly literals?: number;
  readonly nodes?: number;
  readonly ands?: number;
  readonly xors?: number;
  readonly depth?: number;
  readonly andDepth?: number;
  readonly cells?: number;
  readonly area?: number;
  readonly delay?: number;
}

/** A netlist's delay here is by one fixed delay per pin. Reports use the timer where there are tables. */
export function measure(body: Body): Measures {
  return match(body)
    .with({ kind: "cover" }, (cover) => ({ terms: cover.cubeCount, literals: literalCount(cover) }))
    .with({ kind: "graph" }, (graph) => ({
      nodes: gateCount(graph),
      ands: andCount(graph),
      xors: xorCount(graph),
      depth: depth(graph),
      andDepth: andDepth(graph),
    }))
    .with({ kind: "netlist" }, (netlist) => ({
      cells: instanceCount(netlist),
      area: netlistArea(netlist),
      delay: netlistDelay(netlist),
      depth: netlistDepth(netlist),
    }))
    .exhaustive();
}

/** A cube's literals count once for each output that uses it. */
export function literalCount(cover: Cover): number {
  const [perCube, perUses] = [inputWords(cover), outputWords(cover)];
  let count = 0;
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    count +=
      countBits(cover.care, cube * perCube, perCube) *
      countBits(cover.uses, cube * perUses, perUses);
  }
  return count;
}

function netlistDepth(netlist: Netlist): number {
  const level = new Int32Array(netCount(netlist));
  for (let instance = 0; instance < instanceCount(netlist); instance++) {
    const below = faninNets(netlist, instance).reduce((most, net) => Math.max(most, level[net]), 0);
    level.fill(below + 1, netlist.firstNet[instance], netlist.firstNet[instance + 1]);
  }
  return netlist.outputs.reduce((deepest, net) => Math.max(deepest, level[net]), 0);
}
