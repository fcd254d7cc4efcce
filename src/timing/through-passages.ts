// Paths through cells that must stay, which the timer alone sees as two.
import type { Edge } from "../ir/constraints.js";
import type { Netlist } from "../ir/netlist.js";
import { FALL, RISE } from "./cell-timing.js";
import { worstEdges } from "./drivers.js";
import type { Environment } from "./environment.js";
import type { Passage, Terminal } from "./terminals.js";
import { timerOf, type Timer } from "./timer.js";

/** Passages in series are followed this far. Only a loop through a bus should need more. */
const MAX_ROUNDS = 24;
const SETTLED = 1e-9;

/** Starts each passage's far side when its near side settles, again until nothing moves. */
export function timerThrough(
  passages: readonly Passage[],
  netlist: Netlist,
  start: Environment,
): Timer {
  if (passages.length === 0) return timerOf(netlist, start);
  const byEnd = new Map<Terminal, Passage[]>();
  for (const passage of passages)
    byEnd.set(passage.to, [...(byEnd.get(passage.to) ?? []), passage]);
  const groups = start.groups.map(({ launch: [...launch], required: [...required] }) => {
    for (const { from } of passages) required[from.signal] = Infinity;
    return { launch, required };
  });
  const sources = [...start.sources];
  for (let round = 0, hasMoved = true; hasMoved && round < MAX_ROUNDS; round++) {
    hasMoved = false;
    const timer = timerOf(netlist, { ...start, sources, groups });
    const edgeAt = ({ signal }: Terminal, edge: Edge) =>
      timer.edgeAt(timer.netlist.netFor(netlist.outputs[signal]), edge === "rise" ? RISE : FALL);
    for (const [{ signal }, ways] of byEnd) {
      const arriving = ways.flatMap(({ from }) => [edgeAt(from, "rise"), edgeAt(from, "fall")]);
      const latest = groups.map(({ launch }, group) => {
        const time = Math.max(...arriving.map(({ arrivals }) => arrivals[group]));
        hasMoved ||= Math.abs(time - launch[signal]) > SETTLED * Math.abs(launch[signal]);
        return (launch[signal] = time);
      });
      // One launch time serves all edges, so those that come sooner get a shorter delay.
      const edges = worstEdges(
        ways.map(({ arc, from }) => ({ ...arc, terminal: from })),
        ({ terminal }, edge) => edgeAt(terminal, edge).slew,
        (_delay, { terminal }, edge) => {
          const leads = edgeAt(terminal, edge).arrivals.map((time, group) => latest[group] - time);
          return Math.min(Math.max(0, ...latest), ...leads.filter(Number.isFinite));
        },
      );
      sources[signal] = { ...sources[signal], ...edges };
    }
  }
  return timerOf(netlist, { ...start, sources, groups });
}
