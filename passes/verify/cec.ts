import { DEFAULT_TOOL_SECONDS } from "../../src/external/tool.js";
import { readDesign } from "../../src/formats/index.js";
import { annotate, type Design } from "../../src/ir/design.js";
import { option } from "../../src/manager/options.js";
import { definePass, type PassContext } from "../../src/manager/pass.js";
import { checkBound, checkByTool, checkEquivalence } from "../../src/verify/check.js";
import { againstDesign, againstSource } from "../../src/verify/comparison.js";
import { EFFORTS } from "../../src/work/budget.js";

export const cec = definePass({
  name: "cec",
  summary: "prove the design equivalent to its source, or to a file",
  description:
    "Compares the logic between ports and boundaries, wherever an output's value matters. The " +
    "verdict is equivalent, not-equivalent (with a counterexample that has been replayed; the " +
    "script stops) or undecided. For an approximated design it proves the error bound instead, " +
    "and says within-bound.",
  needs: "design",
  options: {
    file: option.optional(option.file("the other design; by default, this one as read", "input")),
    byPosition: option.flag("pair the ports in order, whatever their names"),
    engine: option.withDefault("builtin", option.choice("who proves", ["builtin", "abc", "yosys"])),
    effort: option.withDefault(
      "default",
      option.choice("how much work the built-in engine does before it gives up", EFFORTS),
    ),
    time: option.withDefault(
      DEFAULT_TOOL_SECONDS,
      option.number("the seconds that ABC or Yosys may take", { min: 0.001 }),
    ),
  },
  positional: ["file"],
  async run(design, { file, byPosition, engine, effort, time }, context) {
    const { seed, pool, signal, log } = context;
    const comparison = file
      ? againstDesign(design, await readOther(file, design, context), byPosition)
      : againstSource(design);
    const name = file ?? "the source";
    const { errorBound } = design;
    if (errorBound && engine !== "builtin") {
      context.warn(`${engine} cannot prove an error bound, so the built-in engine does`);
    }
    const options = { effort, seed, pool, signal, log };
    const { message, stats } = await (errorBound
      ? checkBound(comparison, name, errorBound, options)
      : engine === "builtin"
        ? checkEquivalence(comparison, name, options)
        : checkByTool(comparison, name, engine, { seconds: time, signal }));
    context.print(message);
    return { design: file ? design : annotate(design, { verdict: stats.verdict }), stats };
  },
});

async function readOther(file: string, { library }: Design, context: PassContext): Promise<Design> {
  const { files, warn, signal } = context;
  return readDesign(await files.read(file), file, { library, warn, signal });
}
