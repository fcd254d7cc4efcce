import { range } from "../base/arrays.js";
import type { ReversibleCircuit } from "../ir/annotations.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { FALSE, TRUE, inputLiteral, type Graph, type Literal } from "../ir/graph.js";

/**
 * What the circuit leaves on its output lines, found by running it on symbols. Throws unless every
 * input line provably ends as it began and every spare line ends at 0.
 */
export function circuitToGraph(circuit: ReversibleCircuit): Graph {
  const builder = new GraphBuilder(circuit.inputLines.length);
  const start = new Array<Literal>(circuit.lineCount).fill(FALSE);
  circuit.inputLines.forEach((line, input) => (start[line] = inputLiteral(input)));
  const sums = range(circuit.lineCount).map((line) => new Sum(builder).add(start[line]));
  for (const { kind, lines } of circuit.gates) {
    const [first, second, third] = lines;
    if (kind === "x") sums[first].add(TRUE);
    else if (kind === "swap") [sums[first], sums[second]] = [sums[second], sums[first]];
    else if (kind === "cx") sums[second].add(sums[first].value());
    else sums[third].add(builder.and(sums[first].value(), sums[second].value()));
  }
  const outputs = new Set(circuit.outputLines);
  const dirty = sums.findIndex((sum, line) => sum.value() !== start[line] && !outputs.has(line));
  if (dirty >= 0) throw new Error(`the reversible circuit does not restore line ${dirty}`);
  return builder.finish(circuit.outputLines.map((line) => sums[line].asBalancedTree()));
}

/** A running XOR that notices when its last step is undone. */
class Sum {
  private readonly addends: Literal[] = [];
  private readonly partialSums = [FALSE];
  private complemented = 0;

  constructor(private readonly builder: GraphBuilder) {}

  value(): Literal {
    return this.partialSums[this.addends.length] ^ this.complemented;
  }

  asBalancedTree(): Literal {
    return this.builder.xorAll(this.addends) ^ this.complemented;
  }

  add(literal: Literal): this {
    const { isXor, fanin0, fanin1 } = this.builder;
    const [node, last] = [literal >> 1, this.addends.at(-1)];
    this.complemented ^= literal & 1;
    let addend = 2 * node;
    if (last === addend || (isXor[node] && (last === fanin0[node] || last === fanin1[node]))) {
      addend = last === addend ? FALSE : fanin0[node] ^ fanin1[node] ^ last;
      this.addends.pop();
      this.partialSums.pop();
    }
    if (addend !== FALSE) {
      this.partialSums.push(this.builder.xor(this.partialSums[this.addends.length], addend));
      this.addends.push(addend);
    }
    return this;
  }
}
