import { minBy } from "../../base/arrays.js";
import { FALSE, not } from "../../ir/graph.js";
import type { Library, PinLiteral, Storage } from "../../ir/library.js";
import type { Connection, ModuleInstance } from "../network/module.js";
import type { Network, Signal } from "../network/network.js";
import { yosysStateCell, type Control } from "./state-cells.js";

/**
 * The library's smallest flip-flop or latch in place of one of Yosys's, with any inverters left to
 * the logic. One with an initial value stays as it is, since a library cell has none.
 */
export function withLibraryStorage(
  instance: ModuleInstance,
  library: Library,
  network: Network,
): ModuleInstance {
  const register = yosysStateCell(instance.type);
  if (register?.kind !== "register" || !register.isSingleBit) return instance;
  if (instance.attributes?.some(([name]) => name === "init")) return instance;
  const { controls, resetValue } = register;
  const pin = (name: string): Signal =>
    instance.connections.find((connection) => connection.pin === name)?.signals[0] ?? FALSE;
  const whenActive = (control: Control): Signal | undefined => {
    const given = controls[control];
    return given && pin(given.pin) ^ Number(given.active === "0");
  };
  const clock = whenActive("clock") ?? whenActive("enable");
  if (
    clock === undefined ||
    (controls.clock && controls.enable) ||
    controls.load ||
    controls["sync-reset"]
  )
    return instance;
  const clear = whenActive(resetValue === "0" ? "reset" : "clear");
  const preset = whenActive(resetValue === "1" ? "reset" : "set");

  const fits = (storage: Storage): boolean =>
    storage.isEdgeTriggered === Boolean(controls.clock) &&
    (clear === undefined || storage.clear !== undefined) &&
    (preset === undefined || storage.preset !== undefined) &&
    (clear === undefined || preset === undefined || storage.clearWins);
  const candidates = library.opaqueCells.flatMap(({ name, storage, dontUse }) =>
    storage && !dontUse && fits(storage) ? [{ name, storage }] : [],
  );
  if (candidates.length === 0) return instance;
  // An inverter in the clock skews it, so a cell of the right edge is worth any area.
  const direct = candidates.filter(({ storage }) => Number(storage.clock.inverted) === (clock & 1));
  const { name: type, storage } = minBy(
    direct.length > 0 ? direct : candidates,
    (cell) => cell.storage.area,
  );
  const connect = (literal: PinLiteral | undefined, signal = FALSE): Connection[] =>
    literal ? [{ pin: literal.pin, signals: [signal ^ Number(literal.inverted)] }] : [];
  const connections = [
    ...connect(storage.clock, clock),
    ...connect(storage.data, pin("D")),
    ...connect(storage.clear, clear),
    ...connect(storage.preset, preset),
    {
      pin: storage.output.pin,
      signals: [storage.output.inverted ? complementNet(network, pin("Q")) : pin("Q")],
    },
  ];
  return { ...instance, type, connections };
}

/** A new net, whose complement drives the given one. */
function complementNet(network: Network, net: Signal): Signal {
  const inverse = network.newNet(`${network.names[net >> 1]}_n`);
  network.drive(net, not(inverse));
  return inverse;
}
