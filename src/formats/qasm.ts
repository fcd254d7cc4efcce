import { describeErrorBound } from "../ir/error-bound.js";
import type { ReversibleCircuit } from "../ir/annotations.js";
import type { Design } from "../ir/design.js";
import type { Port } from "../ir/ports.js";

/** OpenQASM 2 on one register. Comments say which qubit is which port. */
export function writeQasm(design: Design, circuit: ReversibleCircuit): string {
  const legend = (role: string, ports: readonly Port[], lines: readonly number[]): string[] =>
    ports.map(({ name }, port) => `// q[${lines[port]}]: ${role} ${name.replace(/[^ -~]/g, "?")}`);
  const statement = (kind: string, lines: readonly number[]): string =>
    `${kind} ${lines.map((line) => `q[${line}]`).join(",")};`;
  // The standard qelib1.inc has no swap, and the later ones that do forbid defining it again.
  const statements = circuit.gates.flatMap(({ kind, lines }) =>
    kind === "swap"
      ? [lines, lines.toReversed(), lines].map((pair) => statement("cx", pair))
      : [statement(kind, lines)],
  );
  return [
    "OPENQASM 2.0;",
    'include "qelib1.inc";',
    ...(design.errorBound ? [`// ${describeErrorBound(design.errorBound)}`] : []),
    "// Inputs end as they began. Every other qubit starts at 0, and ends at 0 unless it is an output.",
    ...legend("input", design.inputs, circuit.inputLines),
    ...legend("output", design.outputs, circuit.outputLines),
    // A register may not be empty.
    `qreg q[${Math.max(1, circuit.lineCount)}];`,
    ...statements,
    "",
  ].join("\n");
}
