// What the writers have in common.
import { describeErrorBound } from "../ir/error-bound.js";
import { InputError } from "../base/errors.js";
import type { Design } from "../ir/design.js";
import type { Graph } from "../ir/graph.js";
import { inputNet, type Netlist } from "../ir/netlist.js";
import type { Instance, Latch, Port } from "../ir/ports.js";
import { toGraph } from "../ir/to-graph.js";
import { Namer } from "./names.js";
import { netRolesOf } from "./net-roles.js";
import { isKept } from "./network/keep.js";
import type { Warn } from "./text.js";

export interface WriteOptions {
  readonly warn?: Warn;
  /** PLA and BLIF: whether to write the don't-cares too. */
  readonly dontCares?: boolean;
  /** BLIF: whether a netlist may copy a net with a wire rather than a buffer cell. */
  readonly wires?: boolean;
}

/** What a reader of the file must know, as comment lines that start with `marker`. */
export function notices({ errorBound }: Design, marker: string): string[] {
  return errorBound ? [marker + describeErrorBound(errorBound)] : [];
}

export const asGraph = (design: Design): Design<Graph> => ({
  ...design,
  body: toGraph(design.body),
});

/** The design as gates or cells. */
export function asStructure(design: Design): Design<Graph | Netlist> {
  const { body } = design;
  if (body.kind === "cover") return asGraph(design);
  return { ...design, body: body.kind === "netlist" ? withFloatingPorts(design, body) : body };
}

/** A buffer is logically idle but passes no z, so a port on a three-state net stays on that net. */
function withFloatingPorts(design: Design, netlist: Netlist): Netlist {
  const { isPort, floats } = netRolesOf(design);
  const { source } = design;
  if (!source || source.kind === "cover" || !floats.includes(true)) return netlist;
  const outputs = netlist.outputs.map((net, output) => {
    const input =
      source.kind === "graph"
        ? source.outputs[output] / 2 - 1
        : source.outputs[output] - inputNet(0);
    return isPort[output] && floats[input] ? inputNet(input) : net;
  });
  return { ...netlist, outputs };
}

/** Of one value per port, those that belong to the module's own ports. */
export function external<Value>(ports: readonly Port[], values: ArrayLike<Value>): Value[] {
  return Array.from(values).filter((_, index) => !ports[index].internal);
}

export const latchesOf = (design: Design): Latch[] =>
  design.boundaries.filter((boundary) => boundary.kind === "latch");

export const instancesOf = (design: Design): Instance[] =>
  design.boundaries.filter((boundary) => boundary.kind === "instance");

/** How to end the refusal of a format, where a mark may be the cause. */
export const keepAdvice = (design: Design): string =>
  instancesOf(design).some(({ attributes }) => isKept(attributes))
    ? ", or give --keep nothing"
    : "";

/** A module named like one of its library's cells or black boxes would hide it. */
export function moduleName(design: Design, illegal: RegExp): string {
  const { body, library } = design;
  const cells = body.kind === "netlist" ? [...body.cells, ...(library?.cells ?? [])] : [];
  const namer = new Namer(illegal);
  namer.claimAll([
    ...new Set([...instancesOf(design).map(({ type }) => type), ...cells.map(({ name }) => name)]),
  ]);
  return namer.claim(design.name);
}

/** The latches, for a format that knows nothing but flip-flops on one implied clock. */
export function oneClockLatches(design: Design<Graph>, format: string, warn?: Warn): Latch[] {
  const refuse = (what: string): never => {
    throw new InputError(
      `${format} cannot hold ${what}: write Verilog, BLIF or JSON${keepAdvice(design)}`,
    );
  };
  const [instance] = instancesOf(design);
  if (instance) refuse(`the ${instance.type} instance ${instance.name}`);
  const latches = latchesOf(design);
  if (latches.some(({ clock }) => clock && clock.type !== "re"))
    refuse("falling-edge or level-sensitive latches");
  const clocks = new Set(
    latches.map(({ clock }) =>
      clock?.signal === undefined ? undefined : design.body.outputs[clock.signal],
    ),
  );
  if (clocks.size > 1) refuse("latches on different clocks");
  if (latches[0]?.clock?.signal !== undefined)
    warn?.(`${format} implies the latches' clock, so it is not written`);
  return latches;
}
