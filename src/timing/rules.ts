import { NONE } from "../graph/editable-netlist.js";
import { inputNet } from "../ir/netlist.js";
import type { Timer } from "./timer.js";

/** A net that is past a limit. */
export interface Violation {
  readonly rule: "fan-out" | "transition" | "capacitance";
  /** In the timer's netlist. */
  readonly net: number;
  readonly value: number;
  readonly limit: number;
}

const TOLERANCE = 1e-6;

/** The nets that break a design rule. Clocks are left to the clock tree. */
export function violationsOf(timer: Timer): Violation[] {
  const { netlist, environment } = timer;
  const { rules, sources, sinks } = environment;
  const violations: Violation[] = [];
  for (let net = inputNet(0); net < netlist.nodeLimit; net++) {
    if (netlist.readerCount[net] === 0) continue;
    const node = netlist.driver[net];
    const driver: { maxCapacitance?: number; maxTransition?: number } = netlist.isInput(node)
      ? sources[net - inputNet(0)]
      : netlist.cells[netlist.cellIndex[node]].outputs[net - node];
    const readers: { maxTransition?: number; isClock?: boolean }[] = [];
    for (let pin = netlist.firstReader[net]; pin !== NONE; pin = netlist.nextReader[pin]) {
      const reader = netlist.nodeOf(pin);
      readers.push(
        netlist.isOutput(reader)
          ? sinks[reader - netlist.firstOutput]
          : netlist.cells[netlist.cellIndex[reader]].inputs[netlist.placeOf(pin)],
      );
    }
    if (readers.some(({ isClock }) => isClock)) continue;
    const check = (rule: Violation["rule"], value: number, limits: (number | undefined)[]) => {
      const limit = limits.reduce<number>(
        (least, each) => Math.min(least, each ?? least),
        Infinity,
      );
      if (value > limit + TOLERANCE) violations.push({ rule, net, value, limit });
    };
    check("fan-out", readers.length, [rules.maxFanout]);
    if (!rules.heedsLibrary) continue;
    check("capacitance", timer.load(net), [rules.maxCapacitance, driver.maxCapacitance]);
    const transitions = [rules, driver, ...readers].map(({ maxTransition }) => maxTransition);
    check("transition", timer.slew(net), transitions);
  }
  return violations;
}
