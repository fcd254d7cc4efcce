import { InputError } from "../../base/errors.js";
import type { Instance, Latch, Setting } from "../../ir/ports.js";
import type { Wiring } from "../names.js";
import { KEPT_NET } from "../network/keep.js";
import { yosysStateCell } from "../yosys/state-cells.js";
import { OUTPUTS_ATTRIBUTE, identifier } from "./syntax.js";

export function latchLines(
  { next, present, clock, initial }: Latch,
  wiring: Wiring,
  addedClock?: string,
): string[] {
  const state = wiring.inputs[present];
  const type = clock?.type ?? "re";
  if (type === "as")
    throw new InputError(`the asynchronous latch ${state} can be written only as BLIF`);
  const control = clock?.signal === undefined ? addedClock : wiring.outputs[clock.signal];
  const trigger = {
    re: `@(posedge ${control})`,
    fe: `@(negedge ${control})`,
    ah: `@* if (${control})`,
    al: `@* if (!${control})`,
  }[type];
  // The later assignment wins, so in simulation a glitch on the gate leaves no trace.
  const hold = type === "ah" || type === "al" ? ` else ${state} <= ${state};` : "";
  return [
    `  always ${trigger} ${state} <= ${wiring.outputs[next]};${hold}`,
    ...(initial === "0" || initial === "1" ? [`  initial ${state} = 1'b${initial};`] : []),
  ];
}

/** The input that a kept net is, if the instance stands for one. */
export function keptNetOf({ type, pins }: Instance): number | undefined {
  return type === KEPT_NET ? pins.find(({ name }) => name === "Y")?.signals[0] : undefined;
}

/** `isKnown` says that the library or the file declares the type. */
export function instanceLine(
  instance: Instance,
  name: string,
  wiring: Wiring,
  isKnown: boolean,
): string {
  const { type, pins } = instance;
  const kept = keptNetOf(instance);
  const driver = pins.find((pin) => pin.name === "A")?.signals[0];
  if (kept !== undefined && driver !== undefined)
    return `  assign ${wiring.inputs[kept]} = ${wiring.outputs[driver]};`;
  const connections = pins.map(({ name, direction, signals }) => {
    const nets = signals.map(
      (signal) => (direction === "input" ? wiring.outputs : wiring.inputs)[signal],
    );
    return `.${identifier(name)}(${nets.length === 1 ? nets[0] : `{${nets.reverse().join(", ")}}`})`;
  });
  const { attributes, parameters } = settingsOf(instance, isKnown);
  const attributeList = attributes
    .map(([name, value]) => `${identifier(name)} = ${value}`)
    .join(", ");
  const parameterList = parameters
    .map(([name, value]) => `.${identifier(name)}(${inPieces(value)})`)
    .join(", ");
  return [
    " ",
    ...(attributeList ? [`(* ${attributeList} *)`] : []),
    identifier(type),
    ...(parameterList ? [`#(${parameterList})`] : []),
    `${identifier(name)} (${connections.join(", ")});`,
  ].join(" ");
}

/** A Yosys flip-flop's model takes its `init` attribute as the parameter INIT. */
function settingsOf(
  instance: Instance,
  isKnown: boolean,
): Pick<Instance, "attributes" | "parameters"> {
  const { type, pins, attributes, parameters } = instance;
  if (yosysStateCell(type)) {
    const initial = attributes
      .filter(([name]) => name === "init")
      .map(([, value]): Setting => ["INIT", value]);
    return {
      attributes: attributes.filter(([name]) => name !== "init"),
      parameters: [...parameters, ...initial],
    };
  }
  if (isKnown || pins.length === 0) return instance;
  const outputs = pins.filter(({ direction }) => direction === "output").map(({ name }) => name);
  return {
    attributes: [...attributes, [OUTPUTS_ATTRIBUTE, JSON.stringify(outputs.join(" "))]],
    parameters,
  };
}

/** Simulators limit the length of a token, which a memory's contents can pass. */
function inPieces(literal: string): string {
  const pieces = /^\d+'b([01xz]+)$/.exec(literal)?.[1].match(/.{1,1024}/g) ?? [];
  if (pieces.length < 2) return literal;
  return `{${pieces.map((piece) => `${piece.length}'b${piece}`).join(",\n    ")}}`;
}
