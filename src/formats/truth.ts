import { range } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import { createDesign, type Design } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { buildTable } from "../ir/to-graph.js";
import { tableOf } from "../logic/truth-table.js";
import { checkLimit } from "./limits.js";
import { nameFromFile, type Source } from "./source.js";
import { contentLines, quote } from "./text.js";

/** A line of 0s and 1s per output, highest minterm first. Input 0 is a minterm's lowest bit. */
export function readTruth(text: string, { file }: Source): Design {
  const rows = [...contentLines(text)];
  const [[{ length }, firstLine]] = rows;
  const inputCount = Math.log2(length);
  if (!Number.isInteger(inputCount)) {
    const cause = `a truth table's length is a power of two, not ${length}`;
    throw new InputError(cause, { file, line: firstLine });
  }
  checkLimit("inputs in a truth table", inputCount, { file, line: firstLine });
  checkLimit("outputs", rows.length, { file });
  const builder = new GraphBuilder(inputCount);
  const outputs = rows.map(([row, line]) => {
    const stray = /[^01]/.exec(row);
    if (stray) throw new InputError(`expected 0 or 1, not ${quote(stray[0])}`, { file, line });
    if (row.length !== length) {
      throw new InputError(`this table has ${row.length} bits and the first has ${length}`, {
        file,
        line,
      });
    }
    const table = tableOf(inputCount, (minterm) => row[length - 1 - minterm] === "1");
    return buildTable(builder, table, builder.inputs());
  });
  return createDesign({
    name: nameFromFile(file),
    // These are the names that ABC gives.
    inputs: range(inputCount).map((input) => ({
      name: String.fromCharCode("a".charCodeAt(0) + input),
    })),
    outputs: outputs.map((_, output) => ({ name: `F${output}` })),
    body: builder.finish(outputs),
  });
}
