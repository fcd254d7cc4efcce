// Where paths start and end, and by which clock's edge.
import type { Clock, Constraints, Edge, PortDelay } from "../ir/constraints.js";
import type { Design } from "../ir/design.js";
import type { Port } from "../ir/ports.js";
import type { Reach } from "./reach.js";
import { isClockPin, terminalsNamed } from "./terminals.js";
import type { Element, Passage, Terminal } from "./terminals.js";

export interface ClockEdge {
  readonly clock: Clock;
  readonly edge: Edge;
}

/** A start at an input of the logic, or an end at an output. A signal may have several. */
export interface PathEnd {
  readonly signal: number;
  /** By which an exception may name it. */
  readonly names: readonly string[];
  readonly clocked?: ClockEdge;
  readonly isPort?: boolean;
  /** The time that the path spends outside the design. */
  readonly delay: number;
}

/** Which clock edges reach each boundary's pins. */
export class ClockNetwork {
  /** The inputs of the logic at which a clock starts. */
  readonly sources: ReadonlySet<number>;
  private readonly arrivals;

  constructor(
    design: Design,
    elements: readonly Element[],
    readonly clocks: readonly Clock[],
    reach: Reach,
  ) {
    const inputs = new Map([
      ...modulePorts(design.inputs).map(({ name, signal }) => [name, signal] as const),
      ...elements.flatMap(({ outputs }) =>
        outputs.map(({ name, signal }) => [name, signal] as const),
      ),
    ]);
    const sourcesOf = (clock: Clock): number[] =>
      clock.sources.flatMap((name) => inputs.get(name) ?? []);
    this.sources = new Set(clocks.flatMap(sourcesOf));
    this.arrivals = clocks.map((clock) => reach.edges(sourcesOf(clock), this.sources));
  }

  /** The clocks' edges that give the pin that edge. Where a format has no clock pins, the first. */
  edgesAt(element: Element, pin: string, edge: Edge): ClockEdge[] {
    const terminals = terminalsNamed(element.inputs, pin);
    if (terminals.length === 0) return this.clocks.slice(0, 1).map((clock) => ({ clock, edge }));
    return this.clocks.flatMap((clock, index) =>
      terminals.flatMap(({ name, signal }) => {
        const { rise, fall } = this.arrivals[index][signal];
        return [
          ...(rise || clock.sources.includes(name) ? [{ clock, edge }] : []),
          ...(fall ? [{ clock, edge: opposite(edge) }] : []),
        ];
      }),
    );
  }
}

const opposite = (edge: Edge): Edge => (edge === "rise" ? "fall" : "rise");

export const modulePorts = (ports: readonly Port[]): { name: string; signal: number }[] =>
  ports.flatMap(({ name, internal }, signal) => (internal ? [] : [{ name, signal }]));

/** A look-up of what is said of each port, in the order given. */
export function byPort<Entry extends { readonly ports?: readonly string[] }>(
  entries: readonly Entry[] = [],
): (port: string) => Entry[] {
  const places = new Map<string | undefined, number[]>();
  entries.forEach(({ ports }, place) => {
    for (const port of ports ?? [undefined]) places.set(port, [...(places.get(port) ?? []), place]);
  });
  return (port) =>
    [...(places.get(undefined) ?? []), ...(places.get(port) ?? [])]
      .sort((one, other) => one - other)
      .map((place) => entries[place]);
}

export function pathEndsOf(
  design: Design,
  elements: readonly Element[],
  passages: readonly Passage[],
  network: ClockNetwork,
  { inputDelays, outputDelays }: Constraints,
): { starts: PathEnd[]; ends: PathEnd[] } {
  const passing = new Set(passages.flatMap(({ from, to }) => [from, to]));
  const atTerminal = (terminal: Terminal, clockPins: [pin: string, edge: Edge][]): PathEnd[] => {
    if (clockPins.length === 0 && passing.has(terminal)) return [];
    const { signal, name, element } = terminal;
    const clocked = clockPins.flatMap(([pin, edge]) => network.edgesAt(element, pin, edge));
    // SDC names a flip-flop's paths by its clock pin as well as by its output.
    const launchers = element.outputs.includes(terminal) ? clockPins : [];
    const names = [name, element.name, ...launchers.map(([pin]) => `${element.name}/${pin}`)];
    const end = { signal, names, delay: 0 };
    return clocked.length > 0 ? clocked.map((edge) => ({ ...end, clocked: edge })) : [end];
  };
  const launches = elements.flatMap(({ outputs }) =>
    outputs.flatMap((terminal) =>
      atTerminal(
        terminal,
        terminal.pin.arcs.flatMap(({ from, clockEdge }) => (clockEdge ? [[from, clockEdge]] : [])),
      ),
    ),
  );
  const captures = elements.flatMap(({ inputs }) =>
    inputs
      .filter((terminal) => !isClockPin(terminal))
      .flatMap((terminal) =>
        atTerminal(
          terminal,
          terminal.pin.setups.map(({ clock, clockEdge }) => [clock, clockEdge]),
        ),
      ),
  );
  return {
    starts: [...atPorts(design.inputs, inputDelays, network.clocks), ...launches].filter(
      ({ signal }) => !network.sources.has(signal),
    ),
    ends: [...atPorts(design.outputs, outputDelays, network.clocks), ...captures],
  };
}

function atPorts(
  ports: readonly Port[],
  delays: readonly PortDelay[] | undefined,
  clocks: readonly Clock[],
): PathEnd[] {
  const delaysOf = byPort(delays);
  return modulePorts(ports).flatMap(({ name, signal }) => {
    const given = delaysOf(name);
    const port = { signal, names: [name], isPort: true };
    if (given.length === 0) return [{ ...port, delay: 0 }];
    return given.map(({ delay, clock: clockName, clockEdge = "rise" }) => {
      const clock = clocks.find((known) => known.name === clockName);
      return { ...port, delay, ...(clock && { clocked: { clock, edge: clockEdge } }) };
    });
  });
}
