// Has Yosys turn a design of processes and word-level cells into gates.
import { checkSizes } from "./size-limits.js";
import { MAY_FLOAT, orderAsynchronousControls, repair } from "./repairs.js";
import { KEEP_ROMS_WHOLE } from "./roms.js";
import { ofKind, parseRtlil, writeRtlil, type Statement } from "./rtlil.js";
import type { YosysSession } from "./session.js";
import { FLOATING, hasDigits, shield } from "./shield.js";
import { SMALL_MEMORY, markSmallMemories } from "./small-memories.js";

/** A `$_MUX_` that may pass on a z, and a buffer in front of a kept wire. Yosys sees through neither. */
export const FLOATING_MUX = "xorsyn_floating_mux";
export const KEPT_BUFFER = "xorsyn_kept_buffer";

const OPAQUE_CELLS = `
module ${FLOATING_MUX} (input A, B, S, output Y); endmodule
module ${KEPT_BUFFER} (input A, output Y); endmodule`;

/** By repeated squaring. Under a negative exponent only 1 and -1 leave anything. */
const POWER = `
module \\$pow (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  localparam WIDTH = Y_WIDTH > A_WIDTH ? Y_WIDTH : A_WIDTH;
  (* force_downto *) input [A_WIDTH-1:0] A;
  (* force_downto *) input [B_WIDTH-1:0] B;
  (* force_downto *) output [Y_WIDTH-1:0] Y;
  wire [WIDTH:0] base = {{(WIDTH + 1 - A_WIDTH){A_SIGNED != 0 && A[A_WIDTH-1]}}, A};
  genvar i;
  generate for (i = 0; i < B_WIDTH; i = i + 1) begin : step
    wire [Y_WIDTH-1:0] square, product;
    if (i == 0) begin
      assign square = base, product = B[0] ? square : 1'b1;
    end else begin
      assign square = step[i-1].square * step[i-1].square;
      assign product = B[i] ? step[i-1].product * square : step[i-1].product;
    end
  end endgenerate
  wire [Y_WIDTH-1:0] inverse = &base && B[0] ? {Y_WIDTH{1'b1}} : &base || base == 1;
  assign Y = B_SIGNED != 0 && B[B_WIDTH-1] ? inverse : step[B_WIDTH-1].product;
endmodule`;

const FLOATING_MUXES = `a:${FLOATING} %co*:+$mux[A,B,Y]:+$pmux[A,B,Y]:+$_MUX_[A,B,Y] t:$mux t:$pmux t:$_MUX_ %u %u %i`;
const HIDE_FLOATING_MUXES = [
  "simplemap t:$pos",
  `pmuxtree ${FLOATING_MUXES}`,
  `simplemap ${FLOATING_MUXES}`,
  `chtype -set \\${FLOATING_MUX} ${FLOATING_MUXES}`,
];

/** A kept register is not merged with its twin, and a kept wire is not bypassed. */
const PROTECT_KEPT_WIRES = [
  "setattr -set keep 1 w:* a:keep %i %ci1:+[Q] t:$* %i",
  `insbuf -buf \\${KEPT_BUFFER} A Y w:* a:keep %i x:* %d`,
];

/**
 * Yosys merges the two sides of an assignment, so it misses a net that is assigned a constant and
 * also something else. On a copy with a gate for every assignment, it counts each driver. Drivers
 * that can float are left out here, and counted when we read the result.
 */
const CHECK_DRIVERS = [
  "design -push-copy",
  "insbuf -buf $_NOT_ A Y",
  `delete t:${FLOATING_MUX} t:$tribuf t:$_TBUF_ a:${FLOATING} a:${MAY_FLOAT} %u %u %u %u %co1 %co*:+$_NOT_ t:* %i`,
  "opt_clean",
  "check",
  "design -pop",
];

/** Enables and synchronous resets become logic, and so do ROMs. Large memories stay whole. */
const SYNTHESISE = [
  ...["opt_expr", "opt_clean", "opt -nodffe -nosdff", "opt", "wreduce", "peepopt", "opt_clean"],
  ...["alumacc", "share", "opt", "memory -nomap -nordff", "opt_clean"],
  ...KEEP_ROMS_WHOLE,
  `memory_map a:${SMALL_MEMORY}`,
  ...["opt -mux_undef -mux_bool -fine", "techmap", "opt -fast", "dffunmap", "opt_clean"],
];

/** Releases before this one have faults that the packaged one lacks. */
export const isOld = ({ yosys: { version } }: YosysSession): boolean =>
  version[0] === 0 && version[1] < 55;

export interface Lowering {
  /** RTL is simplified on the way. A netlist keeps its structure and its kinds of register. */
  readonly isRtl: boolean;
  /** Whether any x is the user's, and not one of Yosys's own. */
  readonly hasUnknowns: boolean;
}

/** From RTLIL with its hierarchy resolved, to a JSON netlist. */
export async function lower(
  rtlil: string,
  session: YosysSession,
  { isRtl, hasUnknowns }: Lowering,
): Promise<string> {
  let design = parseRtlil(rtlil);
  const modules = (): Statement[] => ofKind(design, "module");
  const run = (commands: string[], format: "rtlil" | "json"): Promise<string> => {
    const inputs = { "design.il": writeRtlil(design), "opaque.v": OPAQUE_CELLS, "power.v": POWER };
    return session.run(["read_rtlil design.il", ...commands], inputs, format);
  };
  checkSizes(design, session);
  if (isRtl) repair(design, session);
  if (isRtl) for (const module of modules()) markSmallMemories(module, session.source);

  const digits = hasUnknowns ? /[xz]/ : /z/;
  const needsShields = modules().some((module) => hasDigits(module, digits));
  if (isRtl && (needsShields || isOld(session))) {
    // Initial and reset values must be constants until Yosys has recognised them.
    design = parseRtlil(
      await run(["proc_clean; proc_rmdead; proc_prune; proc_init; proc_arst"], "rtlil"),
    );
    if (isOld(session)) modules().forEach(orderAsynchronousControls);
  }
  if (needsShields) for (const module of modules()) shield(module, digits);

  const expand = [
    "read_verilog -lib opaque.v",
    "proc -noopt",
    "flatten",
    ...(needsShields ? HIDE_FLOATING_MUXES : []),
  ];
  const toGates = isRtl
    ? [
        ...CHECK_DRIVERS,
        ...PROTECT_KEPT_WIRES,
        "chformal -remove",
        "delete t:$print",
        "techmap -map power.v t:$pow",
        ...SYNTHESISE,
      ]
    : ["memory_collect", "techmap -map power.v -map +/techmap.v", "opt_clean"];
  return run([...expand, ...toGates], "json");
}
