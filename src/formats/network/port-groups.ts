import type { Design } from "../../ir/design.js";
import type { Range } from "./module.js";

/** A port of the module as Verilog and Yosys see it: one bit or a bus. */
export interface PortGroup {
  readonly name: string;
  readonly direction: "input" | "output";
  /** Indices into the design's inputs or outputs, from the left end of `range` on. */
  readonly members: number[];
  range?: Range;
  readonly signed?: boolean;
  readonly inout?: boolean;
}

/** The module's own ports, in their declared order. */
export function portGroups(design: Design): PortGroup[] {
  const groups: (PortGroup & { position: number })[] = [];
  for (const direction of ["input", "output"] as const) {
    design[`${direction}s`].forEach(
      ({ name, bus, signed, inout, internal, position = 0 }, index) => {
        if (internal) return;
        const last = groups.at(-1);
        if (bus && last?.range && last.direction === direction && last.name === bus.name) {
          last.members.push(index);
          last.range = { left: last.range.left, right: bus.index };
          return;
        }
        const range = bus && { left: bus.index, right: bus.index };
        groups.push({
          name: bus?.name ?? name,
          direction,
          members: [index],
          range,
          signed,
          inout,
          position,
        });
      },
    );
  }
  return groups.sort((one, other) => one.position - other.position);
}
