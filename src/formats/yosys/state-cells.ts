// Yosys's internal cells that hold state or drive a bus, which are boundaries.
import type { ModuleInstance, ModuleLatch } from "../network/module.js";
import type { Network } from "../network/network.js";

/** A control of a flip-flop or latch. */
export type Control = "clock" | "enable" | "reset" | "sync-reset" | "set" | "clear" | "load";

export interface ControlPin {
  readonly pin: string;
  /** The level or edge at which it acts, as a Verilog expression: a bit or a parameter. */
  readonly active: string;
}

export interface Register {
  readonly kind: "register";
  readonly outputs: readonly string[];
  /** One bit with its polarities in the type's name, rather than a word with parameters. */
  readonly isSingleBit: boolean;
  readonly hasData: boolean;
  readonly controls: Readonly<Partial<Record<Control, ControlPin>>>;
  /** What either kind of reset sets, as a Verilog expression. */
  readonly resetValue?: string;
  /** The synchronous reset acts only while enabled. */
  readonly enableGatesReset: boolean;
}

export type StateCell =
  Register | { readonly kind: "memory" | "tristate"; readonly outputs: readonly string[] };

/** Each family's controls in the order of its name's letters, as one-bit and as word cells. */
const FAMILIES: readonly (readonly [bit: string, word: string, controls: readonly Control[]])[] = [
  ["FF", "ff", []],
  ["DFF", "dff", ["clock"]],
  ["DFF", "adff", ["clock", "reset"]],
  ["DFFE", "dffe", ["clock", "enable"]],
  ["DFFE", "adffe", ["clock", "reset", "enable"]],
  ["SDFF", "sdff", ["clock", "sync-reset"]],
  ["SDFFE", "sdffe", ["clock", "sync-reset", "enable"]],
  ["SDFFCE", "sdffce", ["clock", "sync-reset", "enable"]],
  ["DFFSR", "dffsr", ["clock", "set", "clear"]],
  ["DFFSRE", "dffsre", ["clock", "set", "clear", "enable"]],
  ["ALDFF", "aldff", ["clock", "load"]],
  ["ALDFFE", "aldffe", ["clock", "load", "enable"]],
  ["DLATCH", "dlatch", ["enable"]],
  ["DLATCH", "adlatch", ["enable", "reset"]],
  ["DLATCHSR", "dlatchsr", ["enable", "set", "clear"]],
  ["SR", "sr", ["set", "clear"]],
];

const PINS: Readonly<Record<Control, readonly [bit: string, word: string]>> = {
  clock: ["C", "CLK"],
  enable: ["E", "EN"],
  reset: ["R", "ARST"],
  "sync-reset": ["R", "SRST"],
  set: ["S", "SET"],
  clear: ["R", "CLR"],
  load: ["L", "ALOAD"],
};

/** The one-bit cells that say no more than a BLIF latch does. */
export const LATCH_CELLS = [
  { type: "$_FF_", clock: undefined },
  { type: "$_DFF_P_", clock: { type: "re", pin: "C" } },
  { type: "$_DFF_N_", clock: { type: "fe", pin: "C" } },
  { type: "$_DLATCH_P_", clock: { type: "ah", pin: "E" } },
  { type: "$_DLATCH_N_", clock: { type: "al", pin: "E" } },
] as const;

export function yosysStateCell(type: string): StateCell | undefined {
  if (!type.startsWith("$")) return undefined;
  if (type === "$mem_v2") return { kind: "memory", outputs: ["RD_DATA"] };
  if (type === "$_TBUF_") return { kind: "tristate", outputs: ["Y"] };
  const [, bitFamily, letters = ""] = /^\$_([A-Z]+)_(?:([NP01]+)_)?$/.exec(type) ?? [];
  const polarities = letters.replace(/[01]/, "");
  const resetBit = /[01]/.exec(letters)?.[0];
  const family = FAMILIES.find(
    ([bit, word, controls]) =>
      type === `$${word}` || (bit === bitFamily && controls.length === polarities.length),
  );
  if (!family) return undefined;
  const [, word, controls] = family;
  const isSingleBit = bitFamily !== undefined;
  const pinOf = (control: Control, index: number): ControlPin => {
    const [bitPin, wordPin] = PINS[control];
    if (!isSingleBit) return { pin: wordPin, active: `${wordPin}_POLARITY` };
    return { pin: bitPin, active: polarities[index] === "P" ? "1" : "0" };
  };
  return {
    kind: "register",
    outputs: ["Q"],
    isSingleBit,
    hasData: word !== "sr",
    controls: Object.fromEntries(
      controls.map((control, index) => [control, pinOf(control, index)]),
    ),
    resetValue: isSingleBit ? resetBit : controls.includes("reset") ? "ARST_VALUE" : "SRST_VALUE",
    enableGatesReset: word === "sdffce",
  };
}

/** The instance as a plain latch, if it is one, so that every format can hold it. */
export function asLatch({
  type,
  connections,
  attributes,
  line,
}: ModuleInstance): ModuleLatch | undefined {
  const form = LATCH_CELLS.find((cell) => cell.type === type);
  if (!form) return undefined;
  const [next, present, signal] = ["D", "Q", form.clock?.pin].map(
    (name) => connections.find(({ pin }) => pin === name)?.signals[0],
  );
  if (next === undefined || present === undefined || (form.clock && signal === undefined))
    return undefined;
  const digit = attributes?.find(([name]) => name === "init")?.[1].at(-1);
  const initial = digit === "0" || digit === "1" ? digit : "unknown";
  return { next, present, initial, clock: form.clock && { type: form.clock.type, signal }, line };
}

/** The reverse, for a latch that has a clock. It is named after its net. */
export function asInstance(
  { next, present, clock, initial, line }: ModuleLatch,
  network: Network,
): ModuleInstance | undefined {
  const form = LATCH_CELLS.find((cell) => cell.clock?.type === clock?.type);
  if (!form?.clock || clock?.signal === undefined) return undefined;
  const pins = { D: next, Q: present, [form.clock.pin]: clock.signal };
  return {
    type: form.type,
    name: registerName(network.names[present >> 1]),
    connections: Object.entries(pins).map(([pin, signal]) => ({ pin, signals: [signal] })),
    attributes: initial === "0" || initial === "1" ? [["init", `1'b${initial}`]] : [],
    line,
  };
}

/** `count[3]` is held by `count_reg[3]`. */
export const registerName = (net?: string): string | undefined =>
  net?.replace(/(\[-?\d+\])?$/, "_reg$1");
