import { cmos5 } from "../../src/formats/index.js";
import { writeCellModels as modelsOf } from "../../src/formats/verilog/cell-models.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";

export const writeCellModels = definePass({
  name: "write-cell-models",
  summary: "write Verilog models of the library's cells",
  description:
    "Each combinational cell of the loaded library, or of cmos5 if there is none, becomes a " +
    "module without delays. A simulator or Yosys reads the file beside the netlist.",
  needs: "nothing",
  positional: ["file"],
  options: { file: option.file("where to write", "output") },
  async run({ library = cmos5() }, { file }, context) {
    await context.files.write(file, modelsOf(library));
    return {};
  },
});
