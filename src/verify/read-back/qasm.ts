import type { ReversibleCircuit } from "../../ir/annotations.js";

const STATEMENT = /^(x|cx|ccx|swap) ((?:q\[\d+\],?)+);$/;
const LEGEND = /^\/\/ q\[(\d+)\]: (input|output) /;

/** Throws unless the text has the circuit's qubits, legend and gates. */
export function checkWrittenQasm(text: string, circuit: ReversibleCircuit, file: string): void {
  const lines = text.split("\n");
  const legend = lines.map((line) => LEGEND.exec(line)).filter((parts) => parts !== null);
  const linesOf = (role: string): number[] =>
    legend.filter((parts) => parts[2] === role).map((parts) => Number(parts[1]));
  const register = lines.indexOf(`qreg q[${Math.max(1, circuit.lineCount)}];`);
  const gates = lines
    .slice(register + 1)
    .filter((line) => line !== "" && !line.startsWith("//"))
    .map((line) => {
      const [, kind = line, operands = ""] = STATEMENT.exec(line) ?? [];
      return { kind, lines: (operands.match(/\d+/g) ?? []).map(Number) };
    });
  const read = [linesOf("input"), linesOf("output"), gates.flatMap(withoutSwap)];
  const wanted = [circuit.inputLines, circuit.outputLines, circuit.gates.flatMap(withoutSwap)];
  if (register >= 0 && JSON.stringify(read) === JSON.stringify(wanted)) return;
  throw new Error(`${file} is not written, since it would not read back as the circuit`);
}

function withoutSwap({ kind, lines }: { kind: string; lines: readonly number[] }): string[] {
  if (kind !== "swap") return [`${kind} ${lines.join()}`];
  return [lines, lines.toReversed(), lines].map((pair) => `cx ${pair.join()}`);
}
