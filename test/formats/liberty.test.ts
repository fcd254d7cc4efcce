import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readLibrary } from "../../src/formats/index.js";
import { lookUp } from "../../src/timing/delay-table.js";
import { run, scratchFolder } from "../support/run.js";
import { hasTool } from "../support/tools.js";
import { ownLiberty } from "../timing/liberty.js";

const parse = (body, warn?) => readLibrary(Buffer.from(`library (l) {\n${body}\n}`), "l.lib", warn);
const gate = (name, formula, { cell = "", pin = "", inputs = "A, B" } = {}) =>
  `cell (${name}) { area : 1; ${cell} pin (${inputs}) { direction : input; }
     pin (Y) { direction : output; function : "${formula}"; ${pin} } }`;

test("tables of any shape are read by slew and then by load", () => {
  const [cell] = parse(`
    lu_table_template (turned) { variable_1 : total_output_net_capacitance; index_1 ("1, 2");
      variable_2 : input_net_transition; index_2 ("10, 20, 30"); }
    lu_table_template (line) { variable_1 : input_net_transition; index_1 ("5, 6"); }
    lu_table_template (cube) { variable_1 : input_net_transition; index_1 ("1, 2");
      variable_2 : related_out_total_output_net_capacitance; index_2 ("1, 2");
      variable_3 : total_output_net_capacitance; index_3 ("1, 2"); }
    ${gate("G", "A !B", {
      pin: `timing () { related_pin : "A B";
        cell_rise (turned) { values ("1, 2, 3", "4, 5, 6"); }
        rise_transition (line) { index_1 ("2, 0"); values ("7, 3"); }
        cell_fall (scalar) { values ("0.5"); }
        fall_transition (cube) { values ("1, 2", "0, 0", "3, 4", "0, 0"); } }`,
    })}`).cells;
  const { timing } = cell.outputs[0];
  expect(timing.map(({ input, sense }) => [input, sense])).toEqual([
    [0, "positive"],
    [1, "negative"],
  ]);
  const { rise, fall } = timing[0];
  expect(rise.delay).toEqual({ slews: [10, 20, 30], loads: [1, 2], values: [1, 4, 2, 5, 3, 6] });
  expect([lookUp(rise.delay, 15, 1.5), lookUp(rise.delay, 40, 0)]).toEqual([3, 1]);
  expect([lookUp(rise.slew, 1, 99), lookUp(fall.delay, 9, 9)]).toEqual([5, 0.5]);
  expect(fall.slew.values).toEqual([1, 2, 3, 4]);
});

test("limits fall back on the library's, and a wire load is chosen by name or by area", async () => {
  const body = `default_max_transition : 2; default_max_capacitance : 3; pulling_resistance_unit : "1ohm";
    wire_load (near) { capacitance : 1; resistance : 1000; fanout_length (3, 9); fanout_length (1, 2); }
    wire_load (far) { capacitance : 5; fanout_length (1, 2); }
    wire_load_selection (s) { wire_load_from_area (0, 1.5, near); wire_load_from_area (1.5, 9, far); }
    ${gate("G", "!A", {
      inputs: "A",
      pin: `max_capacitance : 9; timing () { related_pin : A;
      cell_rise (t) { index_1 ("0"); index_2 ("0, 1"); values ("0, 1"); } }`,
    })}`;
  const { cells, wireLoad } = parse(`default_wire_load : near; ${body}`);
  expect(cells[0].outputs[0]).toMatchObject({ maxCapacitance: 9, maxTransition: 2 });
  expect(wireLoad).toMatchObject({
    resistance: expect.closeTo(1),
    lengths: [
      [1, 2],
      [3, 9],
    ],
  });
  const delayOf = async (gates) => {
    const files = {
      "l.lib": `library (l) { ${body} }`,
      "t.v": `module t (input a, output y, z); ${gates} endmodule`,
    };
    return (await run("read-library l.lib; read t.v", { files })).report.result.delay;
  };
  expect(await delayOf("G g (.A(a), .Y(y)); G h (.A(a), .Y(z));")).toBe(10);
});

test("a library split over files in different units is the same library", async () => {
  const files = {
    "a.lib": ownLiberty(),
    "b.lib": ownLiberty({ inPicoseconds: true, suffix: "_ps" }).replace("area : 3;", "area : 30;"),
  };
  const { library } = (await run("read-library a.lib; read-library b.lib", { files })).design;
  const figuresOf = (name) =>
    JSON.stringify(
      [...library.cells, ...library.opaqueCells].find((cell) => cell.name === name),
      (key, value) =>
        key === "name" ? undefined : typeof value === "number" ? +value.toPrecision(5) : value,
    );
  for (const name of ["XOR", "NAND", "DFFR"]) expect(figuresOf(`${name}_ps`)).toBe(figuresOf(name));
});

test("a macro's buses, bundles, inout pins and supplies", () => {
  const [macro] = parse(`type (up) { bit_width : 4; bit_from : 1; bit_to : 4; }
    cell (M) { type (down) { bit_width : 8; downto : true; }
      pg_pin (VDD) { pg_type : primary_power; } pg_pin (VIRTUAL) { direction : internal; }
      bus (A) { bus_type : up; direction : input; capacitance : 2; pin (A[1:2]) { capacitance : 5; } }
      bus (Q) { bus_type : down; pin (Q[7:0]) { direction : output; } }
      bundle (D) { members (D0, D1); direction : input; }
      pin (IO) { direction : inout; } pin (HIDDEN) { direction : internal; } }`).opaqueCells;
  expect(macro).toMatchObject({
    inputs: ["A", "D0", "D1"],
    outputs: ["Q"],
    inouts: ["IO"],
    supplies: ["VDD"],
    buses: [
      { name: "A", direction: "input", from: 1, to: 4 },
      { name: "Q", direction: "output", from: 7, to: 0 },
    ],
    bundles: [{ name: "D", direction: "input", members: ["D0", "D1"] }],
  });
  expect(macro.pins.slice(0, 2)).toMatchObject([
    { bits: [1, 2], capacitance: 5 },
    { capacitance: 2 },
  ]);
  expect(() => parse("cell (M) {\nbus (A) { direction : input; } }")).toThrow(
    'l.lib:3: the bus "A" has no known',
  );
});

test("three-state cells, and a clock gate that is no latch", () => {
  const [driver, clockGate] = parse(`${gate("T", "!A", { pin: 'three_state : "!B";' })}
    cell (GATE) { latch (IQ, IQN) { enable : "!CK"; data_in : "E"; } pin (CK, E) { direction : input; }
      pin (IN) { direction : internal; function : "IQ"; } pin (G) { direction : output; function : "IQ CK"; } }`).opaqueCells;
  expect(driver.threeState).toMatchObject({
    data: { pin: "A", inverted: true },
    enable: { pin: "B", inverted: false },
    output: "Y",
  });
  expect([clockGate.outputs, clockGate.storage]).toEqual([["G"], undefined]);
});

test("an isolation cell that only its enable pin marks is no logic to map to", async () => {
  const cell = gate("S", "A B").replace(
    "direction : input;",
    "$& isolation_cell_enable_pin : true;",
  );
  const files = { "l.lib": `library (l) { ${gate("N", "!(A B)")} ${cell} }` };
  const { library } = (await run("read-library l.lib", { files })).design;
  expect(library.opaqueCells).toMatchObject([{ name: "S", reason: "an isolation cell" }]);
});

test.each(["pad_cell", "is_isolation_cell", "is_level_shifter", "dont_touch"])(
  "an instance of a cell marked %s stays, and still has a function to compare",
  async (mark) => {
    const files = {
      "l.lib": `library (l) { ${gate("N", "!(A B)")} ${gate("S", "A B", { cell: `${mark} : true;` })} }`,
      "gates.v": "module t (input a, b, output y); S s (.A(a), .B(b), .Y(y)); endmodule",
      "rtl.v": "module t (input a, b, output y); assign y = a & b; endmodule",
    };
    const script =
      "read-library l.lib; read gates.v; techmap --effort fast; write o.v; write-cell-models m.v";
    const written = (await run(script, { files })).files;
    expect(written["o.v"]).toMatch(/S s \(/);
    expect(written["m.v"]).toContain("module S ");
    const { report } = await run("read-library l.lib; read rtl.v; cec gates.v", { files });
    expect(report.verdict).toBe("equivalent");
  },
);

test("include_file is followed from the including file's folder", async () => {
  const including = (part) => ({
    "lib/l.lib": 'library (l) {\n/* include_file (gone); */\ninclude_file ("parts/a.part"); }',
    "lib/parts/a.part": `${gate("N", "!(A B)")} include_file (b.part);`,
    "lib/parts/b.part": part,
  });
  const read = (part) => run("read-library lib/l.lib", { files: including(part) });
  expect((await read(gate("X", "A ^ B"))).stats.usable).toBe(2);
  await expect(read("\ninclude_file (c.part);")).rejects.toThrow(
    'lib/parts/b.part:2: cannot include "c.part"',
  );
  await expect(read("include_file (a.part);")).rejects.toThrow('"a.part" includes itself');
  await expect(read(gate("X", "A +"))).rejects.toThrow("lib/parts/b.part:2: an operand is missing");
});

test("the parts of a library that are not used are named once", async () => {
  const cell = (name) =>
    gate(name, "A", { pin: "internal_power () { } timing () { timing_type : hold_rising; }" });
  const logged = [];
  const { warnings } = await run("read-library l.lib", {
    files: { "l.lib": `library (l) {\n${cell("F")} ${cell("G")} model (M) { } model (N) { } }` },
    onEvent: (event) => event.type === "log" && logged.push(event.text),
  });
  expect(logged).toEqual(["not used from l.lib: hold checks, internal_power, model"]);
  expect(warnings).toEqual(["l.lib:4: model groups are not read"]);
});

test.skipIf(!hasTool("berkeley-abc"))(
  "a genlib's quoted names go to ABC and come back",
  async () => {
    const genlib = `GATE zero 0 O=CONST0;\nGATE one 0 O=CONST1;\nGATE buf 2 O=a; PIN * NONINV 1 999 1 0 1 0
    GATE "a'" 1 O=!a; PIN * INV 1 999 1 0 1 0\nGATE "(ab)'" 2 O=!(a*b); PIN * INV 1 999 1 0 1 0\n`;
    const files = { "q.genlib": genlib, "and.pla": ".i 2\n.o 1\n11 1\n.e\n" };
    const start = "read-library q.genlib; read and.pla";
    const ours = (await run(`${start}; techmap --effort fast; write o.blif`, { files })).files;
    const cwd = scratchFolder({ ...files, ...ours });
    const script = "read_library q.genlib; read_blif o.blif; strash; map; write_blif abc.blif";
    spawnSync("berkeley-abc", ["-q", script], { cwd });
    const blif = readFileSync(join(cwd, "abc.blif"), "utf8");
    expect(blif).toContain(`"(ab)'"`);
    const { report } = await run(`${start}; cec abc.blif`, {
      files: { ...files, "abc.blif": blif },
    });
    expect(report.verdict).toBe("equivalent");
  },
);
