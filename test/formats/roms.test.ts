import { describe, expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { Random } from "../../src/logic/random.js";
import { evaluate } from "../support/evaluate.js";
import { NEW_YOSYS, hasNewYosys, hasTool } from "../support/tools.js";
import { read } from "./support.js";

const random = new Random(1);
const WORDS = range(64).map(() => random.below(32));
const filled = (name, from, to) =>
  range(to - from)
    .map((at) => `${name}[${from + at}] = ${WORDS[from + at]};`)
    .join(" ");

const RTL = `module roms (input [5:0] a, output reg [4:0] by_case, output [4:0] port, other_port, clipped, offset);
  always @* case (a) ${WORDS.map((word, at) => `${at}: by_case = ${word};`).join(" ")} endcase
  reg [4:0] whole [0:63], part [0:40], late [8:55];
  initial begin ${filled("whole", 0, 64)} ${filled("part", 0, 41)} ${filled("late", 8, 56)} end
  assign port = whole[a], other_port = whole[{a[2:0], 1'b1, a[5:4]}];
  assign clipped = part[{26'd0, a}], offset = late[a];
endmodule`;

const YOSYSES = [
  ["packaged", true],
  ["yosys", hasTool("yosys")],
  [NEW_YOSYS, hasNewYosys()],
];

describe.each(YOSYSES)("with the Yosys %s", (yosys, isThere) => {
  test.runIf(isThere)("ROMs become logic that gives their words", async () => {
    const { body, inputs, outputs, boundaries } = await read("roms.v", RTL, { yosys });
    expect(boundaries).toEqual([]);
    for (const address of range(64)) {
      const bits = evaluate(
        body,
        inputs.map(({ name }) => (address >> Number(name.slice(2, -1))) & 1),
      );
      const valueOf = (bus) =>
        range(5).reduce(
          (word, bit) =>
            word | (bits[outputs.findIndex(({ name }) => name === `${bus}[${bit}]`)] << bit),
          0,
        );
      expect([valueOf("by_case"), valueOf("port")]).toEqual([WORDS[address], WORDS[address]]);
      expect(valueOf("other_port")).toBe(WORDS[((address & 7) << 3) | 4 | (address >> 4)]);
      if (address <= 40) expect(valueOf("clipped")).toBe(WORDS[address]);
      if (address >= 8 && address <= 55) expect(valueOf("offset")).toBe(WORDS[address]);
    }
  });
});
