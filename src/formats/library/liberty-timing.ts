// Reduces delay tables to one arc per path, read at a load and slew typical of the library.
import { minBy } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import type { Arc } from "../../ir/library.js";
import { groupsOf, type Group } from "./liberty-syntax.js";
import { amountOf, numbersOf } from "./liberty-values.js";

/** The typical load, in input pins of the smallest inverter. */
const TYPICAL_FANOUT = 3;

export class DelayModel {
  private readonly templates: Map<string, Group>;
  private readonly load: number;
  private readonly slew: number;

  constructor(
    library: Group,
    private readonly file: string,
  ) {
    this.templates = new Map(
      groupsOf(library, "lu_table_template").map((group) => [group.names[0], group]),
    );
    const pins = groupsOf(this.referenceCell(library) ?? library, "pin");
    const input = pins.find(({ attributes }) => attributes.get("direction") === "input");
    this.load = TYPICAL_FANOUT * ((input && amountOf(input, "capacitance", file)) ?? 0);
    // What that inverter's output does when its input is as slow: a few steps reach the fixed point.
    const transitions = pins
      .flatMap((pin) => groupsOf(pin, "timing"))
      .flatMap(({ groups }) => groups)
      .filter(({ type }) => type.endsWith("_transition"));
    const step = (slew: number): number =>
      transitions.reduce(
        (worst, table) => Math.max(worst, this.valueAt(table, this.load, slew)),
        0,
      );
    this.slew = step(step(step(0)));
  }

  /** The worst of an output's timing groups from one input, if it has any. */
  arc(output: Group, input: string): Arc | undefined {
    const arcs = groupsOf(output, "timing")
      .filter(({ attributes }) => attributes.get("related_pin")?.split(/\s+/).includes(input))
      .flatMap((timing) => [this.edge(timing, "rise"), this.edge(timing, "fall")])
      .filter((arc) => arc !== undefined);
    if (arcs.length === 0) return undefined;
    const worst = (key: keyof Arc): number =>
      Number(arcs.reduce((most, arc) => Math.max(most, arc[key]), 0).toPrecision(6));
    return { delay: worst("delay"), delayPerLoad: worst("delayPerLoad") };
  }

  private edge(timing: Group, edge: "rise" | "fall"): Arc | undefined {
    const table = timing.groups.find(
      ({ type }) => type === `cell_${edge}` || type === `${edge}_propagation`,
    );
    if (table) {
      const delay = this.valueAt(table, this.load, this.slew);
      const doubled = this.valueAt(table, 2 * this.load, this.slew);
      return { delay, delayPerLoad: this.load > 0 ? (doubled - delay) / this.load : 0 };
    }
    const intrinsic = numbersOf(timing, `intrinsic_${edge}`, this.file)?.[0];
    const delayPerLoad = amountOf(timing, `${edge}_resistance`, this.file) ?? 0;
    return intrinsic === undefined
      ? undefined
      : { delay: intrinsic + delayPerLoad * this.load, delayPerLoad };
  }

  /** The smallest inverter, or failing that the smallest cell with a function of some pin. */
  private referenceCell(library: Group): Group | undefined {
    const having = (formula: RegExp): Group[] =>
      groupsOf(library, "cell").filter(
        (cell) =>
          groupsOf(cell, "pin").every(({ attributes }) => !attributes.has("three_state")) &&
          groupsOf(cell, "pin").some(({ attributes }) =>
            formula.test(attributes.get("function") ?? ""),
          ),
      );
    const inverters = having(/^[\s(]*(![\s(]*\w+|\w+[\s)]*')[\s)]*$/).filter(
      (cell) => groupsOf(cell, "pin").length === 2,
    );
    const candidates = inverters.length > 0 ? inverters : having(/[A-Za-z]/);
    return candidates.length > 0
      ? minBy(candidates, (cell) => amountOf(cell, "area", this.file) ?? 0)
      : undefined;
  }

  /** Interpolates along each axis. Without a template, slew comes first and load second. */
  private valueAt(table: Group, load: number, slew: number): number {
    const template = this.templates.get(table.names[0]);
    const values = numbersOf(table, "values", this.file) ?? [];
    if (values.length === 1) return values[0];
    const axes = [1, 2, 3].flatMap((axis) => {
      const points =
        numbersOf(table, `index_${axis}`, this.file) ??
        (template && numbersOf(template, `index_${axis}`, this.file));
      const isLoad =
        template?.attributes.get(`variable_${axis}`)?.includes("capacitance") ?? axis > 1;
      return points ? [{ points, at: isLoad ? load : slew }] : [];
    });
    if (values.length !== axes.reduce((size, { points }) => size * points.length, 1)) {
      throw new InputError(`the values of this ${table.type} table do not fit its indices`, {
        file: this.file,
        line: table.line,
      });
    }
    const along = (axis: number, offset: number): number => {
      if (axis === axes.length) return values[offset];
      const { points, at } = axes[axis];
      const valueOf = (point: number): number => along(axis + 1, offset * points.length + point);
      const low = Math.max(
        0,
        Math.min(
          points.length - 2,
          points.findLastIndex((point) => point <= at),
        ),
      );
      const span = points[low + 1] - points[low];
      if (!(span > 0)) return valueOf(low);
      return valueOf(low) + ((valueOf(low + 1) - valueOf(low)) * (at - points[low])) / span;
    };
    return along(0, 0);
  }
}
