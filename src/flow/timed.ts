// Mapping by Liberty's delay tables. Several structures are annealed briefly, as heats, and the
// best go on to a long final. `timed-plan.ts` has the figures.
import { minBy, range } from "../base/arrays.js";
import type { CurvePoint } from "../ir/annotations.js";
import { annotate, withBody, type Design } from "../ir/design.js";
import { gateCount, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { netlistArea } from "../ir/netlist.js";
import { BALANCED } from "../ir/objective.js";
import { targetOf } from "../map/cells/target.js";
import { limitFanout, repeaterFor } from "../map/fanout.js";
import { latestDeadline, type Aim } from "../map/timed/aim.js";
import { unitsOf } from "../map/timed/catalogue.js";
import { mapByFixedDelays, type Mapping } from "./fixed-delays.js";
import type { Flow } from "./flow.js";
import { ranked } from "./score.js";
import { Contest, type Entrant, type Run } from "./timed-contest.js";
import { isLoose, promiseOf, recipesFor, timedPlan, type TimedPlan } from "./timed-plan.js";
import {
  bestAt,
  rateStructure,
  structuresOf,
  timingInAnds,
  type Structure,
} from "./timed-structures.js";

export async function mapByTables(
  finalists: readonly Design<Graph>[],
  library: Library,
  given: Flow,
): Promise<Mapping> {
  const contest = new Contest(finalists[0], library, given);
  const { flow } = contest;
  const { objective } = flow;
  const { aim, environment } = contest;
  const hasDeadline = aim.leastSlack !== undefined;
  const { unitDelay } = unitsOf(library);
  const timing = timingInAnds(environment, unitDelay);
  const rated = finalists.map((finalist) => rateStructure(finalist, library, timing));

  // With time to spare, the flow for area does best: it also uses don't-cares and adder cells.
  const smallest = bestAt(rated, 0);
  const isAreaFirst = isLoose(smallest.delay * unitDelay, aim, environment);
  if (isAreaFirst || flow.tracesCurve) {
    const { goal, maxFanout } = objective;
    const untimed = { goal: goal === "delay" || goal === "balanced" ? "area" : goal, maxFanout };
    const budget = flow.budget.part(Infinity, hasDeadline || !isAreaFirst ? 0.5 : 0.9);
    const small = rated.filter(({ cost }) => cost <= SMALL_ENOUGH * smallest.cost);
    const rivals = goal === "power" ? finalists : small.map(({ design }) => design);
    contest.enter(await mapByFixedDelays(rivals, library, { ...flow, objective: untimed, budget }));
  }
  if (isAreaFirst && !hasDeadline)
    await repair(contest, timedPlan(gateCount(smallest.design.body), flow.budget));
  const isDone = isAreaFirst && (!hasDeadline || contest.isWon);
  if (!isDone || flow.tracesCurve) {
    const heats = heatsOf(await structuresOf(rated, library, timing, flow), aim);
    flow.onProgress?.(0.2);
    const gates = heats.reduce((sum, { start }) => sum + gateCount(start.body), 0) / heats.length;
    const plan = timedPlan(gates, flow.budget);
    await contest.anneal(heats, plan.heats);
    flow.onProgress?.(0.4);
    if (objective.goal === "balanced") boundDelay(contest);
    if (flow.tracesCurve) await traceCurve(contest, plan);
    if (!isDone) await runFinal(contest, plan);
    await repair(contest, plan);
  }
  return withCurve(withinFanout(contest, library), contest.entrants);
}

/** Finalists that cost more than this times the least are there for their speed. */
const SMALL_ENOUGH = 1.1;

function heatsOf(structures: Structure[], aim: Aim): (Run & { start: Design<Graph> })[] {
  const runs = recipesFor(aim).map(({ urgency, exchange, stretch }) => ({
    start: bestAt(structures, urgency).design,
    aim: { exchange },
    stretch,
  }));
  const isFirstOfItsKind = (run: (typeof runs)[number]): boolean =>
    runs.find(({ start, stretch }) => start === run.start && stretch === run.stretch) === run;
  return runs.filter(isFirstOfItsKind);
}

/** A structure that is far smaller and far slower, such as an S-box in a tower field, is no balance. */
function boundDelay(contest: Contest): void {
  const { aim, entrants, environment } = contest;
  const fastest = Math.min(...entrants.map(({ rating }) => rating.delay));
  const leastSlack = latestDeadline(environment) - BALANCED.stretch * fastest;
  contest.aim = { ...aim, leastSlack: Math.max(leastSlack, aim.leastSlack ?? -Infinity) };
}

async function runFinal(contest: Contest, plan: TimedPlan): Promise<void> {
  const { aim, entrants } = contest;
  const deadline = latestDeadline(contest.environment);
  const promise = ({ rating }: Entrant): number => promiseOf(rating, aim, deadline);
  const order = ranked(entrants, (entrant) => [promise(entrant)]);
  const close = order.filter((entrant) => promise(entrant) <= plan.closeness * promise(order[0]));
  const runs = range(plan.lanes).map((lane) => ({ start: close[lane % close.length], aim }));
  await contest.anneal(runs, plan.final);
}

async function traceCurve(contest: Contest, plan: TimedPlan): Promise<void> {
  const runs = plan.curveExchanges.map((exchange) => ({
    start: minBy(contest.entrants, ({ rating }) => rating.area * rating.delay ** exchange),
    aim: { exchange },
  }));
  await contest.anneal(runs, plan.curve);
}

/** A cold run changes little but what is late or breaks a design rule. */
async function repair(contest: Contest, plan: TimedPlan): Promise<void> {
  const { winner, aim } = contest;
  if (!contest.isWon) await contest.anneal([{ start: winner, aim }], plan.repair);
}

/** Annealing only prices a fan-out limit, and this makes sure of it. */
function withinFanout(contest: Contest, library: Library): Entrant {
  const { winner } = contest;
  const { maxFanout } = contest.environment.rules;
  if (maxFanout === undefined || !winner.rating.exceedsFanout) return winner;
  const repeater = repeaterFor(targetOf(library).gates, maxFanout);
  const netlist = limitFanout(winner.design.body, repeater, maxFanout);
  return contest.enter({ ...winner, design: withBody(winner.design, netlist) });
}

/** The curve is the winner, and each other entrant within the rules that none beats in both. */
function withCurve(winner: Entrant, entrants: readonly Entrant[]): Mapping {
  const points = entrants
    .filter((entrant) => entrant === winner || entrant.rating.violations === 0)
    .map(({ design, delay }): CurvePoint => ({
      area: netlistArea(design.body),
      delay,
      netlist: design.body,
      waypoints: design.waypoints,
    }))
    .sort((left, right) => left.delay - right.delay || left.area - right.area);
  const curve = points.filter(
    ({ area, netlist }, index) =>
      netlist === winner.design.body || points.slice(0, index).every((fast) => fast.area > area),
  );
  return { design: annotate(winner.design, { curve }), coverArea: winner.coverArea };
}
