// From starts, ends and exceptions to the fewest groups of paths that can be timed together.
import type { PathException, PathPoints } from "../ir/constraints.js";
import type { PathGroup } from "./environment.js";
import type { ClockEdge, PathEnd } from "./path-ends.js";
import type { Reach } from "./reach.js";

export interface Paths {
  readonly inputCount: number;
  readonly outputCount: number;
  readonly starts: readonly PathEnd[];
  readonly ends: readonly PathEnd[];
  readonly exceptions: readonly PathException[];
  readonly reach: Reach;
}

/**
 * When a path that is not false is due, counted from its launching edge. `allowed` is what clocks
 * and exceptions say: Infinity if they say nothing.
 */
export type DueRule = (allowed: number) => number;

/** Starts, or ends, that every clock and exception treats alike. */
interface Kind {
  readonly clocked?: ClockEdge;
  readonly isPort: boolean;
  /** Per exception that fits, how closely it names them. */
  readonly fits: ReadonlyMap<PathException, number>;
  readonly members: PathEnd[];
}

interface Group {
  readonly launch: number[];
  readonly required: number[];
  /** Per output, whether one of the group's starts leads there. */
  readonly reaches: boolean[];
}

export function pathGroupsOf(paths: Paths, due: DueRule): PathGroup[] {
  const { inputCount, outputCount, reach, exceptions } = paths;
  const endKinds = kindsOf(paths.ends, exceptions, "to");
  const groups: Group[] = [];
  for (const start of kindsOf(paths.starts, exceptions, "from")) {
    const launch = new Array<number>(inputCount).fill(-Infinity);
    for (const { signal, delay } of start.members) launch[signal] = Math.max(launch[signal], delay);
    const required = new Array<number>(outputCount).fill(Infinity);
    for (const end of endKinds) {
      const allowed = timeAllowed(start, end);
      if (allowed === undefined) continue;
      for (const { signal, delay } of end.members)
        required[signal] = Math.min(required[signal], due(allowed - delay));
    }
    const reaches = reach.latest(launch).map((time) => time > -Infinity);
    reach.earliest(required);
    if (!required.some((time, output) => time < Infinity && reaches[output])) continue;
    const group = { launch, required, reaches };
    if (!groups.some((earlier) => absorb(earlier, group))) groups.push(group);
  }
  if (groups.length > 0) return groups.map(({ launch, required }) => ({ launch, required }));
  const launch = new Array<number>(inputCount).fill(-Infinity);
  return [{ launch, required: new Array<number>(outputCount).fill(Infinity) }];
}

/** Two groups are one if their required times differ by a constant wherever both lead. */
function absorb(group: Group, other: Group): boolean {
  let shift: number | undefined;
  for (const [output, time] of group.required.entries()) {
    if (!group.reaches[output] || !other.reaches[output]) continue;
    if (time === Infinity && other.required[output] === Infinity) continue;
    const difference = time - other.required[output];
    shift ??= difference;
    if (!(Math.abs(difference - shift) <= 1e-9 * Math.abs(time))) return false;
    if (!Number.isFinite(difference)) return false;
  }
  const later = shift ?? 0;
  other.launch.forEach((time, input) => {
    group.launch[input] = Math.max(group.launch[input], time + later);
  });
  other.required.forEach((time, output) => {
    if (group.reaches[output] || !other.reaches[output]) return;
    group.required[output] = time + later;
    group.reaches[output] = true;
  });
  return true;
}

const ANY = 0;
/** As SDC ranks exceptions: a named start, a named end, a launching clock, a capturing clock. */
const CLOSENESS = { from: { name: 8, clock: 2 }, to: { name: 4, clock: 1 } };

function kindsOf(
  points: readonly PathEnd[],
  exceptions: readonly PathException[],
  side: "from" | "to",
): Kind[] {
  const nameSets = exceptions.map((exception) => new Set(exception[side]?.names));
  const closenessOf = (point: PathEnd, given: PathPoints | undefined, names: Set<string>) => {
    if (!given) return ANY;
    if (point.names.some((name) => names.has(name))) return CLOSENESS[side].name;
    const clock = point.clocked?.clock.name;
    return clock !== undefined && given.clocks.includes(clock) ? CLOSENESS[side].clock : undefined;
  };
  const kinds = new Map<string, Kind>();
  for (const point of points) {
    const { clocked } = point;
    const isPort = side === "to" && point.isPort === true;
    const fitting = exceptions.flatMap((exception, index) => {
      const closeness = closenessOf(point, exception[side], nameSets[index]);
      return closeness === undefined ? [] : [[index, closeness]];
    });
    const key = JSON.stringify([clocked?.clock.name, clocked?.edge, isPort, fitting]);
    const kind = kinds.get(key) ?? {
      clocked,
      isPort,
      fits: new Map(fitting.map(([index, closeness]) => [exceptions[index], closeness])),
      members: [],
    };
    kinds.set(key, kind);
    kind.members.push(point);
  }
  return [...kinds.values()];
}

const PRECEDENCE = { multicycle: 0, "max-delay": 16, false: 32 };

/** Nothing for a false path. Among exceptions of one rank, the last holds. */
function timeAllowed(start: Kind, end: Kind): number | undefined {
  let ruling: { exception: PathException; rank: number } | undefined;
  for (const [exception, fromStart] of start.fits) {
    const rank = PRECEDENCE[exception.kind] + fromStart + (end.fits.get(exception) ?? -Infinity);
    if (rank >= (ruling?.rank ?? 0)) ruling = { exception, rank };
  }
  const exception = ruling?.exception;
  if (exception?.kind === "false") return undefined;
  const [launch, capture] = [start.clocked, end.clocked];
  const { latency = 0, uncertainty = 0 } = capture?.clock ?? {};
  const skew = latency - (launch?.clock.latency ?? 0) - uncertainty;
  if (exception?.kind === "max-delay") return exception.delay + skew;
  if (!capture) return Infinity;
  // As in OpenSTA, a start without a clock launches at 0, but only an output delay waits for it.
  if (!launch)
    return end.isPort ? capture.clock[capture.edge] + capture.clock.period + skew : Infinity;
  const counted = exception?.of === "launch" ? launch : capture;
  return (
    closestEdges(launch, capture) + ((exception?.cycles ?? 1) - 1) * counted.clock.period + skew
  );
}

/** Clocks with no common period this short are taken to come no closer afterwards. */
const MAX_CYCLES = 1000;

/** The least time from a launching edge to the next capturing edge. */
function closestEdges(launch: ClockEdge, capture: ClockEdge): number {
  const { period } = capture.clock;
  const offset = launch.clock[launch.edge] - capture.clock[capture.edge];
  let closest = Infinity;
  for (let cycle = 0; cycle < MAX_CYCLES; cycle++) {
    const phase = (offset + cycle * launch.clock.period) / period;
    closest = Math.min(closest, (Math.floor(phase + 1e-6) + 1 - phase) * period);
  }
  return Number(closest.toPrecision(9));
}
