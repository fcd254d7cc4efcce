// The timing groups of a Liberty pin.
import type {
  Arc,
  EdgeTiming,
  OpaqueArc,
  OpaquePin,
  SetupCheck,
  TimingArc,
} from "../../ir/library.js";
import { dependsOn, type TruthTable } from "../../logic/truth-table.js";
import { constantTable, lookUp, resample } from "../../timing/delay-table.js";
import { senseOf } from "../../timing/skeleton.js";
import { groupsOf, type Group } from "./liberty-syntax.js";
import type { TableReader } from "./liberty-tables.js";
import { amountOf, numbersOf } from "./liberty-values.js";
import { worstArc } from "./typical-arcs.js";

type Edge = "rise" | "fall";
type Sense = TimingArc["sense"];

const EDGES = ["rise", "fall"] as const;
const SENSES: Readonly<Partial<Record<string, Sense>>> = {
  positive_unate: "positive",
  negative_unate: "negative",
  non_unate: "both",
};
const INSTANT = constantTable(0);

const relatedPins = ({ attributes }: Group): string[] =>
  (attributes.get("related_pin") ?? attributes.get("related_bus_pins"))?.match(/\S+/g) ?? [];
const givenSense = ({ attributes }: Group): Sense | undefined =>
  SENSES[attributes.get("timing_sense") ?? ""];

/** The arcs into a combinational output, or nothing if it has no tables. */
export function timingArcsOf(
  output: Group,
  inputs: readonly string[],
  table: TruthTable,
  tables: TableReader,
): TimingArc[] | undefined {
  const given = groupsOf(output, "timing").flatMap((timing) => {
    const edges = edgesOf(timing, tables);
    return (edges ? relatedPins(timing) : [])
      .map((pin) => inputs.indexOf(pin))
      .filter((input) => input >= 0)
      .map((input): TimingArc => {
        const sense = givenSense(timing) ?? senseOf(table, input, inputs.length);
        return { input, sense, ...edges };
      });
  });
  if (given.length === 0) return undefined;
  // A path or an edge without tables is taken to be like another, so that no path goes untimed.
  return inputs.flatMap((_, input) => {
    const own = given.filter((arc) => arc.input === input);
    if (own.length === 0 && dependsOn(table, input))
      own.push({ ...given[0], input, sense: senseOf(table, input, inputs.length) });
    if (EDGES.every((edge) => own.some((arc) => arc[edge]))) return own;
    return own.map((arc) => ({ ...arc, rise: arc.rise ?? arc.fall, fall: arc.fall ?? arc.rise }));
  });
}

function edgesOf(timing: Group, tables: TableReader): Pick<TimingArc, Edge> | undefined {
  const [rise, fall] = EDGES.map((edge): EdgeTiming | undefined => {
    const slew = tables.find(timing, `${edge}_transition`) ?? INSTANT;
    const whole = tables.find(timing, `cell_${edge}`);
    if (whole) return { delay: whole, slew };
    // A propagation table leaves out the time that the output takes to move.
    const part = tables.find(timing, `${edge}_propagation`);
    if (!part) return undefined;
    return {
      delay: resample([part, slew], (...at) => lookUp(part, ...at) + lookUp(slew, ...at)),
      slew,
    };
  });
  return (rise || fall) && { ...(rise && { rise }), ...(fall && { fall }) };
}

/** The worst path from an input at some load, in the older model that has no tables. */
export function linearArcOf(output: Group, input: string, load: number): Arc | undefined {
  const arcs = groupsOf(output, "timing")
    .filter((timing) => relatedPins(timing).includes(input))
    .flatMap((timing) =>
      EDGES.flatMap((edge) => {
        const intrinsic = numbersOf(timing, `intrinsic_${edge}`)?.[0];
        const delayPerLoad = amountOf(timing, `${edge}_resistance`) ?? 0;
        return intrinsic === undefined
          ? []
          : [{ delay: intrinsic + delayPerLoad * load, delayPerLoad }];
      }),
    );
  return arcs.length > 0 ? worstArc(arcs) : undefined;
}

/** The arcs into a pin of an opaque cell, and the times by which it must lead a clock. */
export function opaqueTimingOf(
  pin: Group,
  tables: TableReader,
): Pick<OpaquePin, "arcs" | "setups"> {
  const arcs: OpaqueArc[] = [];
  const setups: SetupCheck[] = [];
  for (const timing of groupsOf(pin, "timing")) {
    const type = timing.attributes.get("timing_type") ?? "combinational";
    const clockEdge = type.includes("rising") ? "rise" : "fall";
    if (/^(setup|recovery)_(rising|falling)$/.test(type)) {
      const [rise, fall] = EDGES.map((edge) => tables.find(timing, `${edge}_constraint`));
      for (const clock of relatedPins(timing))
        setups.push({ clock, clockEdge, ...(rise && { rise }), ...(fall && { fall }) });
      continue;
    }
    // As in OpenSTA, no path runs through an asynchronous set or reset.
    if (type === "clear" || type === "preset") continue;
    const edges = edgesOf(timing, tables);
    const sense = givenSense(timing) ?? "both";
    for (const from of edges ? relatedPins(timing) : [])
      arcs.push({ from, sense, ...(type.endsWith("_edge") && { clockEdge }), ...edges });
  }
  return { arcs, setups };
}
