// AES-128 from plain RTL with table S-boxes to Bristol Fashion, run by an evaluator of its own.
import { createCipheriv } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { range } from "../../../src/base/arrays.js";
import { childProcessorSeconds, printTable, scratch, xorsyn, type Bench } from "../harness.js";
import { runBristol } from "../run-bristol.js";
import { inverses } from "../s-boxes.js";

/** FIPS 197, appendix C.1. */
const VECTOR = {
  key: 0x000102030405060708090a0b0c0d0e0fn,
  plain: 0x00112233445566778899aabbccddeeffn,
  cipher: 0x69c4e0d86a7b0430d8cdb78070b4c55an,
};
const CHAINED_TRIALS = 20;

const rotated = (byte: number, by: number): number => ((byte << by) | (byte >> (8 - by))) & 0xff;
const S_BOX = inverses(0x11b).map((byte) =>
  range(5).reduce((sum, by) => sum ^ rotated(byte, by), 0x63),
);

const RTL = `
module sbox(input [7:0] x, output reg [7:0] y);
  always @* case (x)
${S_BOX.map((byte, at) => `    8'd${at}: y = 8'd${byte};`).join("\n")}
  endcase
endmodule

module sub_word(input [31:0] x, output [31:0] y);
  sbox bytes[3:0](x, y);
endmodule

module mix_column(input [31:0] x, output [31:0] y);
  function [7:0] twice(input [7:0] v);
    twice = {v[6:0], 1'b0} ^ (8'h1b & {8{v[7]}});
  endfunction
  function [7:0] mix(input [7:0] a, b, c, d);
    mix = twice(a) ^ twice(b) ^ b ^ c ^ d;
  endfunction
  wire [7:0] a = x[31:24], b = x[23:16], c = x[15:8], d = x[7:0];
  assign y = {mix(a, b, c, d), mix(b, c, d, a), mix(c, d, a, b), mix(d, a, b, c)};
endmodule

module round(input last, input [7:0] rcon, input [127:0] state, key, output [127:0] next, next_key);
  wire [127:0] substituted, shifted, mixed;
  wire [31:0] word;
  sub_word columns[3:0](state, substituted);
  genvar i;
  for (i = 0; i < 16; i = i + 1)
    assign shifted[127 - 8 * i -: 8] = substituted[127 - 8 * (5 * i % 16) -: 8];
  mix_column mixers[3:0](shifted, mixed);
  sub_word schedule({key[23:0], key[31:24]}, word);
  wire [31:0] w0 = key[127:96] ^ word ^ {rcon, 24'b0}, w1 = w0 ^ key[95:64];
  wire [31:0] w2 = w1 ^ key[63:32], w3 = w2 ^ key[31:0];
  assign next_key = {w0, w1, w2, w3};
  assign next = (last ? shifted : mixed) ^ next_key;
endmodule

module aes128(input [127:0] key, input [127:0] plain, output [127:0] cipher);
  localparam [79:0] RCON = 80'h361b8040201008040201;
  wire [1407:0] states, keys;
  assign keys[127:0] = key;
  assign states[127:0] = plain ^ key;
  genvar r;
  for (r = 0; r < 10; r = r + 1)
    round step(r == 9, RCON[8 * r +: 8], states[128 * r +: 128], keys[128 * r +: 128],
      states[128 * r + 128 +: 128], keys[128 * r + 128 +: 128]);
  assign cipher = states[1280 +: 128];
endmodule
`;

function encryptedByNode(key: bigint, plain: bigint): bigint {
  const bytesOf = (word: bigint): Buffer => Buffer.from(word.toString(16).padStart(32, "0"), "hex");
  const cipher = createCipheriv("aes-128-ecb", bytesOf(key), null).update(bytesOf(plain));
  return BigInt(`0x${cipher.toString("hex")}`);
}

export default async function aes128(bench: Bench): Promise<void> {
  const [source, target] = [scratch("v"), scratch("bristol")];
  writeFileSync(source, RTL);
  const before = childProcessorSeconds();
  const run = await xorsyn([source, "--goal", "ands", "-o", target, ...bench.flags]);
  const text = readFileSync(target, "utf8");
  let [key, plain, agreed] = [VECTOR.key, VECTOR.plain, 0];
  for (let trial = 0; trial < CHAINED_TRIALS; trial++) {
    [key, plain] = [encryptedByNode(key, plain), key];
    if (runBristol(text, [key, plain])[0] === encryptedByNode(key, plain)) agreed++;
  }
  const [cipher] = runBristol(text, [VECTOR.key, VECTOR.plain]);
  printTable("AES-128 in Bristol Fashion", [
    {
      ANDs: text.match(/ AND$/gm)?.length,
      XORs: text.match(/ XOR$/gm)?.length,
      "AND depth": run.result.andDepth,
      verdict: run.verdict,
      "FIPS 197 vector": cipher === VECTOR.cipher ? "right" : "WRONG",
      "agrees with Node's AES": `${agreed} of ${CHAINED_TRIALS}`,
      seconds: run.seconds,
      "processor seconds": childProcessorSeconds() - before,
    },
  ]);
}
