// Takes a design apart into the modules that were marked to stay. See `MODULE_PORTS`.
import { RegionCutter } from "../../graph/region.js";
import type { Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, inputLiteral, type Graph } from "../../ir/graph.js";
import { NetlistBuilder, cellOf, faninNets, inputNet } from "../../ir/netlist.js";
import { instanceCount, netCount, type Netlist } from "../../ir/netlist.js";
import type { Boundary, Instance, Port } from "../../ir/ports.js";
import { instancesOf } from "../writing.js";
import { MODULE_PORTS, ownerOf, parseDeclaration } from "./keep.js";
import { indexOfBit } from "./module.js";

type Structure = Design<Graph | Netlist>;
type Side = "input" | "output";

/** The top module first, then the kept ones. */
export function modulesOf(design: Structure): Structure[] {
  const insides = instancesOf(design).filter(({ type }) => type === MODULE_PORTS);
  if (insides.length === 0) return [design];
  const parts = new Map(insides.map((inside) => [`${inside.name}.`, new Part(design, inside)]));
  const top = new Part(design);
  const types = new Map<string, string>();
  for (const boundary of design.boundaries) {
    if (boundary.kind === "instance" && boundary.type === MODULE_PORTS) continue;
    const name = boundary.kind === "latch" ? design.inputs[boundary.present].name : boundary.name;
    (parts.get(ownerOf(name, parts)) ?? top).add(boundary);
    if (boundary.kind === "instance") types.set(`${name}.`, boundary.type);
  }
  const { body } = design;
  const cutOut = body.kind === "graph" ? graphCutter(body) : netlistCutter(body);
  return [
    top.finish(design.name, cutOut),
    ...Array.from(parts, ([prefix, part]) => part.finish(types.get(prefix) ?? prefix, cutOut)),
  ];
}

/**
 * The logic of some outputs, on some inputs. The function of a module does not depend on another's
 * inputs, so if its gates read one all the same, that can be 0.
 */
type Cutter = (inputs: ReadonlyMap<number, number>, outputs: readonly number[]) => Graph | Netlist;

class Part {
  private readonly ports = { input: [] as Port[], output: [] as Port[] };
  private readonly boundaries: Boundary[] = [];
  /** By the index in the whole design, the index here. */
  private readonly inputs = new Map<number, number>();
  private readonly outputs: number[] = [];
  private readonly prefix: string;

  constructor(
    private readonly whole: Structure,
    inside?: Instance,
  ) {
    this.prefix = inside ? `${inside.name}.` : "";
    if (inside) this.declare(inside);
    else {
      for (const side of ["input", "output"] as const)
        whole[`${side}s`].forEach((port, index) => port.internal || this.take(side, index, port));
    }
  }

  add(boundary: Boundary): void {
    if (boundary.kind === "latch") {
      const { next, present, clock } = boundary;
      const signal = clock?.signal === undefined ? undefined : this.take("output", clock.signal);
      this.boundaries.push({
        ...boundary,
        present: this.take("input", present),
        next: this.take("output", next),
        clock: clock && { ...clock, signal },
      });
      return;
    }
    const pins = boundary.pins.map((pin) => ({
      ...pin,
      signals: pin.signals.map((index) =>
        this.take(pin.direction === "input" ? "output" : "input", index),
      ),
    }));
    this.boundaries.push({ ...boundary, name: this.local(boundary.name), pins });
  }

  finish(name: string, cutOut: Cutter): Structure {
    const { boundaries, ports } = this;
    const body = cutOut(this.inputs, this.outputs);
    return { ...this.whole, name, inputs: ports.input, outputs: ports.output, boundaries, body };
  }

  private declare({ pins, parameters }: Instance): void {
    let position = 0;
    for (const { name, direction, range, signed } of parameters.map(parseDeclaration)) {
      const pin = pins.find((candidate) => candidate.name === name);
      for (const [bit, index] of [...(pin?.signals.entries() ?? [])].reverse()) {
        const bus = range && { name, index: indexOfBit(range, bit) };
        const port = {
          name: bus ? `${name}[${bus.index}]` : name,
          bus,
          signed,
          inout: direction === "inout",
        };
        this.take(pin?.direction === "input" ? "output" : "input", index, {
          ...port,
          position: position++,
        });
      }
    }
  }

  private local(name: string): string {
    return name.startsWith(this.prefix) ? name.slice(this.prefix.length) : name;
  }

  private take(side: Side, index: number, declared?: Port): number {
    const known = side === "input" ? this.inputs.get(index) : undefined;
    if (known !== undefined) return known;
    const port = this.whole[`${side}s`][index];
    const own = this.ports[side].push(declared ?? { ...port, name: this.local(port.name) }) - 1;
    if (side === "input") this.inputs.set(index, own);
    else this.outputs.push(index);
    return own;
  }
}

function graphCutter(whole: Graph): Cutter {
  const regions = new RegionCutter(whole);
  return (inputs, outputs) => {
    const { graph, leaves } = regions.outputCone(outputs);
    const builder = new GraphBuilder(inputs.size);
    const literals = leaves.map((leaf) => {
      const input = inputs.get(leaf - 1);
      return input === undefined ? FALSE : inputLiteral(input);
    });
    return builder.finish(builder.append(graph, literals));
  };
}

function netlistCutter(whole: Netlist): Cutter {
  const driver = new Int32Array(netCount(whole)).fill(-1);
  for (let instance = 0; instance < instanceCount(whole); instance++)
    driver.fill(instance, whole.firstNet[instance], whole.firstNet[instance + 1]);
  return (inputs, outputs) => {
    const roots = outputs.map((output) => whole.outputs[output]);
    const cone = new Set(roots.map((net) => driver[net]));
    for (const instance of cone)
      if (instance >= 0) for (const net of faninNets(whole, instance)) cone.add(driver[net]);
    cone.delete(-1);
    const image = new Map(Array.from(inputs, ([input, own]) => [inputNet(input), inputNet(own)]));
    const netOf = (net: number): number => image.get(net) ?? Number(net === 1);
    const builder = new NetlistBuilder(inputs.size);
    for (const instance of Int32Array.from(cone).sort()) {
      const cell = cellOf(whole, instance);
      const first = builder.add(cell, Array.from(faninNets(whole, instance), netOf));
      cell.outputs.forEach((_, pin) => image.set(whole.firstNet[instance] + pin, first + pin));
    }
    return builder.finish(roots.map(netOf));
  };
}
