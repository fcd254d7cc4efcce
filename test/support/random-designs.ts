import { range } from "../../src/base/arrays.js";
import { CoverBuilder } from "../../src/ir/cover.js";
import { createDesign, outputCount } from "../../src/ir/design.js";
import { GraphBuilder } from "../../src/ir/graph-builder.js";
import { Random } from "../../src/logic/random.js";

export function randomGraph(seed, { inputs = 6, gates = 40, outputs = 4, xorShare = 0.3 } = {}) {
  const random = new Random(seed);
  const builder = new GraphBuilder(inputs);
  const literals = [0, ...builder.inputs()];
  const operand = () => random.pick(literals) ^ random.below(2);
  for (let gate = 0; gate < gates; gate++) {
    const join = random.chance(xorShare) ? "xor" : "and";
    const literal = builder[join](operand(), operand());
    if (literal > 1) literals.push(literal);
  }
  // Mostly late gates, but sometimes a constant, an input or a repeat.
  const late = () => random.pick(literals.slice(-2 * outputs)) ^ random.below(2);
  return builder.finish(range(outputs).map(() => (random.chance(0.85) ? late() : operand())));
}

export function randomCover(seed, { inputs = 6, cubes = 12, outputs = 3, form = "or" } = {}) {
  const random = new Random(seed);
  const builder = new CoverBuilder(inputs, outputs);
  for (let cube = 0; cube < cubes; cube++) {
    const present = range(inputs).filter(() => random.chance(0.6));
    const uses = range(outputs).filter(() => random.chance(0.4));
    builder.addLiterals(
      present.map((input) => 2 * input + random.below(2)),
      uses.length > 0 ? uses : [random.below(outputs)],
    );
  }
  return builder.finish(form);
}

/** A design around a body, with inputs x0, x1, … and outputs y0, y1, …. */
export function designOf(body, extras = {}) {
  const ports = (prefix, count) => range(count).map((index) => ({ name: `${prefix}${index}` }));
  const [inputs, outputs] = [ports("x", body.inputCount), ports("y", outputCount(body))];
  return createDesign({ name: "top", inputs, outputs, body, ...extras });
}
