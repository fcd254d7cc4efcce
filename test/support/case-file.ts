// The `.case` files under test/cases: docs/contributing.md describes them.
import { existsSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { packagePath } from "../../src/base/package-path.js";
import { behaviour } from "./evaluate.js";
import { run } from "./run.js";

const MAX_ENUMERATED_INPUTS = 12;

const asNumber = (value) => (typeof value === "number" ? value : Number.NaN);

const RELATIONS = {
  "=": (actual, wanted) => String(actual) === wanted,
  "<": (actual, wanted) => asNumber(actual) < Number(wanted),
  "<=": (actual, wanted) => asNumber(actual) <= Number(wanted),
  ">": (actual, wanted) => asNumber(actual) > Number(wanted),
  ">=": (actual, wanted) => asNumber(actual) >= Number(wanted),
  contains: (actual, wanted) => String(actual).includes(wanted),
  lacks: (actual, wanted) => !String(actual).includes(wanted),
  matches: (actual, wanted) => new RegExp(wanted, "m").test(String(actual)),
};

/** The sections of a case by name. The text before the first is a comment. */
function sectionsOf(text) {
  const [, ...parts] = text.split(/^-- (\S+) --\n/m);
  const sections: Record<string, string> = {};
  for (let index = 0; index < parts.length; index += 2) {
    if (parts[index] in sections) throw new Error(`the section "${parts[index]}" is repeated`);
    sections[parts[index]] = parts[index + 1];
  }
  return sections;
}

function expectationsOf(section = "") {
  const lines = section.split("\n").filter((line) => line.trim() && !line.startsWith("#"));
  if (lines.length === 0) throw new Error("the case expects nothing");
  return lines.map((line) => {
    const [, subject, relation, wanted] = /^(\S+) +(\S+) +(.+)$/.exec(line.trim()) ?? [];
    if (relation !== "computes" && !Object.hasOwn(RELATIONS, relation)) {
      throw new Error(`"${line}" is not SUBJECT RELATION VALUE`);
    }
    return { line, subject, relation, wanted };
  });
}

function fixturesNamedIn(text) {
  const paths = text.match(/\b(fixtures|examples)\/[\w./-]+/g) ?? [];
  const present = paths.filter((path) => existsSync(packagePath(path)));
  return Object.fromEntries(present.map((path) => [path, readFileSync(packagePath(path))]));
}

async function outcomeOf(script, files) {
  try {
    const { report, warnings, ...result } = await run(script, { files });
    return { ...report, ...result, warnings: warnings.join("\n") };
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}

function valueOf(subject, outcome) {
  if (subject.startsWith("file:")) return outcome.files?.[subject.slice("file:".length)];
  return subject.split(".").reduce((record, key) => record?.[key], outcome);
}

/** Compares with the file's function on every input, by the tests' own evaluator. */
async function expectFunction(design, path, files) {
  const { design: reference } = await run(`read ${path}`, { files });
  expect(reference.body.inputCount).toBeLessThanOrEqual(MAX_ENUMERATED_INPUTS);
  expect(behaviour(design.body, reference.dontCare)).toEqual(
    behaviour(reference.body, reference.dontCare),
  );
}

/** Rejects unless the case is well formed and meets all that it expects. */
export async function runCase(text) {
  const { script, expect: expected, ...ownFiles } = sectionsOf(text);
  if (script === undefined) throw new Error("the case has no script");
  const expectations = expectationsOf(expected);
  const files = { ...fixturesNamedIn(text), ...ownFiles };
  const outcome = await outcomeOf(script, files);

  const isExpected = (name) => expectations.some(({ subject }) => subject === name);
  if (!isExpected("error")) expect(outcome.error).toBeUndefined();
  if (!isExpected("warnings")) expect(outcome.warnings ?? "").toBe("");
  if (!isExpected("verdict")) expect(outcome.verdict ?? "").not.toMatch(/not-equivalent|undecided/);
  for (const { line, subject, relation, wanted } of expectations) {
    const actual = valueOf(subject, outcome);
    expect(actual, `${line}: there is no ${subject}`).toBeDefined();
    if (relation === "computes") await expectFunction(actual, wanted, files);
    else expect(RELATIONS[relation](actual, wanted), `${line}, but it is: ${actual}`).toBe(true);
  }
}
