// The ports and boundaries of a design against those of its written copy. Unlike `cec`, this guesses
// nothing: a writer keeps their order, so each is compared with the one in its place.
import { isDeepStrictEqual } from "node:util";
import type { OutputFormat } from "../../formats/extensions.js";
import { portGroups } from "../../formats/network/port-groups.js";
import { external, instancesOf, latchesOf } from "../../formats/writing.js";
import { fromLiteral } from "../../formats/yosys/constants.js";
import { range } from "../../base/arrays.js";
import type { Design } from "../../ir/design.js";
import { DUPLICATE_SUFFIX, partnersOf, stem, type PortMatch } from "../../ir/match-ports.js";
import type { Instance, Latch, Setting } from "../../ir/ports.js";

export type CircuitFormat = Exclude<OutputFormat, "dot" | "svg" | "qasm">;

/** The copy is not the design. */
export class Discrepancy extends Error {}

/** These declare buses and signs, and keep inputs and outputs in one list. */
const WITH_DECLARATIONS: readonly CircuitFormat[] = ["verilog", "json", "ir"];
const WITH_IMPLIED_CLOCK: readonly CircuitFormat[] = ["aiger", "aag", "bench"];
/** Every format can spell such a name. */
const PLAIN_NAME = /^[\w$.[\]]+$/;
const MAX_NAMES_SHOWN = 3;

/** Also lists what the format had to give up. Throws a `Discrepancy` for anything else that changed. */
export function matchInterfaces(
  design: Design,
  copy: Design,
  format: CircuitFormat,
): { match: PortMatch; losses: string[] } {
  const losses = comparePorts(design, copy, format);
  const [inputs, outputs] = [design.inputs, design.outputs].map((ports) =>
    external(ports, range(ports.length)).map((port): [number, number] => [port, port]),
  );
  const pairs = { inputs, outputs };
  for (const [latch, other] of zip("latches", latchesOf(design), latchesOf(copy))) {
    compareLatches(latch, other, design.inputs[latch.present].name, format, pairs);
  }
  for (const [instance, other] of zip("instances", instancesOf(design), instancesOf(copy))) {
    compareInstances(instance, other, format, pairs);
  }
  expect("the number of signals into the logic", design.inputs.length, copy.inputs.length);
  return { match: { inputs: partnersOf(inputs, design), outputs }, losses };
}

type Pairs = Record<"inputs" | "outputs", [number, number][]>;

function expect(what: string, wanted: unknown, found: unknown): void {
  if (wanted === found || isDeepStrictEqual(wanted, found)) return;
  const text = (value: unknown): string => JSON.stringify(value) ?? "absent";
  throw new Discrepancy(`${what} is ${text(found)}, not ${text(wanted)}`);
}

function zip<Item>(what: string, own: readonly Item[], read: readonly Item[]): [Item, Item][] {
  expect(`the number of ${what}`, own.length, read.length);
  return own.map((item, index) => [item, read[index]]);
}

interface Declaration {
  readonly name: string;
  readonly shape: string;
}

function declarationsOf(design: Design, format: CircuitFormat): Declaration[] {
  if (format === "bristol") {
    // Its values have widths, but no names.
    return portGroups(design)
      .sort((one, other) => one.direction.localeCompare(other.direction))
      .map(({ direction, members }, place) => ({
        name: String(place),
        shape: `${direction} of width ${members.length}`,
      }));
  }
  if (WITH_DECLARATIONS.includes(format)) {
    return portGroups(design).map(({ name, direction, range, signed, inout }) => ({
      name,
      shape: `${inout ? "inout" : direction}${signed ? " signed" : ""}${range ? ` [${range.left}:${range.right}]` : ""}`,
    }));
  }
  return (["input", "output"] as const).flatMap((shape) => {
    const ports = design[`${shape}s`];
    return external(ports, ports).map(({ name }) => ({ name, shape }));
  });
}

function comparePorts(design: Design, copy: Design, format: CircuitFormat): string[] {
  const ports = zip("ports", declarationsOf(design, format), declarationsOf(copy, format));
  const taken = new Set(ports.map(([, { name }]) => name));
  const renamed: string[] = [];
  for (const [{ name, shape }, other] of ports) {
    expect(`port ${name}`, shape, other.shape);
    if (other.name === name) continue;
    // As a latch's control in BLIF, NIL means that there is none.
    const isDuplicate =
      other.name.includes(DUPLICATE_SUFFIX) && (taken.has(name) || name === "NIL");
    const isForced = (isDuplicate || !PLAIN_NAME.test(name)) && stem(name) === stem(other.name);
    if (!isForced) expect(`the name of an ${shape}`, name, other.name);
    renamed.push(`${name} is ${other.name}`);
  }
  const signed = WITH_DECLARATIONS.includes(format)
    ? []
    : portGroups(design).filter((port) => port.signed);
  return [
    ...listed("the format cannot keep every port's name", renamed),
    ...listed(
      "the format cannot mark a port as signed",
      signed.map(({ name }) => name),
    ),
  ];
}

function listed(loss: string, items: readonly string[]): string[] {
  const more = items.length > MAX_NAMES_SHOWN ? ` and ${items.length - MAX_NAMES_SHOWN} more` : "";
  return items.length > 0 ? [`${loss}: ${items.slice(0, MAX_NAMES_SHOWN).join(", ")}${more}`] : [];
}

function compareLatches(
  latch: Latch,
  other: Latch,
  name: string,
  format: CircuitFormat,
  pairs: Pairs,
): void {
  const startOf = ({ initial }: Latch): string => (initial === "dont-care" ? "unknown" : initial);
  // BENCH has no unknown start, and 0 is one of the values that it allows.
  const start = format === "bench" && startOf(latch) === "unknown" ? "0" : startOf(latch);
  expect(`the initial value of ${name}`, start, startOf(other));
  expect(`the trigger of ${name}`, latch.clock?.type ?? "re", other.clock?.type ?? "re");
  pairs.inputs.push([latch.present, other.present]);
  pairs.outputs.push([latch.next, other.next]);
  if (WITH_IMPLIED_CLOCK.includes(format)) return;
  const [clock, otherClock] = [latch.clock?.signal, other.clock?.signal];
  expect(`whether ${name} has a clock`, clock !== undefined, otherClock !== undefined);
  if (clock !== undefined && otherClock !== undefined) pairs.outputs.push([clock, otherClock]);
}

function compareInstances(
  instance: Instance,
  other: Instance,
  format: CircuitFormat,
  pairs: Pairs,
): void {
  const { name } = instance;
  const spelling = (text: string): string => (PLAIN_NAME.test(text) ? text : stem(text));
  expect("an instance's name", stem(name), stem(other.name));
  expect(`the type of ${name}`, spelling(instance.type), spelling(other.type));
  for (const kind of ["parameters", "attributes"] as const) {
    const [wanted, found] = [instance, other].map(
      (side) => new Map(side[kind].map((setting) => [stem(setting[0]), setting])),
    );
    for (const key of new Set([...wanted.keys(), ...found.keys()])) {
      const [own, read] = [wanted.get(key), found.get(key)];
      if (own && read && isDeepStrictEqual(meaningOf(own, format), meaningOf(read, format)))
        continue;
      expect(`${key} of ${name}`, own?.[1], read?.[1]);
    }
  }
  const [bits, otherBits] = [instance, other].map(({ pins }) =>
    pins
      .flatMap((pin) =>
        pin.signals.map((signal, bit) => {
          const label = pin.signals.length > 1 ? `${pin.name}[${bit}]` : pin.name;
          return { label: `${pin.direction} ${stem(label)}`, direction: pin.direction, signal };
        }),
      )
      .sort(
        (one, another) => Number(one.label > another.label) - Number(one.label < another.label),
      ),
  );
  for (const [bit, otherBit] of zip(`pin bits of ${name}`, bits, otherBits)) {
    expect(`a pin of ${name}`, bit.label, otherBit.label);
    pairs[bit.direction === "input" ? "outputs" : "inputs"].push([bit.signal, otherBit.signal]);
  }
}

/** Only Verilog tells a negative number from its bits, and a real from its digits. */
function meaningOf([, literal]: Setting, format: CircuitFormat): unknown {
  const value = fromLiteral(literal);
  if (format !== "verilog") return "bits" in value ? value.bits : value.text;
  return [value, literal.startsWith('"'), literal.startsWith("-")];
}
