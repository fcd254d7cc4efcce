// What a design's constraints leave untimed, so that "met" is not taken for more than it is.
import { setsDeadline, type PathPoints } from "../ir/constraints.js";
import type { Design } from "../ir/design.js";
import { Surroundings } from "./environment-of.js";
import type { PathEnd } from "./path-ends.js";

/** One sentence for each kind of gap. A point that an exception names is no gap. */
export function gapsInConstraints(design: Design): string[] {
  const { constraints } = design.objective ?? {};
  if (!setsDeadline(constraints)) return [];
  const { paths } = new Surroundings(design, design.library, { constraints });
  const { exceptions, reach, inputCount, outputCount } = paths;
  const untimed = (points: readonly PathEnd[], side: "from" | "to"): PathEnd[] => {
    if (exceptions.some((rule) => rule.kind === "max-delay" && !rule[side])) return [];
    const given = exceptions.flatMap((rule): PathPoints[] => [rule[side] ?? []].flat());
    const named = new Set(given.flatMap(({ names }) => names));
    return points.filter(
      ({ clocked, names }) => !clocked && !names.some((name) => named.has(name)),
    );
  };
  const notFalse = (points: readonly PathEnd[], side: "from" | "to"): PathEnd[] => {
    const otherSide = side === "from" ? "to" : "from";
    const whole = exceptions.filter((rule) => rule.kind === "false" && !rule[otherSide]);
    const named = new Set(whole.flatMap((rule) => rule[side]?.names ?? []));
    return points.filter(({ names }) => !names.some((name) => named.has(name)));
  };
  // A point needs no constraint if it has no path, as a constant does, or only false ones.
  const arrivals = reach.latest(marked(inputCount, notFalse(paths.starts, "from"), -Infinity));
  const needs = reach.earliest(marked(outputCount, notFalse(paths.ends, "to"), Infinity));
  const starts = untimed(paths.starts, "from").filter(({ signal }) => needs[signal] === 0);
  const ends = untimed(paths.ends, "to").filter(({ signal }) => arrivals[signal] === 0);
  return [...describe(starts, "from", "input delay"), ...describe(ends, "to", "output delay")];
}

function marked(count: number, points: readonly PathEnd[], otherwise: number): number[] {
  const times = new Array<number>(count).fill(otherwise);
  for (const { signal } of points) times[signal] = 0;
  return times;
}

function describe(points: readonly PathEnd[], side: string, lack: string): string[] {
  if (points.length === 0) return [];
  const more = points.length > 1 ? ` and ${points.length - 1} more` : "";
  return [`no clock or ${lack} covers the paths ${side} ${points[0].names[0]}${more}`];
}
