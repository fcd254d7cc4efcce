// Reduces a design's ports, boundaries and constraints to what the timer needs, by OpenSTA's rules.
import { setsDeadline, type Constraints, type Edge, type NetLimit } from "../ir/constraints.js";
import type { Design } from "../ir/design.js";
import { gateCount, inputLiteral, type Graph } from "../ir/graph.js";
import { hasDelayTables } from "../ir/library.js";
import type { DelayTable, Library, OpaquePin, WireLoad } from "../ir/library.js";
import { netlistArea } from "../ir/netlist.js";
import type { Objective } from "../ir/objective.js";
import { atLoad, constantTable, worstTable } from "./delay-table.js";
import { causesOf, portDrive, worstEdges } from "./drivers.js";
import type { Environment, PathGroup, Sink, Source } from "./environment.js";
import { ClockNetwork, byPort, modulePorts, pathEndsOf } from "./path-ends.js";
import { pathGroupsOf, type Paths } from "./path-groups.js";
import { Reach } from "./reach.js";
import { skeletonOf } from "./skeleton.js";
import { elementsOf, isClockPin, passagesOf } from "./terminals.js";
import type { Element, Passage, Terminal } from "./terminals.js";

type Limits = Pick<Objective, "maxDelay" | "maxFanout" | "constraints">;

export function environmentOf(
  design: Design,
  library: Library | undefined,
  objective: Limits = {},
): Environment {
  return new Surroundings(design, library, objective).environment();
}

/**
 * A design's logic as timing sees it from outside. The timer cannot follow a passage, so a path
 * through one is timed as two, each with the passage's delay and all of the time allowed.
 */
export class Surroundings {
  readonly elements: readonly Element[];
  /** Those that carry data. */
  readonly passages: readonly Passage[];
  readonly paths: Paths;
  private readonly graph: Graph;
  private readonly constraints: Constraints;
  private readonly network: ClockNetwork;

  constructor(
    private readonly design: Design,
    private readonly library: Library | undefined,
    private readonly limits: Limits,
  ) {
    const constraints = (this.constraints = limits.constraints ?? {});
    const { clocks = [], exceptions = [] } = constraints;
    const graph = (this.graph = skeletonOf(design.body));
    const elements = (this.elements = elementsOf(design, library));
    const passages = elements.flatMap(passagesOf);
    this.network = new ClockNetwork(design, elements, clocks, new Reach(graph, passages));
    this.passages = passages.filter(({ from }) => !isClockPin(from));
    this.paths = {
      ...pathEndsOf(design, elements, passages, this.network, constraints),
      inputCount: design.inputs.length,
      outputCount: design.outputs.length,
      exceptions,
      reach: new Reach(graph, this.passages),
    };
  }

  environment(): Environment {
    const { constraints } = this;
    const { maxDelay = Infinity, maxFanout } = this.limits;
    const hasDeadline = maxDelay < Infinity || setsDeadline(constraints);
    const wireLoad = this.wireLoad();
    const everywhere = (limits: readonly NetLimit[] = []): number | undefined =>
      least(limits.map(({ ports, limit }) => (ports ? undefined : limit)));
    return {
      sources: this.sources(),
      sinks: this.sinks(),
      groups: hasDeadline
        ? pathGroupsOf(this.paths, (allowed) => Math.min(allowed, maxDelay))
        : this.groupsForDelay(),
      hasDeadline,
      ...(wireLoad && { wireLoad }),
      rules: {
        heedsLibrary:
          this.limits.constraints !== undefined && hasDelayTables(this.library ?? { cells: [] }),
        maxFanout: least([maxFanout, constraints.maxFanout]),
        maxTransition: everywhere(constraints.maxTransitions),
        maxCapacitance: everywhere(constraints.maxCapacitances),
      },
    };
  }

  /** Every path but the false ones is due at 0, so that the worst slack is minus the delay. */
  groupsForDelay(): PathGroup[] {
    return pathGroupsOf(this.paths, () => 0);
  }

  private sources(): Source[] {
    const { design, constraints, library } = this;
    const ideal: Source = { ...portDrive({}, library), load: 0 };
    const sources = design.inputs.map(() => ideal);
    const drivers = byPort(
      constraints.drivers?.map((driver) => ({
        ports: driver.ports,
        drive: portDrive(driver, library),
      })),
    );
    const loads = byPort(constraints.loads?.filter(({ ports }) => ports));
    const limits = byPort(constraints.maxCapacitances?.filter(({ ports }) => ports));
    for (const { name, signal } of modulePorts(design.inputs)) {
      const drive = drivers(name).at(-1)?.drive ?? ideal;
      const maxCapacitance = least([drive.maxCapacitance, limits(name).at(-1)?.limit]);
      sources[signal] = { ...drive, load: loads(name).at(-1)?.load ?? 0, maxCapacitance };
    }
    const known = new Memo<Source>();
    for (const { signal, pin, element } of this.elements.flatMap(({ outputs }) => outputs)) {
      const slew = this.clockSlew(element);
      sources[signal] = known.get(pin, slew, () => {
        const launching = pin.arcs.filter(({ clockEdge }) => clockEdge);
        const edges = worstEdges(launching.length > 0 ? launching : pin.arcs, () => slew);
        return { ...edges, load: pin.capacitance, maxCapacitance: pin.maxCapacitance };
      });
    }
    for (const signal of this.network.sources) sources[signal] = ideal;
    return sources;
  }

  private sinks(): Sink[] {
    const { design, constraints } = this;
    const sinks = design.outputs.map((): Sink => ({ riseLoad: 0, fallLoad: 0 }));
    const loads = byPort(constraints.loads);
    const limits = byPort(constraints.maxTransitions?.filter(({ ports }) => ports));
    for (const { name, signal } of modulePorts(design.outputs)) {
      const load = loads(name).at(-1)?.load ?? 0;
      sinks[signal] = {
        riseLoad: load,
        fallLoad: load,
        isPort: true,
        maxTransition: limits(name).at(-1)?.limit,
      };
    }
    const known = new Memo<Sink>();
    for (const terminal of this.elements.flatMap(({ inputs }) => inputs)) {
      const slew = this.clockSlew(terminal.element);
      sinks[terminal.signal] = known.get(terminal.pin, slew, () => sinkAt(terminal, slew));
    }
    this.addPassageDelays(sinks);
    return sinks;
  }

  /** A passage's delay acts as a set-up time, taken at the load of what it drives directly. */
  private addPassageDelays(sinks: Sink[]): void {
    const loadOn = new Map<number, number>();
    this.graph.outputs.forEach((literal, output) =>
      loadOn.set(literal, (loadOn.get(literal) ?? 0) + sinks[output].riseLoad),
    );
    for (const { from, to, arc } of this.passages) {
      const load = to.pin.capacitance + (loadOn.get(inputLiteral(to.signal)) ?? 0);
      for (const edge of ["rise", "fall"] as const) {
        const delay = arc[edge]?.delay;
        if (!delay) continue;
        for (const cause of causesOf(arc, edge)) {
          const sink = sinks[from.signal];
          const tables = [atLoad(delay, load), sink[`${cause}Setup`] ?? []].flat();
          sinks[from.signal] = { ...sink, [`${cause}Setup`]: worstTable(tables) };
        }
      }
    }
  }

  private clockSlew(element: Element): number {
    if (!this.network.clocks.some(({ transition }) => transition)) return 0;
    const edges = element.inputs
      .filter(isClockPin)
      .flatMap(({ pin }) => this.network.edgesAt(element, pin.name, "rise"));
    return Math.max(0, ...edges.map(({ clock }) => clock.transition ?? 0));
  }

  /** The one that is asked for, or the library's default, or its choice for this area. */
  private wireLoad(): WireLoad | undefined {
    const { wireLoad, wireLoads = [], cells = [] } = this.library ?? {};
    if (!hasDelayTables({ cells })) return undefined;
    const chosen = wireLoads.find(({ name }) => name === this.constraints.wireLoad) ?? wireLoad;
    if (chosen) return chosen;
    const { body } = this.design;
    const gateArea = least(cells.map(({ inputs, area }) => (inputs.length > 1 ? area : undefined)));
    const area =
      body.kind === "netlist" ? netlistArea(body) : gateCount(this.graph) * (gateArea ?? 0);
    const bands = wireLoads.flatMap((wire) => (wire.areas ? [{ wire, top: wire.areas[1] }] : []));
    bands.sort((one, other) => one.top - other.top);
    return (bands.find(({ top }) => area < top) ?? bands.at(-1))?.wire;
  }
}

/** For an edge that has no check, as a reset has none when it is asserted. Finite, for sums' sake. */
const UNCHECKED = constantTable(-1e30);

/** An ideal clock needs no buffers, so its pins are no load. */
function sinkAt(terminal: Terminal, clockSlew: number): Sink {
  if (isClockPin(terminal)) return { riseLoad: 0, fallLoad: 0, isClock: true };
  const { capacitance, riseCapacitance, fallCapacitance, maxTransition, setups } = terminal.pin;
  const setupOf = (edge: Edge): DelayTable | undefined => {
    const tables = setups.flatMap((setup) => setup[edge] ?? []);
    if (tables.length > 0) return worstTable(tables.map((table) => atLoad(table, clockSlew)));
    return setups.some(({ rise, fall }) => rise || fall) ? UNCHECKED : undefined;
  };
  return {
    riseLoad: riseCapacitance ?? capacitance,
    fallLoad: fallCapacitance ?? capacitance,
    riseSetup: setupOf("rise"),
    fallSetup: setupOf("fall"),
    maxTransition,
  };
}

function least(values: readonly (number | undefined)[]): number | undefined {
  const given = values.filter((value) => value !== undefined);
  return given.length > 0 ? given.reduce((one, other) => Math.min(one, other)) : undefined;
}

/** One value per library pin and clock slew, which all of its instances share. */
class Memo<Value> {
  private readonly values = new Map<OpaquePin, Map<number, Value>>();

  get(pin: OpaquePin, slew: number, make: () => Value): Value {
    const bySlew = this.values.get(pin) ?? new Map<number, Value>();
    const value = bySlew.get(slew) ?? make();
    this.values.set(pin, bySlew.set(slew, value));
    return value;
  }
}
