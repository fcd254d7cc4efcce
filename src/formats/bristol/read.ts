// Bristol Fashion and the older Bristol Format, in which secure-computation tools exchange circuits.
import { range } from "../../base/arrays.js";
import { InputError, type SourceLocation } from "../../base/errors.js";
import { createDesign, type Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { not, type Literal } from "../../ir/graph.js";
import type { Port } from "../../ir/ports.js";
import { checkLimit } from "../limits.js";
import { nameFromFile, type Source } from "../source.js";
import { contentLines, quote, splitWords } from "../text.js";

const UNDRIVEN = -1;

interface Line extends SourceLocation {
  readonly content: string;
}

interface Header {
  readonly gateCount: number;
  readonly wireCount: number;
  /** The widths of the values. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly lineCount: number;
}

const total = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + width, 0);
const isNumber = (word: string): boolean => /^\d+$/.test(word);

export function readBristol(text: string, { file }: Source): Design {
  const lines = Array.from(contentLines(text), ([content, line]) => ({ content, file, line }));
  const { gateCount, wireCount, inputs, outputs, lineCount } = readHeader(lines);
  const gates = lines.slice(lineCount);
  if (gates.length !== gateCount) {
    const cause = `the header counts ${gateCount} gates, but the file has ${gates.length}`;
    throw new InputError(cause, gates[gateCount] ?? lines.at(-1));
  }
  const builder = new GraphBuilder(total(inputs), gateCount);
  const wires = new Int32Array(wireCount).fill(UNDRIVEN);
  wires.set(reversedWithin(inputs, builder.inputs()));
  for (const gate of gates) addGate(builder, wires, gate);

  const firstOutput = wireCount - total(outputs);
  const missing = wires.indexOf(UNDRIVEN, firstOutput);
  if (missing >= 0) throw new InputError(`output wire ${missing} has no driver`, lines[0]);
  return createDesign({
    name: nameFromFile(file),
    inputs: portsOf("in", inputs),
    outputs: portsOf("out", outputs),
    body: builder.finish(reversedWithin(outputs, Array.from(wires.subarray(firstOutput)))),
  });
}

/** A bus lists its highest bit first, and a value its lowest. */
function reversedWithin(widths: readonly number[], literals: readonly Literal[]): Literal[] {
  let end = 0;
  return widths.flatMap((width) => literals.slice(end, (end += width)).reverse());
}

function portsOf(prefix: string, widths: readonly number[]): Port[] {
  return widths.flatMap((width, value): Port[] => {
    const name = prefix + value;
    if (width === 1) return [{ name }];
    return range(width)
      .reverse()
      .map((index) => ({ name: `${name}[${index}]`, bus: { name, index } }));
  });
}

function numbersOn(line: Line, expected: string, countOf: (first: number) => number): number[] {
  const words = splitWords(line.content);
  if (words.every(isNumber) && words.length === countOf(Number(words[0]))) return words.map(Number);
  throw new InputError(`expected ${expected}, not ${quote(line.content)}`, line);
}

function readHeader([first, second, third]: readonly Line[]): Header {
  const [gateCount, wireCount] = numbersOn(first, "the numbers of gates and of wires", () => 2);
  if (!second) throw new InputError("the file ends before the widths of its inputs", first);
  const valuesOn = (line: Line, what: string): number[] =>
    numbersOn(line, `the number of ${what} and the width of each`, (count) => count + 1).slice(1);
  // In the older format the third line is already a gate.
  const isFashion = third !== undefined && !/[a-z]/i.test(third.content);
  const old = isFashion ? [] : numbersOn(second, "the widths of two inputs and an output", () => 3);
  const inputs = isFashion ? valuesOn(second, "inputs") : old.slice(0, 2);
  const outputs = isFashion ? valuesOn(third, "outputs") : old.slice(2);
  checkLimit("inputs", total(inputs), second);
  checkLimit("outputs", total(outputs), isFashion ? third : second);
  checkLimit("nodes", wireCount, first);
  const needed = Math.max(total(inputs), total(outputs));
  if (wireCount < needed) {
    throw new InputError(`the ports need ${needed} wires, but there are ${wireCount}`, first);
  }
  return { gateCount, wireCount, inputs, outputs, lineCount: isFashion ? 3 : 2 };
}

/** The inputs that each type of gate has for each output. Only MAND has several outputs. */
const FAN_INS = new Map(Object.entries({ XOR: 2, AND: 2, MAND: 2, INV: 1, NOT: 1, EQ: 1, EQW: 1 }));

function addGate(builder: GraphBuilder, wires: Int32Array, line: Line): void {
  const fail = (cause: string): never => {
    throw new InputError(cause, line);
  };
  const words = splitWords(line.content);
  const type = (words.pop() ?? "").toUpperCase();
  const [inputCount, outputCount, ...pins] = words.map(Number);
  if (!words.every(isNumber) || pins.length !== inputCount + outputCount) {
    fail(`expected a gate such as "2 1 0 1 2 XOR", not ${quote(line.content)}`);
  }
  const fanIn = FAN_INS.get(type) ?? NaN;
  if (inputCount !== fanIn * outputCount || (outputCount !== 1 && type !== "MAND")) {
    fail(`there is no gate ${quote(type)} of ${inputCount} inputs and ${outputCount} outputs`);
  }
  const wireAt = (pin: number): Literal =>
    wires[pins[pin]] ?? fail(`there is no wire ${pins[pin]}: the header counts ${wires.length}`);
  const read = (pin: number): Literal =>
    wireAt(pin) === UNDRIVEN ? fail(`wire ${pins[pin]} is read before it is driven`) : wireAt(pin);
  const results = range(outputCount).map((output) => {
    if (type === "EQ") return pins[0] <= 1 ? pins[0] : fail(`EQ takes 0 or 1, not ${pins[0]}`);
    if (type === "EQW") return read(0);
    if (fanIn === 1) return not(read(0));
    const [left, right] = [read(output), read(outputCount + output)];
    return type === "XOR" ? builder.xor(left, right) : builder.and(left, right);
  });
  results.forEach((result, output) => {
    const pin = inputCount + output;
    if (wireAt(pin) !== UNDRIVEN) fail(`wire ${pins[pin]} is driven twice`);
    wires[pins[pin]] = result;
  });
}
