// Runs the timed annealer on the workers, and keeps each result with its way back to the source.
import { withBody, type Design } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import type { Library } from "../ir/library.js";
import { lighten, withCells } from "../ir/light-netlist.js";
import { netlistArea, type Netlist } from "../ir/netlist.js";
import { latenessOf, rate, scoreOfRating, type Aim, type Rating } from "../map/timed/aim.js";
import annealTask from "../map/timed/timed-anneal.worker.js";
import { TimingAnalysis } from "../timing/analysis.js";
import { environmentOf } from "../timing/environment-of.js";
import type { Environment } from "../timing/environment.js";
import { parcelOf } from "../work/parcel.js";
import type { Mapping } from "./fixed-delays.js";
import type { Flow } from "./flow.js";
import { ranked } from "./score.js";
import { aimOf, type Stage } from "./timed-plan.js";

/** A mapped design in the contest. */
export interface Entrant extends Mapping {
  readonly rating: Rating;
  /** As reports give it. */
  readonly delay: number;
  /** What a per cent of delay was worth when it was made. */
  readonly exchange: number;
  /** With the times that this netlist gives to paths through boundaries. */
  readonly environment: Environment;
}

export interface Run {
  readonly start: Design<Graph> | Entrant;
  readonly aim: Aim;
  /** For covering a graph. */
  readonly stretch?: number;
}

const LATE_EXCHANGE = 0.3;

export class Contest {
  aim: Aim;
  readonly flow: Flow;
  readonly environment: Environment;
  readonly entrants: Entrant[] = [];
  private runCount = 0;

  constructor(
    design: Design,
    private readonly library: Library,
    given: Flow,
  ) {
    // The least delay is the least, whatever bound there is besides.
    const { objective } = given;
    const maxDelay = objective.goal === "delay" ? undefined : objective.maxDelay;
    const flow = (this.flow = { ...given, objective: { ...objective, maxDelay } });
    this.environment = environmentOf(design, library, flow.objective);
    this.aim = aimOf(flow.objective, this.environment);
  }

  get winner(): Entrant {
    return ranked(this.entrants, ({ rating }) => scoreOfRating(rating, this.aim))[0];
  }

  /** Whether the best entrant is on time and within the design rules. */
  get isWon(): boolean {
    const { rating } = this.winner;
    return rating.violations === 0 && latenessOf(rating, this.aim) === 0;
  }

  enter({ design, coverArea }: Mapping, exchange = 0): Entrant {
    const { timer, delay } = new TimingAnalysis({ ...design, objective: this.flow.objective });
    const { environment } = timer;
    const entrant = {
      design,
      coverArea,
      exchange,
      delay,
      environment,
      rating: rate(timer),
    };
    this.entrants.push(entrant);
    return entrant;
  }

  /** The runs share the stage's work and time, and each result enters the contest. */
  async anneal(runs: readonly Run[], { name, work, shareOfTime, from }: Stage): Promise<Entrant[]> {
    const { library, flow } = this;
    const { terms } = flow.budget.part(Infinity, shareOfTime);
    const rounds = Math.ceil(runs.length / flow.pool.threads);
    const jobs = runs.map(({ start, aim, stretch }, index) => ({
      library: parcelOf(library),
      environment: parcelOf("rating" in start ? start.environment : this.environment),
      start: "rating" in start ? lighten(start.design.body, library) : start.body,
      stretch,
      aim,
      exchange:
        aim.leastSlack !== undefined && "rating" in start
          ? firstExchange(start, aim)
          : aim.exchange,
      from,
      seed: flow.seed + this.runCount++,
      work: work / runs.length,
      terms,
      shareOfTime: 1 / (rounds - Math.floor(index / flow.pool.threads)),
    }));
    const results = await flow.pool.map(annealTask, jobs);
    return results.map(({ netlists, exchange, ...entry }, index) => {
      const { start } = runs[index];
      const way = netlists.map((netlist) => withCells(netlist, library));
      const [first, last] = [way[0], way[way.length - 1]];
      flow.ledger.record(name, { ...entry, gain: netlistArea(first) - netlistArea(last) });
      const mapping: Mapping =
        "rating" in start
          ? { design: withBody(start.design, last, way.slice(1, -1)), coverArea: start.coverArea }
          : { design: mapped(start, way, library), coverArea: netlistArea(first) };
      return this.enter(mapping, exchange);
    });
  }
}

/** Steering is gradual, so it starts from a guess at what the deadline will take. */
function firstExchange({ exchange, rating }: Entrant, aim: Aim): number {
  const guess = latenessOf(rating, aim) > 0 ? Math.max(exchange, LATE_EXCHANGE) : exchange / 2;
  return Math.max(aim.exchange, guess);
}

function mapped(design: Design, way: readonly Netlist[], library: Library): Design<Netlist> {
  return { ...withBody(design, way[way.length - 1], way.slice(0, -1)), library };
}
