import { not } from "../../ir/graph.js";

export interface ClauseSink {
  addClause(first: number, second?: number, third?: number): void;
}

/** Tseitin's clauses for `output = first AND second`, or for their XOR. */
export function addGateClauses(
  sink: ClauseSink,
  isXor: number,
  output: number,
  first: number,
  second: number,
): void {
  if (isXor) {
    sink.addClause(not(output), first, second);
    sink.addClause(not(output), not(first), not(second));
    sink.addClause(output, not(first), second);
    sink.addClause(output, first, not(second));
  } else {
    sink.addClause(not(output), first);
    sink.addClause(not(output), second);
    sink.addClause(output, not(first), not(second));
  }
}
