import type { Annotations } from "./annotations.js";
import type { Cover } from "./cover.js";
import { GraphBuilder } from "./graph-builder.js";
import type { Graph } from "./graph.js";
import type { Library } from "./library.js";
import type { Netlist } from "./netlist.js";
import type { Objective } from "./objective.js";
import type { Boundary, Port } from "./ports.js";

export type Body = Cover | Graph | Netlist;

/** How far an approximated design may stray from its source. */
export interface ErrorBound {
  /** `mean` averages the outputs' error rates; `any` counts inputs on which any output is wrong. */
  readonly metric: "mean" | "any";
  readonly maxError: number;
}

/** The one value that passes exchange. It is plain data and is never changed in place. */
export interface Design<Kind extends Body = Body> {
  readonly name: string;
  /** One per input and output of the body. */
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly boundaries: readonly Boundary[];
  readonly body: Kind;
  /** Per output, 1 wherever its value does not matter. */
  readonly dontCare?: Cover | Graph;
  /** The body as read, which is what `cec` proves against. Absent until something is read. */
  readonly source?: Body;
  /** Bodies on the way from `source` to `body`. A proof may go through them, but trusts none. */
  readonly waypoints: readonly Body[];
  readonly errorBound?: ErrorBound;
  readonly library?: Library;
  /** What passes aim at, unless their options say otherwise. Read it with `objectiveOf`. */
  readonly objective?: Objective;
  readonly annotations: Annotations;
}

const MAX_WAYPOINTS = 48;

/** Whole blocks are rebuilt first, and such a step can be proved only by itself. */
const KEPT_WAYPOINTS = 8;

/** Drops every other later one while there are too many to keep. */
export function thinWaypoints<Kind extends Body>(waypoints: readonly Kind[]): readonly Kind[] {
  if (waypoints.length <= MAX_WAYPOINTS) return waypoints;
  return thinWaypoints(waypoints.filter((_, index) => index < KEPT_WAYPOINTS || index % 2));
}

type DesignParts<Kind extends Body> = Pick<Design<Kind>, "name" | "inputs" | "outputs" | "body"> &
  Partial<Pick<Design, "boundaries" | "dontCare" | "library">>;

/** A design as a reader finds it: its body is its own source. */
export function createDesign<Kind extends Body>(parts: DesignParts<Kind>): Design<Kind> {
  const boundaries = parts.boundaries ?? [];
  return { ...parts, boundaries, source: parts.body, waypoints: [], annotations: {} };
}

/** What a script starts from. */
export function emptyDesign(): Design {
  const body = new GraphBuilder(0).finish([]);
  return { ...createDesign({ name: "", inputs: [], outputs: [], body }), source: undefined };
}

/** The design with another body, reached through `steps`. Findings about the old one are dropped. */
export function withBody<Kind extends Body>(
  design: Design,
  body: Kind,
  steps: readonly Body[] = [],
): Design<Kind> {
  if (body === design.body) return { ...design, body };
  const waypoints = thinWaypoints([...design.waypoints, design.body, ...steps]);
  return { ...design, body, waypoints, annotations: {} };
}

/** The same for a last repair, which keeps the curve: its netlists get theirs when they are written. */
export function withRepairedBody<Kind extends Body>(design: Design, body: Kind): Design<Kind> {
  const { curve } = design.annotations;
  return annotate(withBody(design, body), curve ? { curve } : {});
}

export function annotate<Kind extends Body>(
  design: Design<Kind>,
  findings: Annotations,
): Design<Kind> {
  return { ...design, annotations: { ...design.annotations, ...findings } };
}

export function outputCount(body: Body): number {
  return body.kind === "cover" ? body.outputCount : body.outputs.length;
}
