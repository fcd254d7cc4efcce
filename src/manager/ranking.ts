import { match } from "ts-pattern";
import { compareArrays } from "../base/arrays.js";
import type { Body, Design } from "../ir/design.js";
import { measure } from "../ir/measure.js";
import { toGraph } from "../ir/to-graph.js";
import { option } from "./options.js";
import { figuresOf } from "./run-report.js";

/** The figures by which `repeat` and `best-of` can compare bodies. */
const RANKINGS = [
  "terms",
  "literals",
  "nodes",
  "ands",
  "xors",
  "depth",
  "cells",
  "area",
  "delay",
] as const;

export type Ranking = (typeof RANKINGS)[number];

export const RANKING_OPTION = option.optional(
  option.choice("the figure to compare first", RANKINGS),
);

/** What stands in for a netlist's figure where there is only a graph. */
const GRAPH_FIGURE: Partial<Record<Ranking, Ranking>> = { delay: "depth" };

/** The index of the cheapest body, the first of equals. Unlike kinds are compared as graphs. */
export function indexOfCheapest(designs: readonly Design[], by?: Ranking): number {
  const alike = designs.every(({ body }) => body.kind === designs[0].body.kind);
  return indexOfLeast(
    designs.map((design) => costOf(design, alike ? design.body : toGraph(design.body), by)),
  );
}

/** Costs are compared from their first entry on. The first of equals wins. */
export function indexOfLeast(costs: readonly (readonly number[])[]): number {
  return costs.reduce(
    (best, cost, index) => (compareArrays(cost, costs[best]) < 0 ? index : best),
    0,
  );
}

function costOf(design: Design, body: Body, by: Ranking | undefined): number[] {
  const figures = figuresOf(design, body);
  const usual = match(body.kind)
    .with("cover", () => [figures.terms, figures.literals])
    .with("graph", () => [figures.nodes, figures.depth])
    .with("netlist", () => [figures.area, figures.delay])
    .exhaustive();
  const first = by && (figures[by] ?? measure(toGraph(body))[GRAPH_FIGURE[by] ?? by]);
  return [first, ...usual].map((figure) => figure ?? 0);
}
