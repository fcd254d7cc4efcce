import { InputError } from "../../base/errors.js";
import type { Design } from "../../ir/design.js";
import { GraphBuilder } from "../../ir/graph-builder.js";
import { FALSE, inputLiteral, type Graph } from "../../ir/graph.js";
import type { Boundary, InstancePin } from "../../ir/ports.js";
import { toGraph } from "../../ir/to-graph.js";
import { flatten } from "../network/flatten.js";
import { chooseTop } from "../network/hierarchy.js";
import type { Source } from "../source.js";
import { quote } from "../text.js";
import { parseBlif } from "./parse.js";

export function readBlif(text: string, source: Source): Design {
  const { models, dontCares } = parseBlif(text, source);
  // The first model is the root, unless another one uses it.
  const [first] = models.values();
  const isUsed = [...models.values()].some(({ instances }) =>
    instances.some(({ type }) => type === first.name),
  );
  const top = chooseTop(models, {
    ...source,
    top: source.top ?? (isUsed ? undefined : first.name),
  });
  const flat = flatten(top, models, source);
  const design = { ...flat, boundaries: flat.boundaries.map(withBusPins) };
  const external = dontCares.get(top);
  if (!external) return design;
  return { ...design, dontCare: dontCareOf(design, flatten(external, models, source), source) };
}

/** The `.exdc` network on the design's own inputs and outputs. */
function dontCareOf(design: Design, external: Design, { file }: Source): Graph {
  const inputs = new Map(design.inputs.map(({ name }, input) => [name, inputLiteral(input)]));
  const builder = new GraphBuilder(design.inputs.length);
  const literals = builder.append(
    toGraph(external.body),
    external.inputs.map(({ name }) => {
      const literal = inputs.get(name);
      if (literal !== undefined) return literal;
      throw new InputError(`.exdc reads ${quote(name)}, which is no input of its model`, { file });
    }),
  );
  const outputs = new Map(external.outputs.map(({ name }, output) => [name, literals[output]]));
  return builder.finish(design.outputs.map(({ name }) => outputs.get(name) ?? FALSE));
}

/** BLIF has only one-bit pins. Those called `p[0]`, `p[1]`, … are the bits of one pin `p`. */
function withBusPins(boundary: Boundary): Boundary {
  if (boundary.kind === "latch") return boundary;
  const groups = new Map<string, InstancePin[]>();
  for (const pin of boundary.pins) {
    const name = pin.name.replace(/\[\d+\]$/, "");
    const group = groups.get(name);
    if (group) group.push(pin);
    else groups.set(name, [pin]);
  }
  const pins = [...groups].flatMap(([name, bits]) => {
    const sorted = bits.toSorted((left, right) =>
      left.name.localeCompare(right.name, "en", { numeric: true }),
    );
    const { direction } = bits[0];
    const isBus = sorted.every(
      (pin, bit) => pin.name === `${name}[${bit}]` && pin.direction === direction,
    );
    return isBus ? [{ name, direction, signals: sorted.flatMap(({ signals }) => signals) }] : bits;
  });
  return { ...boundary, pins };
}
