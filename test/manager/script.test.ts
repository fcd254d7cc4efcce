import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { quote } from "../../src/manager/script/tokens.js";
import { runToys, toyPass } from "./toy-passes.js";

const echoed = async (script, variables = {}) =>
  (await runToys(script, { variables })).report.passes.map(({ stats }) => stats.words);

describe("words", () => {
  test.each([
    ["echo a; echo b\n\n;echo c", [["a"], ["b"], ["c"]]],
    ["\uFEFFecho a\r\necho\tb\recho c", [["a"], ["b"], ["c"]]],
    ["echo a#b # a comment; echo c", [["a#b"]]],
    [`echo "a b; {c} #d" 'e"f' g"h i"j ""`, [["a b; {c} #d", 'e"f', "gh ij", ""]]],
    ["echo a \\\n  b C:\\x\\y", [["a", "b", "C:\\x\\y"]]],
    ["echo - -1 '--loud' 5$ '$x'", [["-", "-1", "--loud", "5$", "$x"]]],
  ])("%j", async (script, words) => {
    expect(await echoed(script)).toEqual(words);
  });

  test("any text survives quoting", async () => {
    const texts = fc.string({ unit: fc.constantFrom(..."-a'\"$ ;#{}\\\n=é") });
    const survives = async (text) => {
      expect(await echoed(`echo ${quote(text)}`)).toEqual([[text]]);
    };
    await fc.assert(fc.asyncProperty(texts, survives), { seed: 1, numRuns: 150 });
  });

  test("options are typed, and have their defaults", async () => {
    expect((await runToys("echo")).stats).toEqual({ words: [], maxCount: 3, loud: false });
    const { stats } = await runToys("echo --loud a --max-count -2 --mode=quick b");
    expect(stats).toEqual({ words: ["a", "b"], maxCount: -2, mode: "quick", loud: true });
  });
});

describe("variables", () => {
  test("a value is data, never code", async () => {
    const words = await echoed('echo $x "<$x>" ${x}y', { x: "--loud; echo $x" });
    expect(words).toEqual([["--loud; echo $x", "<--loud; echo $x>", "--loud; echo $xy"]]);
  });

  test("default, for and if", async () => {
    const script = `default a 1; default b 2; default none
      for item in $a $b { echo $item.v }
      if $none { no-such-pass }
      if $a { echo $a }`;
    expect(await echoed(script, { a: ["x", "y"] })).toEqual([
      ["x.v"],
      ["y.v"],
      ["2.v"],
      ["x", "y"],
    ]);
  });

  test("an option whose variable is empty is left out", async () => {
    const { stats } = await runToys("default n; echo --max-count $n a");
    expect(stats).toMatchObject({ maxCount: 3, words: ["a"] });
  });
});

describe("the whole script is checked before anything runs", () => {
  test.each([
    ["shrnk", 'there is no pass "shrnk"; did you mean "shrink"?'],
    ["repeet 2 { shrink }", 'did you mean "repeat"?'],
    ["best-of { shrink } { echo --lod }", 'echo: there is no option --lod; did you mean "--loud"?'],
    ["echo --mode quik", 'did you mean "quick"?'],
    ["echo --max-count 1.5", "--max-count must be a whole number"],
    ["echo --max-count --loud", "--max-count needs a value"],
    ["echo --max-count 1 --max-count 2", "given twice"],
    ["echo --loud=1", "takes no value"],
    ["resize", "resize: N is missing"],
    ["resize 1 2", 'did not expect "2"'],
    ["echo $nothing", "$nothing has no value"],
    ["echo ${", "must be followed by"],
    ['echo "a', "a quote is never closed"],
    ["repeat 2 { shrink", "{ is never closed"],
    ["}", "} closes nothing"],
    ["repeat 0 { shrink }", "must be at least 1"],
    ["repeat 2", "expected repeat N"],
    ["shrink { shrink }", "no block after shrink"],
    ["repeat 2 {".repeat(100), "limit of 64"],
  ])("%s", async (line, message) => {
    let ran = false;
    const passes = [toyPass("first", () => ({ stats: { ran: (ran = true) } }))];
    const error = await runToys(`first\n# a comment\n${line}`, { passes }).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^<script>:3: /);
    expect(error.message).toContain(message);
    expect(ran).toBe(false);
  });

  test("a pass that comes before any design", async () => {
    await expect(runToys("echo; shrink", { design: undefined })).rejects.toThrow(
      "shrink needs a design",
    );
  });
});
