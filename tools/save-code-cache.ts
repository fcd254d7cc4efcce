// V8 compiles a function when it is first called, so the cache is taken after some usual jobs.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../src/base/package-path.js";
import { compilePrograms, loadPrograms, saveBytecode } from "../src/cli/load-programs.js";

const script = compilePrograms();
const { xorsyn } = loadPrograms(script);
const folder = mkdtempSync(join(tmpdir(), "xorsyn-"));
const [graph, netlist] = ["graph.aig", "netlist.blif"].map((name) => join(folder, name));
const flags = ["--effort", "fast", "--threads", "1", "--quiet"];
await xorsyn([packagePath("fixtures", "popcount5.pla"), "-o", graph, ...flags]);
await xorsyn([graph, "-l", packagePath("fixtures", "tiny.genlib"), "-o", netlist, ...flags]);
rmSync(folder, { recursive: true });
saveBytecode(script);
// A job that fails has said why, and must not keep the tests from running.
process.exitCode = 0;
