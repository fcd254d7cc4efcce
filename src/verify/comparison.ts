import type { Body, Design } from "../ir/design.js";
import { GraphBuilder } from "../ir/graph-builder.js";
import { gateCount, inputLiteral, type Graph, type Literal } from "../ir/graph.js";
import type { PortMatch } from "../ir/match-ports.js";
import type { Port } from "../ir/ports.js";
import { toGraph } from "../ir/to-graph.js";

/** Two bodies with their ports in one order, and what is known about them. */
export interface Comparison {
  readonly reference: Body;
  readonly body: Body;
  readonly dontCare?: Body;
  /** From `reference` towards `body`. */
  readonly waypoints: readonly Body[];
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
}

export function againstSource(design: Design): Comparison {
  return { ...design, reference: design.source ?? design.body };
}

/** Two designs with their ports paired. An output's value matters only where it does in both. */
export function againstDesign(design: Design, other: Design, match: PortMatch): Comparison {
  const ownInputs = design.inputs.map((_, input) => inputLiteral(input));
  const otherInputs = new Array<Literal>(other.inputs.length);
  match.inputs.forEach((partner, input) => (otherInputs[partner] = inputLiteral(input)));
  const aligned =
    (side: 0 | 1) =>
    (body: Body): Graph => {
      const graph = toGraph(body);
      const builder = new GraphBuilder(design.inputs.length, gateCount(graph));
      const outputs = builder.append(graph, side ? otherInputs : ownInputs);
      return builder.finish(match.outputs.map((pair) => outputs[pair[side]]));
    };
  const [own, others] = [aligned(0), aligned(1)];
  return {
    reference: others(other.body),
    body: own(design.body),
    dontCare: union(
      design.dontCare && own(design.dontCare),
      other.dontCare && others(other.dontCare),
    ),
    waypoints: [...historyOf(other).reverse().map(others), ...historyOf(design).map(own)],
    inputs: design.inputs,
    outputs: match.outputs.map(([output]) => design.outputs[output]),
  };
}

/** A design's earlier bodies, which lead back to a source that another design may share. */
export const historyOf = ({ source, waypoints, body }: Design): Body[] =>
  [...new Set([source ?? body, ...waypoints])].filter((step) => step !== body);

function union(first?: Graph, second?: Graph): Graph | undefined {
  if (!first || !second) return first ?? second;
  const builder = new GraphBuilder(first.inputCount);
  const seconds = builder.append(second);
  return builder.finish(
    builder.append(first).map((set, output) => builder.or(set, seconds[output])),
  );
}
