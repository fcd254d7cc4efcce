// What drives the inputs of the logic: ports' driving cells and boundaries' outputs.
import { InputError } from "../base/errors.js";
import type { Driver, Edge } from "../ir/constraints.js";
import type { DelayTable, EdgeTiming, Library, OpaqueArc } from "../ir/library.js";
import { atSlew, constantTable, lookUp, worstTable } from "./delay-table.js";
import type { Source } from "./environment.js";
import { libraryPinsOf } from "./terminals.js";

type Drive = Pick<Source, Edge | "maxCapacitance">;

export function portDrive(driver: Driver, library: Library | undefined): Drive {
  const slewOf = (edge: Edge): number => driver[`${edge}Transition`] ?? 0;
  if (driver.cell === undefined) {
    const ideal = (edge: Edge): EdgeTiming => ({
      delay: constantTable(0),
      slew: constantTable(slewOf(edge)),
    });
    return { rise: ideal("rise"), fall: ideal("fall") };
  }
  const { arcs, maxCapacitance } = drivingPinOf(driver, library);
  // The input delay is taken to hold the driving cell's own, so only what the load adds counts.
  const unloaded = (delay: DelayTable): number => lookUp(delay, 0, 0);
  const edges = worstEdges(arcs, (_, edge) => slewOf(edge), unloaded);
  return { ...edges, ...(maxCapacitance && { maxCapacitance }) };
}

/** The output that a driver names, with its arcs from one input. Throws if there is none. */
export function drivingPinOf({ cell = "", pin, fromPin }: Driver, library: Library | undefined) {
  const pins = libraryPinsOf(cell, library);
  if (!pins) throw new InputError(`the driving cell ${cell} is not in the library`);
  const output = pins.find(({ name, arcs }) => arcs.length > 0 && name === (pin ?? name));
  if (!output) throw new InputError(`${cell} has no timed output${pin ? ` ${pin}` : ""}`);
  const inputs = pins.filter(({ name }) => output.arcs.some(({ from }) => from === name));
  const input = inputs.find(({ name }) => name === (fromPin ?? name));
  if (!input) throw new InputError(`${cell} has no path from ${fromPin} to ${output.name}`);
  return { ...output, arcs: output.arcs.filter(({ from }) => from === input.name) };
}

/**
 * The slowest of the arcs as tables over the load, given the slew of each edge at their inputs and
 * how much to take off its delay.
 */
export function worstEdges<Way extends OpaqueArc>(
  arcs: readonly Way[],
  slewOf: (arc: Way, edge: Edge) => number,
  leadOf: (delay: DelayTable, arc: Way, edge: Edge) => number = () => 0,
): Pick<Source, Edge> {
  const worst = (edge: Edge): EdgeTiming => {
    const cases = arcs.flatMap((arc) => {
      const timing = arc[edge];
      if (!timing) return [];
      return causesOf(arc, edge).map((cause) => {
        const [delay, slew] = [timing.delay, timing.slew].map((table) =>
          atSlew(table, slewOf(arc, cause)),
        );
        const lead = leadOf(delay, arc, cause);
        return { delay: { ...delay, values: delay.values.map((value) => value - lead) }, slew };
      });
    });
    return {
      delay: worstTable(cases.map(({ delay }) => delay)),
      slew: worstTable(cases.map(({ slew }) => slew)),
    };
  };
  return { rise: worst("rise"), fall: worst("fall") };
}

/** The edges at an arc's input that give its output this one. */
export function causesOf({ sense, clockEdge }: OpaqueArc, edge: Edge): Edge[] {
  if (clockEdge) return [clockEdge];
  if (sense === "both") return ["rise", "fall"];
  return (sense === "positive") === (edge === "rise") ? ["rise"] : ["fall"];
}
