// Runs the manual's examples as a user would. As a program, it rewrites the output that they show.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { packagePath } from "../../src/base/package-path.js";

export interface Example {
  readonly language: "sh" | "js";
  readonly code: string;
  /** The output that the page shows, and where in the page it starts. */
  readonly shown?: { readonly text: string; readonly start: number };
}

export const WALK_THROUGH = "docs/walk-through.md";

export const PAGES = [
  "README.md",
  ...readdirSync(packagePath("docs"), { recursive: true, encoding: "utf8" }).flatMap((file) =>
    file.endsWith(".md") ? `docs/${file}` : [],
  ),
];

const CODE_BLOCK = /^```(sh|js)\n((?:(?!```).*\n)*)```\n(?:\n```text\n((?:(?!```).*\n)*)```)?/dgm;
const SESSION_BLOCK = /^```(?:console|text)\n(\$ (?:(?!```).*\n)*)```/dgm;
const SESSION_STEP = /^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/dgm;

/**
 * The `sh` and `js` blocks, whose output is any `text` block right after them, and the `$` lines of
 * other blocks, whose output is the lines between.
 */
export function examplesIn(page: string): Example[] {
  const text = readFileSync(packagePath(page), "utf8");
  const startOf = (match: RegExpExecArray, group: number): number =>
    match.indices?.[group]?.[0] ?? 0;
  const blocks = [...text.matchAll(CODE_BLOCK)].map((block) => ({
    place: block.index,
    language: block[1] as Example["language"],
    code: block[2],
    shown: block[3] === undefined ? undefined : { text: block[3], start: startOf(block, 3) },
  }));
  const steps = [...text.matchAll(SESSION_BLOCK)].flatMap((block) =>
    [...block[1].matchAll(SESSION_STEP)].map((step) => ({
      place: block.index,
      language: "sh" as const,
      code: step[1],
      shown: { text: step[2], start: startOf(block, 1) + startOf(step, 2) },
    })),
  );
  return [...blocks, ...steps].sort((left, right) => left.place - right.place);
}

/** What must run to get the output that a page shows. The walk-through's steps build on each other. */
export function examplesBehindOutput(page: string): Example[] {
  const examples = examplesIn(page);
  if (page !== WALK_THROUGH) return examples.filter(({ shown }) => shown);
  return examples.slice(0, examples.findLastIndex(({ shown }) => shown) + 1);
}

/** What installs, tests or benchmarks the project is not run from inside its tests. */
const PRELUDE = `exec 2>&1; set -euo pipefail
npm() { :; }; git() { :; }; cd() { :; }; sudo() { :; }; npx() { "$@"; }`;

/** Runs examples one after another, in a folder that looks like a checkout with xorsyn installed. */
export function runExamples(
  examples: readonly Example[],
): { status: number | null; output: string }[] {
  const cwd = mkdtempSync(join(tmpdir(), "xorsyn-manual-"));
  try {
    const env = { ...process.env, HOME: cwd, PATH: install(cwd) + delimiter + process.env.PATH };
    return examples.map(({ language, code }) => {
      if (language === "js") writeFileSync(join(cwd, "example.mjs"), code);
      const script = `${PRELUDE}\n${language === "js" ? "node example.mjs" : code}`;
      const { status, stdout } = spawnSync("bash", ["-c", script], { cwd, env, encoding: "utf8" });
      return { status, output: stdout };
    });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Returns the folder of the programs. */
function install(folder: string): string {
  for (const part of ["examples", "fixtures", "scripts"]) {
    cpSync(packagePath(part), join(folder, part), { recursive: true });
  }
  const bin = join(folder, "node_modules", ".bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(packagePath(), join(folder, "node_modules", "xorsyn"));
  for (const name of ["xorsyn", "xorsyn-abc"]) {
    symlinkSync(packagePath("dist", `${name}.js`), join(bin, name));
  }
  return bin;
}

/** Output as it is on any machine. */
export const withoutTimes = (output: string): string => output.replace(/ *\b[\d.]+ s\b/g, " … s");

function refresh(page: string): void {
  const examples = examplesBehindOutput(page);
  const results = runExamples(examples);
  const before = readFileSync(packagePath(page), "utf8");
  const after = examples.reduceRight((text, { shown }, index) => {
    const { output } = results[index];
    if (!shown || withoutTimes(output) === withoutTimes(shown.text)) return text;
    return text.slice(0, shown.start) + output + text.slice(shown.start + shown.text.length);
  }, before);
  if (after !== before) writeFileSync(packagePath(page), after);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const chosen = process.argv.slice(2);
  (chosen.length > 0 ? chosen : PAGES).forEach(refresh);
}
