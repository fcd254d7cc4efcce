// Legal, distinct names for the writers. `matchPorts` undoes what happens to a name here.
import type { Design } from "../ir/design.js";
import { inputLiteral, type Graph } from "../ir/graph.js";
import { inputNet, type Netlist } from "../ir/netlist.js";
import { DUPLICATE_SUFFIX } from "../ir/match-ports.js";
import { netRolesOf } from "./net-roles.js";

/** Hands out names. Each illegal character becomes `_`, and a name already given gets a suffix. */
export class Namer {
  private readonly taken = new Set<string>();
  private readonly duplicates = new Map<string, number>();

  constructor(private readonly illegal: RegExp) {}

  legal(name: string): string {
    return name.replace(this.illegal, "_") || "_";
  }

  claim(wanted: string): string {
    const legal = this.legal(wanted);
    let name = legal;
    while (this.taken.has(name)) {
      const count = (this.duplicates.get(legal) ?? 0) + 1;
      this.duplicates.set(legal, count);
      name = legal + DUPLICATE_SUFFIX + count;
    }
    this.taken.add(name);
    return name;
  }

  /** Names that can stay as they are get the first pick. */
  claimAll(wanted: readonly string[]): string[] {
    const kept = wanted.map((name) =>
      this.legal(name) === name && !this.taken.has(name) ? this.claim(name) : undefined,
    );
    return kept.map((name, index) => name ?? this.claim(wanted[index]));
  }

  /** A prefix that no name so far continues with digits. */
  freePrefix(wanted: string): string {
    const stems = new Set(Array.from(this.taken, (name) => name.replace(/\d+$/, "")));
    let prefix = wanted;
    while (stems.has(prefix)) prefix += "_";
    return prefix;
  }
}

export interface PortNames {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** A signal is a graph's literal or a netlist's net. In both, 0 and 1 are the constants. */
export const inputSignal = (body: Graph | Netlist, input: number): number =>
  body.kind === "graph" ? inputLiteral(input) : inputNet(input);

/** An output that is simply the input or latch of the same name goes on sharing that name. */
export function namePorts({ inputs, outputs, body }: Design, namer: Namer): PortNames {
  const inputOfName = new Map(inputs.map(({ name }, input) => [name, input]));
  const sharedInputs = outputs.map(({ name }, output) => {
    const input = inputOfName.get(name);
    inputOfName.delete(name);
    const isWire =
      input !== undefined &&
      body.kind !== "cover" &&
      body.outputs[output] === inputSignal(body, input);
    return isWire ? input : undefined;
  });
  const ports = [...inputs, ...outputs.filter((_, output) => sharedInputs[output] === undefined)];
  const ranked = [
    ...ports.filter((port) => !port.internal),
    ...ports.filter((port) => port.internal),
  ];
  const claimed = namer.claimAll(ranked.map(({ name }) => name));
  let [external, internal] = [0, ports.filter((port) => !port.internal).length];
  const names = ports.map((port) => claimed[port.internal ? internal++ : external++]);
  let next = inputs.length;
  return {
    inputs: names.slice(0, inputs.length),
    outputs: sharedInputs.map((input) => names[input ?? next++]),
  };
}

export interface Wiring extends PortNames {
  /** The net that carries a signal, which in a graph must not be complemented. */
  net(signal: number): string;
  /** Whether the signal's net is one of the ports. */
  isPort(signal: number): boolean;
  /** Outputs that no gate drives directly, since they are constant, complemented or repeated. */
  readonly copies: readonly { readonly output: number; readonly signal: number }[];
}

/** Gives each gate's net the name of the first output on it, or else a number. */
export function wire(design: Design<Graph | Netlist>, ports: PortNames, prefix: string): Wiring {
  const { body } = design;
  const inputs = body.kind === "netlist" ? namedAfterOutputs(design, body, ports) : ports.inputs;
  const names = new Map(inputs.map((name, input) => [inputSignal(body, input), name]));
  const net = (signal: number): string =>
    names.get(signal) ?? prefix + (body.kind === "graph" ? signal >> 1 : signal);
  const copies: { output: number; signal: number }[] = [];
  const outputs = ports.outputs.map((name, output) => {
    const signal = body.outputs[output];
    const hasNet = signal > 1 && (body.kind === "netlist" || signal % 2 === 0);
    if (hasNet && design.outputs[output].internal) return net(signal);
    if (hasNet && !names.has(signal)) names.set(signal, name);
    if (names.get(signal) !== name) copies.push({ output, signal });
    return name;
  });
  return { inputs, outputs, net, isPort: (signal) => names.has(signal), copies };
}

/** An instance drives an output port itself. A copy would cost a buffer, and no buffer passes a z. */
function namedAfterOutputs(design: Design, { outputs }: Netlist, ports: PortNames): string[] {
  const { isNameable } = netRolesOf(design);
  const inputs = [...ports.inputs];
  for (let output = outputs.length - 1; output >= 0; output--) {
    const input = outputs[output] - inputNet(0);
    if (isNameable[input] && !design.outputs[output].internal)
      inputs[input] = ports.outputs[output];
  }
  return inputs;
}
