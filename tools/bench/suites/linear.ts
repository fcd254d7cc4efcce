// xor-share on the linear blocks against the best peer, and linear-decompose against its paper.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../../src/base/arrays.js";
import { fanoutCounts, firstGate, gateCount, nodeCount } from "../../../src/ir/graph.js";
import type { Graph } from "../../../src/ir/graph.js";
import { decodeDesign } from "../../../src/ir/serialize.js";
import { toGraph } from "../../../src/ir/to-graph.js";
import { geometricMean, noted, printTable, readTable, scratch, xorsyn } from "../harness.js";
import type { Bench } from "../harness.js";

const LINEAR_BLOCKS = /crc|secded|gf|mixcolumn/;
/** The paper's functions whose printed minterms and results agree. */
const SOUND_FUNCTIONS = [1, 2, 3, 4, 5, 6, 7, 11, 12, 13, 15, 19, 23, 24, 26, 28, 29, 30];

async function sharing(bench: Bench): Promise<void> {
  const rows = [];
  for (const { circuit, measure, best } of readTable(bench, "reference/peers.csv")) {
    if (measure !== "nodes" || !LINEAR_BLOCKS.test(circuit) || !bench.selects(circuit)) continue;
    const script = "axig; optimize --effort fast; xor-share; cec";
    const run = await xorsyn([join(bench.corpus, circuit), "-p", script, ...bench.flags]);
    const { nodes, xors } = run.result;
    const { seconds, verdict } = run;
    rows.push(noted({ circuit, xors, nodes, best, ratio: nodes / Number(best), seconds, verdict }));
  }
  const mean = { circuit: "geometric mean", ratio: geometricMean(rows.map((row) => row.ratio)) };
  printTable("xor-share: nodes over the best peer's", [...rows, mean]);
}

/** Gates as the paper counts them: an AND of any number of signals is one. */
function wideGateCount(graph: Graph): number {
  const readers = fanoutCounts(graph);
  const isAnd = (node: number): boolean => node >= firstGate(graph) && !graph.isXor[node];
  const absorbed = range(nodeCount(graph))
    .filter(isAnd)
    .flatMap((node) => [graph.fanin0[node], graph.fanin1[node]])
    .filter((fanin) => !(fanin & 1) && isAnd(fanin >> 1) && readers[fanin >> 1] === 1);
  return gateCount(graph) - absorbed.length;
}

async function decomposition(bench: Bench): Promise<void> {
  const published = readTable(bench, "published/020-table3.csv");
  const functions = readTable(bench, "published/020-table6.csv");
  const rows = [];
  for (const number of SOUND_FUNCTIONS) {
    const { circuit, inputs, on_set: onSet } = functions[number - 1];
    if (!bench.selects(circuit)) continue;
    const [source, result] = [scratch("pla"), scratch("xir")];
    const cubes = onSet
      .split(" ")
      .map((minterm) => `${Number(minterm).toString(2).padStart(Number(inputs), "0")} 1\n`);
    writeFileSync(source, `.i ${inputs}\n.o 1\n${cubes.join("")}.e\n`);
    const script = `linear-decompose; cec; write-ir "${result}"`;
    const { verdict } = await xorsyn([source, "-p", script, ...bench.flags]);
    const graph = toGraph(decodeDesign(readFileSync(result)).body);
    const paper = published[number - 1].proposed_gates;
    rows.push(
      noted({ circuit, nodes: gateCount(graph), gates: wideGateCount(graph), paper, verdict }),
    );
  }
  printTable("linear-decompose: gates beside those of Balasubramanian and Ardil", rows);
}

export default async function linearLogic(bench: Bench): Promise<void> {
  await sharing(bench);
  await decomposition(bench);
}
