import { INPUT_FORMATS } from "../../src/formats/extensions.js";
import { readDesignFiles } from "../../src/formats/design-files.js";
import type { Format } from "../../src/formats/plugin-format.js";
import { dissolvingOthers } from "../../src/formats/library/combine.js";
import { option } from "../../src/manager/options.js";
import { definePass, type Pass } from "../../src/manager/pass.js";
import { READING_OPTIONS, readOptionsOf } from "./reading.js";

/** `read`, with the formats of plugins. */
export const readPass = (formats: readonly Format[]): Pass =>
  definePass({
    name: "read",
    summary: "read a design",
    description:
      "The extension tells the format, or else the content does. The file may be gzipped, and - is " +
      "standard input. The loaded library stays loaded, and gives meaning to the cells of a netlist. " +
      "Verilog may come in several files, and in file lists (.f).",
    needs: "nothing",
    loadsDesign: true,
    positional: ["file", "more"],
    options: {
      file: option.file("the design", "input"),
      more: option.many(option.file("more Verilog files of the same design", "input")),
      list: option.many(option.file("a file list, whatever its extension", "input")),
      format: option.optional(
        option.choice("the file's format", [...INPUT_FORMATS, ...formats.map(({ name }) => name)]),
      ),
      top: option.optional(option.text("the module or model to read", "NAME")),
      asLogic: option.flag(
        "take pads, isolation cells and their like for the logic that they compute",
      ),
      ...READING_OPTIONS,
    },
    async run(given, { file, more, list: lists, format, top, asLogic, ...reading }, context) {
      const { objective } = given;
      const library = asLogic ? dissolvingOthers({ ...given, boundaries: [] }) : given.library;
      const warn = (message: string): void => context.warn(message);
      const readFile = (path: string): Promise<Uint8Array> => context.files.read(path);
      const elaboration: { yosys?: string } = {};
      const design = await readDesignFiles([file, ...more], {
        ...readOptionsOf(reading),
        format:
          formats.find(({ name }) => name === format) ??
          INPUT_FORMATS.find((name) => name === format),
        ...{ formats, top, lists, library, warn, readFile, signal: context.signal },
        onElaborated: (yosys) => (elaboration.yosys = yosys),
      });
      const [inputs, outputs] = [design.inputs, design.outputs].map(
        (ports) => ports.filter(({ internal }) => !internal).length,
      );
      return {
        design: { ...design, objective: design.objective ?? objective },
        stats: { inputs, outputs, boundaries: design.boundaries.length, ...elaboration },
      };
    },
  });
