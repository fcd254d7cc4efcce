// Passes with known effects, so that the manager is tested apart from any real one.
import { range } from "../../src/base/arrays.js";
import { GraphBuilder, definePass, option, withBody } from "../../src/index.js";
import { run } from "../support/run.js";
import { designOf } from "../support/random-designs.js";

const INPUTS = 16;

/** A graph of exactly this many nodes, as a chain or as a balanced tree. */
export function graphOfSize(nodes, balanced = false) {
  const builder = new GraphBuilder(INPUTS);
  const inputs = builder.inputs();
  const chain = () => range(nodes).reduce((sum, at) => builder.and(sum, inputs[at + 1]), inputs[0]);
  return builder.finish([balanced ? builder.andAll(inputs.slice(0, nodes + 1)) : chain()]);
}

export const toyPass = (name, run, rest = {}) =>
  definePass({ name, summary: "a test pass", needs: "design", options: {}, run, ...rest });

const echo = toyPass("echo", (_design, options) => ({ stats: options }), {
  needs: "nothing",
  options: {
    words: option.many(option.text("anything")),
    maxCount: option.withDefault(3, option.integer("a number", { min: -5 })),
    mode: option.optional(option.choice("a choice", ["quick", "thorough"])),
    loud: option.flag("a flag"),
  },
  positional: ["words"],
});

const resize = toyPass(
  "resize",
  (design, { nodes, balanced }) => ({ design: withBody(design, graphOfSize(nodes, balanced)) }),
  {
    options: { nodes: option.integer("the size"), balanced: option.flag("as a tree") },
    positional: ["nodes"],
  },
);

/** Takes one node away, but at five nodes adds three. */
const shrink = toyPass("shrink", (design) => {
  const nodes = design.body.isXor.length - INPUTS - 1;
  return { design: withBody(design, graphOfSize(nodes === 5 ? 8 : nodes - 1)) };
});

const claim = toyPass("claim", (_design, stats) => ({ stats }), {
  options: { verdict: option.text("the verdict") },
  positional: ["verdict"],
});

export function runToys(script, { passes = [], ...options } = {}) {
  const plugins = [{ passes: [echo, resize, shrink, claim, ...passes] }];
  return run(script, { design: designOf(graphOfSize(9)), plugins, ...options });
}
