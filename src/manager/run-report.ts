import { unlessTooLarge } from "../base/errors.js";
import { formatNumber } from "../base/numbers.js";
import type { Verdict } from "../ir/annotations.js";
import { outputCount, type Body, type Design } from "../ir/design.js";
import { literalCount, measure, type Measures } from "../ir/measure.js";
import { toGraph } from "../ir/to-graph.js";
import { analyseTiming } from "../timing/analysis.js";
import type { Statistics } from "./pass.js";

/** A search's best cost, some seconds into its pass. */
export interface ProgressSample {
  readonly seconds: number;
  readonly best: number;
  readonly unit?: string;
}

export interface PassRecord {
  readonly name: string;
  readonly command: string;
  readonly seconds: number;
  readonly stats: Statistics;
  /** The size of the body after the pass. Absent until a design is read. */
  readonly after?: Figures;
  readonly progress?: readonly ProgressSample[];
}

export interface Figures extends Measures {
  readonly kind: Body["kind"];
  readonly inputs: number;
  readonly outputs: number;
  /** A netlist's least slack, under a clock or a maximum delay. */
  readonly slack?: number;
}

/** What `--report FILE.json` holds. */
export interface RunReport {
  /** Absent if no design was read. */
  readonly result?: Figures;
  /** `unverified` unless a proof covers the final body. */
  readonly verdict: Verdict | "unverified";
  /** With `not-equivalent` under `--verify-each`, the command that changed the function. */
  readonly guiltyPass?: string;
  readonly passes: readonly PassRecord[];
}

const knownFigures = new WeakMap<Body, Figures>();

/** Of the design's body, or of another in its place. A netlist is timed in its surroundings. */
export function figuresOf(design: Design, body = design.body): Figures {
  if (body.kind !== "netlist") return sizeOf(body);
  const { delay, slack } = analyseTiming({ ...design, body });
  return { ...sizeOf(body), delay, ...(slack !== undefined && { slack }) };
}

/** A cover that a run ends with also gets the node counts of its logic. */
export function resultOf(design: Design): Figures {
  const { body } = design;
  const graph = body.kind === "cover" ? unlessTooLarge(() => toGraph(body)) : undefined;
  return { ...figuresOf(design), ...(graph && measure(graph)) };
}

/** A netlist also gets the node counts of its cells' logic. */
function sizeOf(body: Body): Figures {
  const figures = knownFigures.get(body) ?? {
    kind: body.kind,
    inputs: body.inputCount,
    outputs: outputCount(body),
    ...(body.kind === "netlist" && measure(toGraph(body))),
    ...measure(body),
  };
  knownFigures.set(body, figures);
  return figures;
}

const COMPARED: readonly (readonly [keyof Measures | "slack", string])[] = [
  ["area", "area"],
  ["cells", "cells"],
  ["terms", "terms"],
  ["nodes", "nodes"],
  ["ands", "AND"],
  ["xors", "XOR"],
  ["depth", "depth"],
  ["andDepth", "AND depth"],
  ["delay", "delay"],
  ["slack", "slack"],
];

/** Past this, building a cover's graph only to count its nodes would keep the user waiting. */
const MAX_COUNTED_LITERALS = 200_000;

export interface Comparison {
  readonly title: string;
  readonly before?: number;
  readonly after?: number;
}

/** The figures of the design as read beside those it has now. */
export function beforeAndAfter(design: Design): Comparison[] {
  const { body, source = body, objective } = design;
  const [before, after] = [source, body].map((part): Figures => {
    const countable = part.kind === "cover" && literalCount(part) <= MAX_COUNTED_LITERALS;
    return { ...(countable && measure(toGraph(part))), ...figuresOf(design, part) };
  });
  return COMPARED.filter(([key]) => key !== "andDepth" || objective?.goal === "ands")
    .map(([key, title]) => ({ title, before: before[key], after: after[key] }))
    .filter((column) => (column.before ?? column.after) !== undefined);
}

/** The module's own ports, and how many latches and foreign cells cut its logic. */
export function describePorts({ inputs, outputs, boundaries }: Design): string {
  const count = (length: number, noun: string): string =>
    `${length} ${noun}${length === 1 ? "" : "s"}`;
  return [
    count(inputs.filter(({ internal }) => !internal).length, "input"),
    count(outputs.filter(({ internal }) => !internal).length, "output"),
    ...(boundaries.length > 0 ? [count(boundaries.length, "boundary element")] : []),
  ].join(", ");
}

/** For example `nodes 12, depth 4`. */
export function describeFigures(figures: Measures): string {
  return Object.entries(figures)
    .filter(([, value]) => typeof value === "number")
    .map(([name, value]) => `${name} ${formatNumber(value)}`)
    .join(", ");
}

export const VERDICT_TEXT: Readonly<Record<RunReport["verdict"], string>> = {
  equivalent: "equivalent (proved)",
  "within-bound": "within-bound (the error rate is proved)",
  "not-equivalent": "not equivalent",
  undecided: "undecided (the proof reached its limit)",
  unverified: "not checked",
};
