// The search ends with several graphs. Only mapping can tell which is best, so all of them travel
// with the design, each with its own way back to the source for the proof.
import { annotate, withBody, type Design } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import { valuesSpeed, type Objective } from "../ir/objective.js";
import type { Candidate } from "../search/problem.js";

const ALTERNATIVES = 2;

/** The design with the first candidate for its body. The others are kept if mapping may follow. */
export function withFinalists(
  design: Design,
  candidates: readonly Candidate[],
  objective: Objective,
): Design<Graph> {
  const [winner, ...rivals] = candidates.map(({ graph, ancestors }) =>
    withBody(design, graph, ancestors),
  );
  const shortlist = {
    goal: objective.goal,
    forSpeed: valuesSpeed(objective),
    rivals: rivals.map(({ body, waypoints }) => ({ body, waypoints })),
  };
  return annotate(winner, {
    alternatives:
      rivals.length > 0
        ? rivals.slice(0, ALTERNATIVES).map(({ body }) => body)
        : candidates[0].alternatives,
    shortlist: design.library && rivals.length > 0 ? shortlist : undefined,
  });
}

/**
 * The design and then its rivals, as designs of their own. After a search for something else the
 * design stands alone, since a rival would undo what that search was for.
 */
export function finalistsOf(design: Design<Graph>, objective: Objective): Design<Graph>[] {
  const { shortlist, phases } = design.annotations;
  const isSameContest =
    shortlist?.goal === objective.goal && shortlist.forSpeed === valuesSpeed(objective);
  // Phases belong to the body alone.
  if (!isSameContest || phases) return [design];
  return [design, ...shortlist.rivals.map((rival) => ({ ...design, ...rival, annotations: {} }))];
}
