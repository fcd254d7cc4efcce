/** The reserved words of Verilog and SystemVerilog. */
const RESERVED = `accept_on alias always always_comb always_ff always_latch and assert assign assume
automatic before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell
chandle checker class clocking cmos config const constraint context continue cover covergroup
coverpoint cross deassign default defparam design disable dist do edge else end endcase endchecker
endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule endpackage
endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually
expect export extends extern final first_match for force foreach forever fork forkjoin function
generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies import
incdir include initial inout input inside instance int integer interconnect interface intersect join
join_any join_none large let liblist library local localparam logic longint macromodule matches
medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1
null or output package packed parameter pmos posedge primitive priority program property protected
pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran
rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint
shortreal showcancelled signed small soft solve specify specparam static string strong strong0
strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout
time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef
union unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait
wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor`;

let reserved: ReadonlySet<string> | undefined;

export function isReserved(word: string): boolean {
  return (reserved ??= new Set(RESERVED.split(/\s/))).has(word);
}

/** What not even an escaped name may hold, or what preprocessors and ABC would stumble on in one. */
export const ILLEGAL = /[^!-~]|[`";,]|\/(?=[/*])|(?<=\()\*/gu;

export function identifier(name: string): string {
  const isSimple = /^[A-Za-z_][\w$]*$/.test(name) && !isReserved(name);
  return isSimple ? name : `\\${name.replace(ILLEGAL, "_")} `;
}

/** Starts our own files, whose `always` blocks are latches that came from elsewhere. */
export const SIGNATURE = "// Written by xorsyn";
/** Followed by the name of the port that was added to clock latches which had no clock. */
export const ADDED_CLOCK = "// Added clock: ";
/** The instance attribute that lists a black box's outputs, so that it reads back without a model. */
export const OUTPUTS_ATTRIBUTE = "xorsyn_outputs";

export const PRIMITIVES = ["and", "nand", "or", "nor", "xor", "xnor", "buf", "not"];

/** Ends the name of the net that is added behind a kept gate primitive. */
export const KEPT_SUFFIX = "$kept";
