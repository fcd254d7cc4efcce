// The options of every pass that reads a design.
import type { ReadOptions } from "../../src/formats/index.js";
import { DEFAULT_MEMORY_BITS } from "../../src/formats/yosys/small-memories.js";
import { option, type OptionValues } from "../../src/manager/options.js";

export const READING_OPTIONS = {
  include: option.many(
    option.text("a folder with Verilog's included files or memory contents", "FOLDER"),
  ),
  macro: option.many(option.text("define a Verilog macro", "NAME[=VALUE]")),
  parameter: option.many(option.text("set a parameter of the top module", "NAME=VALUE")),
  keep: option.withDefault(
    "marked",
    option.choice("whether what is marked keep, dont_touch or keep_hierarchy stays", [
      "marked",
      "nothing",
    ]),
  ),
  initialValues: option.withDefault(
    "keep",
    option.choice("drop maps registers with initial values to library cells, which have none", [
      "keep",
      "drop",
    ]),
  ),
  memoryBits: option.withDefault(
    DEFAULT_MEMORY_BITS,
    option.integer("the largest memory that becomes library flip-flops", { min: 0 }),
  ),
  yosys: option.withDefault(
    "newest",
    option.text("which Yosys elaborates RTL: newest, packaged, or a program", "WHICH"),
  ),
};

export function readOptionsOf({
  include,
  macro,
  parameter,
  keep,
  initialValues,
  memoryBits,
  yosys,
}: OptionValues<typeof READING_OPTIONS>): ReadOptions {
  return {
    includeFolders: include,
    macros: macro,
    parameters: parameter,
    ignoreKeep: keep === "nothing",
    dropInitialValues: initialValues === "drop",
    memoryBits,
    yosys,
  };
}
