// Mapping where each pin has one delay, whatever its load: cover the finalists, keep the best
// cover, choose phases, anneal, and add the repeaters that a fan-out limit needs.
import { withBody, type Design } from "../ir/design.js";
import { gateCount, type Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { instanceCount, netlistArea, type Netlist } from "../ir/netlist.js";
import { anneal, stepWork } from "../map/annealing/anneal.js";
import { rephaseNetlist } from "../map/phases/inverter-min.js";
import { stopwatch } from "../work/ledger.js";
import { bestCover } from "./best-cover.js";
import type { Flow } from "./flow.js";
import { costOf, mappingJob, rankedCovers, type MappingJob } from "./mapping-job.js";
import { annealingWork, breadthOf, isWorthRefining } from "./plan.js";

export interface Mapping {
  readonly design: Design<Netlist>;
  /** The area before the netlist itself was improved. */
  readonly coverArea: number;
}

export async function mapByFixedDelays(
  finalists: readonly Design<Graph>[],
  library: Library,
  flow: Flow,
): Promise<Mapping> {
  const job = mappingJob(library, gateCount(finalists[0].body), flow);
  const { covered, required } = await bestCover(finalists, job);
  const { finalist, subject, netlist: start } = covered;
  const steps = [start];
  if (required !== undefined || isWorthRefining(subject, job.objective, job.budget)) {
    steps.push(...rephased(start, job));
    steps.push(...(await annealed(steps[steps.length - 1], subject, required, job)));
  }

  // Repeaters may undo what annealing gained, or make it late.
  const improved = job.buffered(steps[steps.length - 1]);
  const ends = [improved, job.buffered(start)].map((end) => ({ ...covered, netlist: end }));
  const [{ netlist }] = rankedCovers(ends, job);
  const way = netlist === improved ? steps.filter((step) => step !== netlist) : [];
  return {
    design: { ...withBody(finalist, netlist, way), library },
    coverArea: netlistArea(start),
  };
}

function rephased(start: Netlist, job: MappingJob): Netlist[] {
  const { plan, library, seed, ledger } = job;
  if (plan.phaseSweeps === 0 || job.budget.isOverdue) return [];
  const rephase = (): Netlist =>
    rephaseNetlist(start, library, { seed, maxSweeps: plan.phaseSweeps });
  return [ledger.run("phases", rephase, (result) => netlistArea(start) - netlistArea(result))];
}

async function annealed(
  start: Netlist,
  subject: Graph,
  required: number | undefined,
  job: MappingJob,
): Promise<Netlist[]> {
  const elapsed = stopwatch();
  const { leastShare } = breadthOf(subject, job.objective, job.budget);
  const step = stepWork(job.target, job);
  const work = annealingWork(instanceCount(start), step, job.budget, leastShare);
  const budget = job.budget.part(work);
  const steps = await anneal(start, job.target, { ...job, required, budget });
  const gain = costOf(start, job) - costOf(steps.at(-1) ?? start, job);
  job.ledger.record("anneal netlist", { work: budget.spent, seconds: elapsed(), gain });
  return steps;
}
