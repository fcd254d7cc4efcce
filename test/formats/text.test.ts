import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readLibrary } from "../../src/formats/index.js";
import { fixture, read, refusal, written } from "./support.js";

const GBK_ENDING_IN_BACKSLASH = Buffer.of(0xd6, 0xd0, 0x95, 0x5c);

const VARIANTS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n \n")}`,
  "no final newline": (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
  "GBK in a comment": (text, comment) =>
    comment
      ? Buffer.concat([Buffer.from(comment), GBK_ENDING_IN_BACKSLASH, Buffer.from(`\n${text}`)])
      : text,
};

describe.each(Object.entries(VARIANTS))("with %s", (_, vary) => {
  test.each([
    ["excess3.pla", "#"],
    ["adder4.blif", "#"],
    ["hamming7.bench", "#"],
    ["multiplier2.truth", "#"],
    ["toggle.aag", ""],
    ["crc8.v", "//"],
  ])("%s is the same, with or without its extension", async (file, comment) => {
    const varied = vary(fixture(file).toString(), comment);
    const clean = await read(file);
    expect(await read(file, varied)).toEqual(clean);
    expect(await read(file.split(".")[0], varied)).toEqual(clean);
  });

  test.each([
    ["tiny.genlib", "#"],
    ["tiny.lib", "//"],
  ])("%s is the same", (file, comment) => {
    const varied = Buffer.from(vary(fixture(file).toString(), comment));
    expect(readLibrary(varied, file)).toEqual(readLibrary(fixture(file), file));
  });
});

test.each(["a.aig", "a.json", "a.xir"])("%s is known by its content", async (file) => {
  const content = await written(await read("adder4.blif"), file);
  expect((await read("a", content)).body).toEqual((await read(file.toUpperCase(), content)).body);
});

test.each([
  ["a.blif", "# nothing\n", "a.blif:1: the file is empty"],
  ["a.pla", ".i 1\n.o 1\n\0\0", "a.pla:3: binary data"],
  ["a.txt", "hello", "a.txt: cannot tell the format"],
  ["a.genlib", fixture("tiny.genlib"), "this is a cell library"],
  ["a.pla.gz", gzipSync(fixture("excess3.pla")).subarray(0, 40), "damaged gzip data"],
  ["a.truth", "0110\n011\n", "a.truth:2: this table has 3 bits"],
  ["a.truth", "011\n", "a.truth:1: a truth table's length is a power of two"],
])("refusal %#, of %s", async (file, content, message) => {
  expect(await refusal(file, content)).toContain(message);
});
