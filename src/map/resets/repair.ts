// Stops the leaks of X that optimisation opened, each with the cheapest of a few equivalent edits.
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, inputLiteral, not, type Graph, type Literal } from "../../ir/graph.js";
import { inputNet, type Netlist } from "../../ir/netlist.js";
import { cellToGraph } from "../../ir/to-graph.js";
import type { Cube } from "../../verify/resets/cubes.js";
import type { Reset } from "../../verify/resets/find-resets.js";
import { findLeaks, type Leak } from "../../verify/resets/leaks.js";
import type { Patcher } from "./patcher.js";

export interface Repair {
  /** The netlist after each round. Empty if nothing leaked. */
  readonly steps: readonly Netlist[];
  readonly repaired: readonly number[];
  /** The outputs that still leak. */
  readonly left: readonly number[];
}

/** A cheap edit may open another leak at its own output. The later rounds use one that cannot. */
const CHEAP_ROUNDS = 3;
const MAX_ROUNDS = 12;
/** A guard is mapped together with up to this many levels of the cells before it. */
const MAX_MERGED_LEVELS = 2;

/** `isExact` tells the outputs that equal the source's for every input, don't-cares included. */
export function repairResets(
  source: Graph,
  start: Netlist,
  resets: readonly Reset[],
  patcherFor: (netlist: Netlist) => Patcher,
  isExact: (output: number) => boolean,
): Repair {
  const steps: Netlist[] = [];
  const repaired = new Set<number>();
  let leaks = findLeaks(source, start, resets);
  while (leaks.length > 0 && steps.length < MAX_ROUNDS) {
    const patcher = patcherFor(steps.at(-1) ?? start);
    const mender = new Mender(patcher, steps.length < CHEAP_ROUNDS, isExact);
    for (const group of oneLeakPerOutput(leaks)) mender.mend(group);
    for (const { output } of leaks) repaired.add(output);
    steps.push(patcher.netlist.toNetlist());
    leaks = findLeaks(source, steps[steps.length - 1], resets);
  }
  return { steps, repaired: [...repaired], left: [...new Set(leaks.map(({ output }) => output))] };
}

/** Grouped by cube. Loads go first, since the guard of a constant belongs outside theirs. */
function oneLeakPerOutput(leaks: readonly Leak[]): Leak[][] {
  const groups = new Map<Cube, Leak[]>();
  const taken = new Set<number>();
  const isLoad = ({ data }: Leak): number => Number(data.length > 0);
  for (const leak of leaks.toSorted((one, other) => isLoad(other) - isLoad(one))) {
    if (taken.has(leak.output)) continue;
    taken.add(leak.output);
    groups.set(leak.cube, [...(groups.get(leak.cube) ?? []), leak]);
  }
  return [...groups.values()];
}

type Edit = () => void;

class Mender {
  constructor(
    private readonly patcher: Patcher,
    private readonly mayGamble: boolean,
    private readonly isExact: (output: number) => boolean,
  ) {}

  /** The bits of a word share logic, so masking them all can pay where masking one does not. */
  mend(leaks: readonly Leak[]): void {
    const { patcher } = this;
    const each = (editsOf: (leak: Leak) => Edit[]) => (): void => {
      for (const leak of leaks) patcher.makeCheapest(editsOf(leak));
    };
    const plans = [each((leak) => [...this.guards(leak), ...this.masks(leak)])];
    if (leaks.length > 1 && leaks.every((leak) => this.masks(leak).length > 0)) {
      plans.push(each((leak) => this.masks(leak)));
    }
    patcher.makeCheapest(plans);
  }

  private guards(leak: Leak): Edit[] {
    if (!this.mayGamble) return [() => this.guard(leak, 0, 0, false)];
    const edits: Edit[] = [];
    for (let levels = 0; levels <= MAX_MERGED_LEVELS; levels++) {
      for (const phase of [0, 1]) {
        edits.push(() => this.guard(leak, phase, levels, false));
        if (leak.data.length > 0) edits.push(() => this.guard(leak, phase, levels, true));
      }
    }
    return edits;
  }

  /** Where the netlist used don't-cares, it may really depend on a stray input. */
  private masks(leak: Leak): Edit[] {
    if (!this.mayGamble || !this.isExact(leak.output)) return [];
    return [0, 1].flatMap((phase) => [0, 1].map((level) => () => this.mask(leak, phase, level)));
  }

  /** The net that is 1 while the cube holds or, with `phase`, while it does not. */
  private condition({ cube, signs }: Leak, phase: number): number {
    const { netlist } = this.patcher;
    const inner = signs.map((sign) => 2 * netlist.netFor(sign >> 1) + (sign & 1));
    // An earlier edit may have merged one of them away.
    const isThere = (sign: number): boolean =>
      netlist.isInput(sign >> 1) || netlist.isInstance(netlist.driver[sign >> 1]);
    const parts =
      this.mayGamble && inner.every(isThere)
        ? inner
        : cube.map((literal) => 2 * inputNet((literal >> 1) - 1) + (literal & 1));
    const builder = new GraphBuilder(parts.length);
    const holds = builder.andAll(parts.map((part, place) => inputLiteral(place) ^ (part & 1)));
    return this.patcher.build(
      builder.finish([holds ^ phase]),
      parts.map((part) => part >> 1),
    );
  }

  /**
   * Forces the source's value onto the output while the cube holds. An OR for its ones and an AND
   * for its zeros can only turn X into a value. A multiplexer may be smaller, but passes an X select.
   */
  private guard(leak: Leak, phase: number, levels: number, asMultiplexer: boolean): void {
    const { patcher } = this;
    const pin = patcher.netlist.pinOf(patcher.netlist.firstOutput + leak.output, 0);
    const driver = this.privateLogic(patcher.netlist.netAt[pin], levels);
    const nets = [this.condition(leak, phase), ...leak.data.map(inputNet), ...driver.nets];
    const builder = new GraphBuilder(nets.length);
    const [condition, ...rest] = builder.inputs();
    const holds = condition ^ phase;
    const [value] = builder.append(leak.value, rest.slice(0, leak.data.length));
    const [present] = builder.append(driver.graph, rest.slice(leak.data.length));
    const [clear, set] = [not(value), value].map((literal, bit) =>
      leak.losesValue[bit] ? builder.and(holds, literal) : FALSE,
    );
    const guarded = asMultiplexer
      ? builder.mux(holds, value, present)
      : builder.and(builder.or(present, set), not(clear));
    patcher.netlist.connect(pin, patcher.build(builder.finish([guarded]), nets));
  }

  /** The logic of a net, through up to `levels` cells that nothing else reads. */
  private privateLogic(root: number, levels: number): { graph: Graph; nets: number[] } {
    const { patcher } = this;
    const { netlist } = patcher;
    const nets: number[] = [];
    const plan = (net: number, depth: number): ((builder: GraphBuilder) => Literal) => {
      const isPrivate =
        netlist.isInstance(net) &&
        netlist.readerCount[net] === 1 &&
        netlist.cellOf(net).outputs.length === 1;
      if (depth === 0 || !isPrivate) {
        const place = nets.includes(net) ? nets.indexOf(net) : nets.push(net) - 1;
        return () => inputLiteral(place);
      }
      const fanins = patcher.fanins(net).map((fanin) => plan(fanin, depth - 1));
      return (builder) =>
        builder.append(
          cellToGraph(netlist.cellOf(net)),
          fanins.map((fanin) => fanin(builder)),
        )[0];
    };
    const build = plan(root, levels);
    const builder = new GraphBuilder(nets.length);
    return { graph: builder.finish([build(builder)]), nets };
  }

  /**
   * Holds the stray inputs at `level` while the cube holds, on their way to this output alone. The
   * output does not depend on them there, so its function stays.
   */
  private mask(leak: Leak, phase: number, level: number): void {
    const { output, strays, path } = leak;
    const { patcher } = this;
    const { netlist } = patcher;
    const builder = new GraphBuilder(2);
    const [condition, stray] = builder.inputs();
    const held = builder.finish([builder.and(not(condition ^ phase), stray ^ level) ^ level]);
    const conditionNet = this.condition(leak, phase);
    const image = new Map(
      strays.map(inputNet).map((net) => [net, patcher.build(held, [conditionNet, net])]),
    );
    const imageOf = (net: number): number => image.get(net) ?? net;
    for (const net of path
      .map((original) => netlist.netFor(original))
      .sort((one, other) => one - other)) {
      const node = netlist.driver[net];
      if (!netlist.isInstance(node)) continue;
      const copy = patcher.instance(netlist.cellIndex[node], patcher.fanins(node).map(imageOf));
      image.set(net, copy + net - node);
    }
    const pin = netlist.pinOf(netlist.firstOutput + output, 0);
    netlist.connect(pin, imageOf(netlist.netAt[pin]));
  }
}
