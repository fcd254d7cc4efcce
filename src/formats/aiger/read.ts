// Biere, Heljanko and Wieringa, "AIGER 1.9 and Beyond" (2011), in its text and binary forms.
import { range } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { checkLimit } from "../limits.js";
import { flatten } from "../network/flatten.js";
import { createModule, type Module } from "../network/module.js";
import { Driver, type Signal } from "../network/network.js";
import { nameFromFile, numberedName, type Source } from "../source.js";
import { asBuffer, decodeBytes, quote, splitWords } from "../text.js";

const PROPERTY_SECTIONS = ["bad-state", "invariant-constraint", "justice", "fairness"];
const NEWLINE = 0x0a;

export function readAiger(bytes: Uint8Array, source: Source): Design {
  return flatten(new AigerParser(asBuffer(bytes), source.file).parse(), new Map(), source);
}

class AigerParser {
  private readonly module: Module;
  private position = 0;
  private isBinary = false;
  private maxVariable = 0;

  constructor(
    private readonly buffer: Buffer,
    file: string,
  ) {
    this.module = createModule(nameFromFile(file), file);
  }

  parse(): Module {
    const { network, ports, latches } = this.module;
    const [inputCount, latchCount, outputCount, andCount] = this.header();
    const placed = (signal: Signal) => ({ signal, line: network.line });

    const inputs = range(inputCount).map((input) =>
      placed(this.defined(this.isBinary ? 2 * (input + 1) : this.literals("an input", 1)[0])),
    );
    for (let latch = 0; latch < latchCount; latch++) this.addLatch(2 * (inputCount + latch + 1));
    const outputs = range(outputCount).map(() =>
      placed(this.signal(this.literals("an output", 1)[0])),
    );
    for (let gate = 0; gate < andCount; gate++)
      this.addGate(2 * (inputCount + latchCount + gate + 1));

    const symbols = this.symbols({ i: inputCount, l: latchCount, o: outputCount });
    const nameOf = (kind: string, prefix: string, index: number, count: number): string =>
      symbols.get(kind + index) ?? numberedName(prefix, index, count);
    inputs.forEach(({ signal, line }, index) => {
      const name = nameOf("i", "pi", index, inputCount);
      ports.push({ name, direction: "input", signals: [signal], line });
    });
    outputs.forEach(({ signal, line }, index) => {
      const name = nameOf("o", "po", index, outputCount);
      ports.push({ name, direction: "output", signals: [signal], line });
    });
    latches.forEach(({ present }, index) => {
      network.names[present >> 1] = nameOf("l", "lo", index, latchCount);
    });
    return this.module;
  }

  private fail(cause: string): never {
    throw new InputError(cause, this.module.network.location());
  }

  private nextLine(): string | undefined {
    if (this.position >= this.buffer.length) return undefined;
    const newline = this.buffer.indexOf(NEWLINE, this.position);
    const end = newline < 0 ? this.buffer.length : newline;
    const text = decodeBytes(this.buffer.subarray(this.position, end)).trim();
    this.position = end + 1;
    this.module.network.line++;
    return text || this.nextContent();
  }

  private nextContent(): string | undefined {
    while (this.buffer[this.position] <= 0x20) {
      if (this.buffer[this.position++] === NEWLINE) this.module.network.line++;
    }
    return this.nextLine();
  }

  private header(): number[] {
    const [magic, ...words] = splitWords(this.nextLine() ?? "");
    if (
      !/^a[ai]g$/.test(magic) ||
      words.length < 5 ||
      words.length > 9 ||
      !words.every(isNumeral)
    ) {
      this.fail('expected the AIGER header "aig M I L O A" or "aag M I L O A"');
    }
    const [maxVariable, inputs, latches, outputs, ands, ...properties] = words.map(Number);
    const location = this.module.network.location();
    checkLimit("nodes", maxVariable, location);
    checkLimit("inputs", inputs + latches, location);
    checkLimit("outputs", outputs + latches, location);
    const section = PROPERTY_SECTIONS.find((_, index) => properties[index] > 0);
    if (section) this.fail(`the ${section} section of AIGER 1.9 is not supported`);
    if (inputs + latches + ands > maxVariable) this.fail("the header's M is less than I + L + A");
    if (2 * (latches + outputs + ands) > this.buffer.length) {
      this.fail("the file is truncated: it is too short for what its header lists");
    }
    this.isBinary = magic === "aig";
    this.maxVariable = this.isBinary ? inputs + latches + ands : maxVariable;
    return [inputs, latches, outputs, ands];
  }

  private literals(what: string, least: number, most = least): number[] {
    const line = this.nextLine() ?? this.fail(`the file is truncated: expected ${what}`);
    if (this.isBinary && this.position > this.buffer.length)
      this.fail(`the file is truncated in ${what}`);
    const words = splitWords(line);
    if (words.length < least || words.length > most || !words.every(isNumeral)) {
      this.fail(`expected ${what}, not ${quote(line)}`);
    }
    return words.map(Number);
  }

  /** The text form may number its variables with gaps, so there they are looked up by name. */
  private signal(literal: number): Signal {
    if (literal > 2 * this.maxVariable + 1)
      this.fail(`literal ${literal} is past the last variable`);
    if (literal < 2) return literal;
    const { network } = this.module;
    if (!this.isBinary) return network.net(String(literal & ~1)) ^ (literal & 1);
    while (network.size <= literal >> 1) network.newNet(String(2 * network.size));
    return literal;
  }

  private defined(literal: number): Signal {
    if (literal < 2 || literal % 2)
      this.fail(`literal ${literal} is constant or negated, so it cannot be defined`);
    return this.signal(literal);
  }

  private addLatch(implied: number): void {
    const [present, next, reset = 0] = this.isBinary
      ? [implied, ...this.literals("a latch", 1, 2)]
      : this.literals("a latch", 2, 3);
    if (reset > 1 && reset !== present) this.fail("a latch resets to 0, 1 or its own literal");
    this.module.latches.push({
      present: this.defined(present),
      next: this.signal(next),
      initial: reset === 0 ? "0" : reset === 1 ? "1" : "unknown",
      line: this.module.network.line,
    });
  }

  private addGate(implied: number): void {
    const [gate, left, right] = this.isBinary
      ? this.binaryGate(implied)
      : this.literals("an AND gate", 3);
    this.module.network.setDriver(
      this.defined(gate),
      Driver.and,
      this.signal(left),
      this.signal(right),
    );
  }

  private binaryGate(gate: number): number[] {
    const left = gate - this.delta();
    const right = left - this.delta();
    if (left === gate || !(right >= 0))
      this.fail(`AND gate ${gate} is damaged: its inputs are out of range`);
    return [gate, left, right];
  }

  /** Seven bits a byte, lowest first. The top bit says that more follow. */
  private delta(): number {
    for (let value = 0, weight = 1; this.position < this.buffer.length; weight *= 0x80) {
      const byte = this.buffer[this.position++];
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    return this.fail("the file is truncated: it ends among the AND gates");
  }

  private symbols(counts: Record<string, number>): Map<string, string> {
    const symbols = new Map<string, string>();
    for (let line = this.nextLine(); line && !line.startsWith("c"); line = this.nextLine()) {
      const [, kind, index, name] =
        /^([ilo])(\d+)\s+(.+)$/s.exec(line) ??
        this.fail(`expected a symbol or "c", not ${quote(line)}`);
      if (Number(index) >= counts[kind])
        this.fail(`symbol ${kind}${index} names nothing in the header`);
      symbols.set(kind + Number(index), name);
    }
    return symbols;
  }
}

const isNumeral = (word: string): boolean => /^\d+$/.test(word);
