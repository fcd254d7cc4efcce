import type { Format } from "../../src/formats/plugin-format.js";
import type { Pass } from "../../src/manager/pass.js";
import { readLibrary } from "./read-library.js";
import { readPass } from "./read.js";
import { writeAiger } from "./write-aiger.js";
import { writeBench } from "./write-bench.js";
import { writeBlif } from "./write-blif.js";
import { writeBristol } from "./write-bristol.js";
import { writeCellModels } from "./write-cell-models.js";
import { writeHotspot } from "./write-hotspot.js";
import { writeIr } from "./write-ir.js";
import { writeJson } from "./write-json.js";
import { writePla } from "./write-pla.js";
import { writeQasm } from "./write-qasm.js";
import { writeVerilog } from "./write-verilog.js";
import { writePass } from "./write.js";

export const ioPasses = (formats: readonly Format[]): readonly Pass[] => [
  readPass(formats),
  readLibrary,
  writePass(formats),
  writeVerilog,
  writeCellModels,
  writeBlif,
  writeAiger,
  writePla,
  writeBench,
  writeBristol,
  writeJson,
  writeIr,
  writeQasm,
  writeHotspot,
];
