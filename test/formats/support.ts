import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { range } from "../../src/base/arrays.js";
import { InputError } from "../../src/base/errors.js";
import { readDesign, readLibrary, writeDesign } from "../../src/formats/index.js";
import { outputFormatOf } from "../../src/formats/extensions.js";
import { checkDesign } from "../../src/ir/check.js";
import { matchPorts } from "../../src/ir/match-ports.js";
import { expectEquivalent } from "../support/equivalence.js";
import { evaluate, mintermInputs } from "../support/evaluate.js";

export const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));
export const fixtureLibrary = (name) => readLibrary(fixture(name), name);

/** A valid design, with the warnings that reading it gave. */
export async function read(file, content = fixture(file), options = {}) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const design = await readDesign(Buffer.from(content), file, { ...options, warn });
  checkDesign(design);
  return { ...design, warnings };
}

export const written = (design, file, options?) =>
  writeDesign(design, outputFormatOf(file), options);

export const rewritten = async (design, file, options?) =>
  read(file, await written(design, file, options), { library: design.library });

export async function refusal(file, content, options?) {
  const error = await read(file, content, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const names = (ports) => ports.filter(({ internal }) => !internal).map(({ name }) => name);

/** `expected` takes the inputs in order and gives the outputs in order. */
export function expectFunction({ body }, expected) {
  for (const minterm of range(2 ** body.inputCount)) {
    const inputs = mintermInputs(minterm, body.inputCount);
    expect(evaluate(body, inputs)).toEqual(expected(...inputs).map(Number));
  }
}

/** The designs agree on every input, with their ports paired as `cec` pairs them. */
export function expectSameLogic(left, right) {
  expectEquivalent(left.body, right.body, matchPorts(left, right));
}

/** What a program prints. It must succeed. */
export function tool(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

export function simulate(cwd, ...files) {
  tool(cwd, "iverilog", "-o", "simulation", ...files);
  return tool(cwd, "vvp", "-n", "simulation").trim().split("\n");
}
