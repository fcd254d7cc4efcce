// What the nets at the edge of the logic become in a written netlist.
import type { Design } from "../ir/design.js";
import { KEPT_NET, MODULE_PORTS } from "./network/keep.js";
import { yosysStateCell } from "./yosys/state-cells.js";

export interface NetRoles {
  /** Per output, whether it is a port of a module, rather than a pin of a cell. */
  readonly isPort: readonly boolean[];
  /** Per input, whether an instance drives its net, which can then take an output port's name. */
  readonly isNameable: readonly boolean[];
  /** Per input, whether its net has three-state drivers. */
  readonly floats: readonly boolean[];
}

export function netRolesOf({ inputs, outputs, boundaries, library }: Design): NetRoles {
  const isPort = outputs.map(({ internal }) => !internal);
  const isNameable = inputs.map(() => false);
  const floats = inputs.map(({ inout }) => inout === true);
  const threeState = new Set(
    library?.opaqueCells.filter(({ reason }) => reason === "three-state").map(({ name }) => name),
  );
  for (const boundary of boundaries) {
    if (boundary.kind === "latch" || boundary.type === KEPT_NET) continue;
    const { type, pins } = boundary;
    const canFloat = threeState.has(type) || yosysStateCell(type)?.kind === "tristate";
    for (const { direction, signals } of pins) {
      for (const signal of signals) {
        if (direction === "input") {
          isPort[signal] ||= type === MODULE_PORTS;
        } else {
          isNameable[signal] = type !== MODULE_PORTS && inputs[signal].internal === true;
          floats[signal] ||= canFloat;
        }
      }
    }
  }
  return { isPort, isNameable, floats };
}
