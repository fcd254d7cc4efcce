// Ten copies of a real design, each with its inputs shuffled, beside one copy.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../../../src/base/arrays.js";
import { readDesign, writeDesign } from "../../../src/formats/index.js";
import { createDesign } from "../../../src/ir/design.js";
import { GraphBuilder } from "../../../src/ir/graph-builder.js";
import { inputLiteral, type Graph } from "../../../src/ir/graph.js";
import { toGraph } from "../../../src/ir/to-graph.js";
import { Random } from "../../../src/logic/random.js";
import { noted, printTable, scratch, xorsynWithMemory, type Bench } from "../harness.js";

const COPIES = 10;

async function fileOfCopies(graph: Graph): Promise<string> {
  const random = new Random(1);
  const builder = new GraphBuilder(COPIES * graph.inputCount);
  const literals = range(COPIES).flatMap((copy) => {
    const own = range(graph.inputCount).map((at) => inputLiteral(copy * graph.inputCount + at));
    return builder.append(graph, random.shuffle(own));
  });
  const inputs = range(builder.inputCount).map((input) => ({ name: `x${input}` }));
  const outputs = literals.map((_, output) => ({ name: `y${output}` }));
  const design = createDesign({ name: "copies", inputs, outputs, body: builder.finish(literals) });
  const file = scratch("aig");
  writeFileSync(file, await writeDesign(design, "aiger"));
  return file;
}

export default async function copies(bench: Bench): Promise<void> {
  const source = join(bench.corpus, "designs", "ethernet.aig");
  const { body } = await readDesign(readFileSync(source), source);
  const library = join(bench.corpus, "lib", "mcnc.genlib");
  const files = { 1: source, [COPIES]: await fileOfCopies(toGraph(body)) };
  const rows = [];
  for (const [count, file] of Object.entries(files)) {
    const run = await xorsynWithMemory([
      file,
      "-l",
      library,
      "-o",
      scratch("blif"),
      ...bench.flags,
    ]);
    const { result, verdict, seconds, megabytes } = run;
    rows.push(noted({ copies: count, area: result.area, verdict, seconds, megabytes }));
  }
  printTable("Copies of ethernet in mcnc.genlib", rows);
}
