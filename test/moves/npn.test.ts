import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { npnClass, npnForm, npnInput, npnOutputPhase } from "../../tools/generate/npn.js";

test("four inputs have 222 classes, each named by its least table", () => {
  const classes = range(2 ** 16).map((table) => npnClass(npnForm(table)));
  expect(new Set(classes).size).toBe(222);
  expect(classes.filter((least, table) => least > table)).toEqual([]);
});

test("a form wires its class's table up to the function", () => {
  const wrong = range(2 ** 16).filter((table) => {
    const form = npnForm(table);
    return range(16).some((minterm) => {
      let seen = 0;
      for (let input = 0; input < 4; input++) {
        const source = npnInput(form, input);
        seen |= (((minterm >> (source >> 1)) & 1) ^ (source & 1)) << input;
      }
      return (((npnClass(form) >> seen) & 1) ^ npnOutputPhase(form)) !== ((table >> minterm) & 1);
    });
  });
  expect(wrong).toEqual([]);
});
