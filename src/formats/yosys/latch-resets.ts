// Yosys folds a latch's reset into both its gate and its data. When the reset ends, the two race.
import { FALSE, TRUE, not } from "../../ir/graph.js";
import type { ModuleInstance } from "../network/module.js";
import { Driver, type Network, type Signal } from "../network/network.js";
import { quote, warnAt, type Warn } from "../text.js";
import { yosysStateCell, type Control } from "./state-cells.js";

const WINDOW_NETS = 128;
const MAX_CONTROLS = 4;

interface Latch {
  gate: Signal;
  data: Signal;
  /** What forces it to 0 and to 1. */
  readonly forces: [Signal, Signal];
}

/** The latch with a set or reset for each signal that opens it to a constant. */
export function withLatchResets(
  instance: ModuleInstance,
  network: Network,
  warn: Warn,
): ModuleInstance {
  const cell = yosysStateCell(instance.type);
  if (cell?.kind !== "register" || !cell.isSingleBit) return instance;
  const { controls, resetValue } = cell;
  if (controls.clock || !controls.enable) return instance;
  const pin = (name: string): Signal =>
    instance.connections.find((connection) => connection.pin === name)?.signals[0] ?? FALSE;
  const active = (control: Control): Signal => {
    const given = controls[control];
    return given ? pin(given.pin) ^ Number(given.active === "0") : FALSE;
  };
  const latch: Latch = {
    gate: active("enable"),
    data: pin("D"),
    forces: [
      active(resetValue === "0" ? "reset" : "clear"),
      active(resetValue === "1" ? "reset" : "set"),
    ],
  };
  network.line = instance.line;
  let found = 0;
  while (found < MAX_CONTROLS && extractControl(latch, network)) found++;
  const racer = sharedNets(latch, network).findLast((net) =>
    /^[^$]/.test(network.names[net] ?? ""),
  );
  if (racer !== undefined) {
    const [state, signal] = [pin("Q") >> 1, racer].map((net) => quote(network.names[net] ?? ""));
    warnAt(
      warn,
      network.location(),
      `the gate and the data of latch ${state} both depend on ${signal}, so they race`,
    );
  }
  return found > 0 ? { ...instance, ...cellFor(latch, pin("Q")) } : instance;
}

function cellFor(
  { gate, data, forces: [clear, set] }: Latch,
  state: Signal,
): Pick<ModuleInstance, "type" | "connections"> {
  const hasBoth = clear !== FALSE && set !== FALSE;
  const pins = {
    E: gate,
    ...(hasBoth ? { S: set, R: clear } : { R: clear || set }),
    D: data,
    Q: state,
  };
  return {
    type: hasBoth ? "$_DLATCHSR_PPP_" : `$_DLATCH_PP${Number(clear === FALSE)}_`,
    connections: Object.entries(pins).map(([pin, signal]) => ({ pin, signals: [signal] })),
  };
}

function extractControl(latch: Latch, network: Network): boolean {
  for (const net of sharedNets(latch, network)) {
    for (const control of [2 * net, 2 * net + 1]) {
      if (assuming(control, latch.gate, network) !== TRUE) continue;
      const value = assuming(control, latch.data, network);
      if (value > TRUE) continue;
      const { forces } = latch;
      forces[value] = network.or(forces[value], network.and(control, not(forces[1 - value])));
      latch.gate = assuming(not(control), latch.gate, network);
      latch.data = assuming(not(control), latch.data, network);
      return true;
    }
  }
  return false;
}

function faninsOf({ driver, left, right }: Network, net: number): Signal[] {
  if (driver[net] === Driver.and || driver[net] === Driver.xor) return [left[net], right[net]];
  return driver[net] === Driver.copy || driver[net] === Driver.choice ? [left[net]] : [];
}

/** The nets nearest to a signal, breadth first. */
function windowOf(signal: Signal, network: Network): Set<number> {
  const nets = new Set([signal >> 1]);
  for (const net of nets)
    if (nets.size < WINDOW_NETS) for (const fanin of faninsOf(network, net)) nets.add(fanin >> 1);
  nets.delete(0);
  return nets;
}

function sharedNets({ gate, data }: Latch, network: Network): number[] {
  const behindData = windowOf(data, network);
  return [...windowOf(gate, network)].filter((net) => behindData.has(net));
}

/** The signal, simplified within its window for the case that `fact` is 1. */
function assuming(fact: Signal, root: Signal, network: Network): Signal {
  const window = windowOf(root, network);
  const images = new Map([[fact >> 1, not(fact & 1)]]);
  const imageOf = (signal: Signal): Signal => {
    const net = signal >> 1;
    if (!images.has(net)) {
      images.set(net, 2 * net);
      const fanins = window.has(net) ? faninsOf(network, net) : [];
      const [left, right] = fanins.map(imageOf);
      if (left !== fanins[0] || right !== fanins[1]) {
        const operator = network.driver[net] === Driver.and ? "and" : "xor";
        images.set(net, right === undefined ? left : network[operator](left, right));
      }
    }
    return (images.get(net) ?? 0) ^ (signal & 1);
  };
  return imageOf(root);
}
