// Wins back the time that `clearX` cost: its gates were chosen for area, and come unsized.
import type { Design } from "../ir/design.js";
import type { Library } from "../ir/library.js";
import { instanceCount, type Netlist } from "../ir/netlist.js";
import { latenessOf, scoreOfRating } from "../map/timed/aim.js";
import { clearX } from "./clear-x.js";
import type { Flow } from "./flow.js";
import { ranked } from "./score.js";
import { Contest, type Entrant } from "./timed-contest.js";
import { timedPlan } from "./timed-plan.js";

const ATTEMPTS = 3;
const MAX_RIVALS = 4;

/** Cold annealing may open a leak again, so each result is mended before it competes. */
export async function recoverTiming(
  mended: Design<Netlist>,
  library: Library,
  flow: Flow,
): Promise<Design<Netlist>> {
  const contest = new Contest(mended, library, flow);
  const { aim } = contest;
  const { repair } = timedPlan(instanceCount(mended.body), flow.budget);
  const sealed = [contest.enter({ design: mended, coverArea: 0 })];
  const best = (): Entrant => ranked(sealed, ({ rating }) => scoreOfRating(rating, aim))[0];
  /** Tells whether it was sound as it came. */
  const enterMended = (candidate: Design<Netlist>, exchange?: number): boolean => {
    const { design, repaired, left } = clearX(candidate, library, flow.objective.maxFanout);
    const { body } = design;
    if (left.length > 0 || body.kind !== "netlist") return false;
    sealed.push(contest.enter({ design: { ...design, body }, coverArea: 0 }, exchange));
    return repaired.length === 0;
  };
  // A runner-up of the mapping may need a cheaper repair, or none.
  const rivals = (mended.annotations.curve ?? []).filter(({ delay }) => delay < sealed[0].delay);
  for (const { netlist, waypoints } of rivals.slice(-MAX_RIVALS)) {
    enterMended({ ...mended, body: netlist, waypoints });
  }
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const [annealed] = await contest.anneal([{ start: best(), aim }], repair);
    const wasSound = enterMended(annealed.design, annealed.exchange);
    const { rating } = best();
    if (wasSound && latenessOf(rating, aim) === 0 && rating.violations === 0) break;
  }
  return { ...best().design, annotations: mended.annotations };
}
