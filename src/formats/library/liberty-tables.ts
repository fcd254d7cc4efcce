// Liberty's lookup tables, whatever their templates and the order of their axes.
import { range } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import type { DelayTable } from "../../ir/library.js";
import { groupsOf, locationOf, type Group } from "./liberty-syntax.js";
import { numbersOf } from "./liberty-values.js";

type Role = "slews" | "loads";

/** Any other variable, such as another output's load, is held at its first point. */
const ROLES: Readonly<Partial<Record<string, Role>>> = {
  input_net_transition: "slews",
  input_transition_time: "slews",
  constrained_pin_transition: "slews",
  total_output_net_capacitance: "loads",
  output_net_pin_cap: "loads",
  related_pin_transition: "loads",
};

/** The usual order of the axes, for a table whose template is missing. */
const DELAY_ROLES: readonly Role[] = ["slews", "loads"];
const CONSTRAINT_ROLES: readonly Role[] = ["loads", "slews"];

interface Axis {
  /** Ascending and distinct. */
  readonly points: readonly number[];
  /** Where each of them stands among the file's own. */
  readonly places: readonly number[];
  readonly length: number;
}

const NO_AXIS: Axis = { points: [0], places: [0], length: 1 };

export class TableReader {
  private readonly templates: Map<string, Group>;
  /** Most tables share their axes. */
  private readonly axisBySpelling = new Map<string, Axis>();

  constructor(library: Group) {
    this.templates = new Map(
      groupsOf(library, "lu_table_template").map((group) => [group.names[0], group]),
    );
  }

  /** The table of that type in a timing group. */
  find(timing: Group, type: string): DelayTable | undefined {
    const table = timing.groups.find((group) => group.type === type);
    return table && this.read(table);
  }

  private read(table: Group): DelayTable {
    const values = numbersOf(table, "values") ?? [];
    const template = this.templates.get(table.names[0]);
    const usualRoles = table.type.endsWith("_constraint") ? CONSTRAINT_ROLES : DELAY_ROLES;
    const axes = { slews: NO_AXIS, loads: NO_AXIS };
    const strides = { slews: 0, loads: 0 };
    let size = 1;
    for (let number = 3; number >= 1 && values.length !== 1; number--) {
      const index = `index_${number}`;
      const axis = this.axis(table, index) ?? (template && this.axis(template, index));
      if (!axis) continue;
      const variable = template?.attributes.get(`variable_${number}`);
      const role = variable === undefined ? usualRoles.at(number - 1) : ROLES[variable];
      if (role) [axes[role], strides[role]] = [axis, size];
      size *= axis.length;
    }
    if (values.length !== size) {
      const cause = `the values of this ${table.type} table do not fit its indices`;
      throw new InputError(cause, locationOf(table));
    }
    const ordered: number[] = [];
    for (const row of axes.slews.places) {
      for (const column of axes.loads.places)
        ordered.push(values[row * strides.slews + column * strides.loads]);
    }
    return { slews: axes.slews.points, loads: axes.loads.points, values: ordered };
  }

  private axis(group: Group, index: string): Axis | undefined {
    const spelling = group.attributes.get(index) ?? "";
    const known = this.axisBySpelling.get(spelling);
    const given = known ? undefined : numbersOf(group, index);
    if (!given) return known;
    const places = range(given.length)
      .filter((place) => given.indexOf(given[place]) === place)
      .sort((one, other) => given[one] - given[other]);
    const axis = { points: places.map((place) => given[place]), places, length: given.length };
    this.axisBySpelling.set(spelling, axis);
    return axis;
  }
}
