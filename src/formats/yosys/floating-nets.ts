// Turns multiplexers that can pass on a z into logic and three-state buffers.
import { FALSE, TRUE } from "../../ir/graph.js";
import type { Module } from "../network/module.js";
import type { Signal } from "../network/network.js";
import type { Bit } from "./json-schema.js";

export interface FloatingMux {
  readonly whenFalse: Bit;
  readonly whenTrue: Bit;
  readonly select: Bit;
  readonly output: Bit;
  readonly line: number;
}

/** What the rest of the module does with its bits. */
export interface BitUses {
  readonly read: ReadonlySet<Bit>;
  /** Driven by an instance or from outside. */
  readonly driven: ReadonlySet<Bit>;
  readonly outputs: ReadonlySet<Bit>;
}

interface Drive {
  readonly value: Signal;
  readonly enable: Signal;
}

/**
 * Each multiplexer gets a value and an enable, from those of its inputs. A buffer is needed only
 * where the result leaves the multiplexers, or meets another driver. Returns the bits that got one.
 */
export function buildFloatingNets(
  { network, instances }: Module,
  muxes: readonly FloatingMux[],
  zBits: ReadonlySet<Bit>,
  uses: BitUses,
  signalOf: (bit: Bit) => Signal,
): Set<Bit> {
  const drivers = new Map<Bit, FloatingMux[]>();
  for (const mux of muxes) drivers.set(mux.output, [...(drivers.get(mux.output) ?? []), mux]);
  const isShared = (bit: Bit): boolean =>
    uses.driven.has(bit) || (drivers.get(bit)?.length ?? 0) > 1;
  const isZ = (bit: Bit): boolean => zBits.has(bit) && !uses.driven.has(bit) && !drivers.has(bit);
  const drives = new Map(
    muxes.map((mux) => [mux, { value: network.newNet(), enable: network.newNet() }]),
  );
  const driveOf = (bit: Bit): Drive => {
    if (isZ(bit)) return { value: FALSE, enable: FALSE };
    const only = isShared(bit) ? undefined : drivers.get(bit)?.[0];
    return (only && drives.get(only)) ?? { value: signalOf(bit), enable: TRUE };
  };

  const readers = new Map<Bit, FloatingMux[]>();
  for (const mux of muxes)
    for (const bit of [mux.whenFalse, mux.whenTrue])
      readers.set(bit, [...(readers.get(bit) ?? []), mux]);
  const floating = new Set(
    muxes.filter(({ whenFalse, whenTrue }) => isZ(whenFalse) || isZ(whenTrue)),
  );
  for (const { output } of floating)
    if (!isShared(output)) for (const reader of readers.get(output) ?? []) floating.add(reader);

  const buffered = new Set<Bit>();
  const addBuffer = (bit: Bit, { value, enable }: Drive): void => {
    const net = signalOf(bit);
    const connections = Object.entries({ A: value, E: enable, Y: net }).map(([pin, signal]) => ({
      pin,
      signals: [signal],
    }));
    const name = `${network.names[net >> 1]}_driver${instances.length}`;
    instances.push({ type: "$_TBUF_", name, connections, line: network.line });
    buffered.add(bit);
  };
  for (const [mux, drive] of drives) {
    network.line = mux.line;
    const [low, high, select] = [
      driveOf(mux.whenFalse),
      driveOf(mux.whenTrue),
      signalOf(mux.select),
    ];
    const value = isZ(mux.whenFalse)
      ? high.value
      : isZ(mux.whenTrue)
        ? low.value
        : network.mux(select, high.value, low.value);
    network.drive(drive.value, value);
    network.drive(
      drive.enable,
      floating.has(mux) ? network.mux(select, high.enable, low.enable) : TRUE,
    );
    if (!floating.has(mux)) network.drive(signalOf(mux.output), drive.value);
    else if (uses.read.has(mux.output) || isShared(mux.output)) addBuffer(mux.output, drive);
  }
  for (const bit of zBits) {
    if (isZ(bit) && uses.outputs.has(bit)) addBuffer(bit, driveOf(bit));
    else if (isZ(bit)) network.drive(signalOf(bit), network.unknown());
  }
  return buffered;
}
