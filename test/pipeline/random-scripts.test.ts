import { expect, test } from "vitest";
import { builtInTopics } from "../../passes/index.js";
import { range } from "../../src/base/arrays.js";
import { Random } from "../../src/logic/random.js";
import { behaviour } from "../support/evaluate.js";
import { designOf, randomCover, randomGraph } from "../support/random-designs.js";
import { run } from "../support/run.js";
import { onOneThreadAndTwo } from "../support/threads.js";

/** A new pass is run here with no options, unless it is given its commands below. */
const COMMANDS_OF = {
  "polarity-search": [
    "",
    "--form mprm",
    "--whole --dual",
    "--whole --output-phase --cost literals",
  ],
  optimize: ["area", "delay", "ands", "power"].map((goal) => `--effort fast --goal ${goal}`),
  techmap: ["", "--effort fast --goal delay", "--effort fast --max-fanout 3", "--goal power"],
  "aig-xor-detect": ["", "--functional"],
  rewrite: ["", "--zero-gain"],
  approximate: ["--max-error 0"],
  show: ["a.dot"],
};

const needsArguments = ({ positional = [], options }) =>
  positional.some((key) => !options[key].schema.safeParse(undefined).success);

const COMMANDS = builtInTopics()
  .flatMap(({ passes }) => passes)
  .filter((pass) => !needsArguments(pass))
  .flatMap(({ name, needs }) => {
    const mapFirst = needs === "netlist" ? "techmap --effort fast; " : "";
    return (COMMANDS_OF[name] ?? [""]).map((options) => `${mapFirst}${name} ${options}`);
  });

/** The first seeds give the designs with no inputs, one input or no outputs. */
async function randomDesign(seed) {
  const random = new Random(seed, 1);
  const inputs = seed < 4 ? seed >> 1 : 3 + random.below(4);
  const outputs = seed === 4 ? 0 : 1 + random.below(4);
  const shape = { inputs, outputs, gates: 24, cubes: 8 };
  const form = random.pick(["or", "or", "xor", "dual"]);
  const body = seed % 2 ? randomCover(seed, { ...shape, form }) : randomGraph(seed, shape);
  const dontCare = seed % 3 === 2 && outputs > 0 && randomCover(~seed, { ...shape, cubes: 2 });
  const design = designOf(body, dontCare ? { dontCare } : {});
  return seed % 5 === 1 ? (await run("techmap --effort fast", { design })).design : design;
}

function randomScript(random, length) {
  const command = () => random.pick(COMMANDS);
  const shapes = [
    command,
    command,
    command,
    () => `repeat 2 { ${command()} }`,
    () => `best-of { ${command()} } { ${command()}; ${command()} }`,
  ];
  return range(length).map(() => random.pick(shapes)());
}

async function expectFunctionKept(script, seed) {
  const design = await randomDesign(seed);
  const { source, dontCare } = design;
  const context = `seed ${seed}: ${script}`;
  const result = await run(`${script}; cec`, { design, seed }).catch((cause) => {
    throw new Error(`${context}: ${cause.message}`, { cause });
  });
  expect(behaviour(result.design.body, dontCare), context).toEqual(behaviour(source, dontCare));
  expect(result.report.verdict, context).toMatch(/^(equivalent|within-bound)$/);
}

test.each(COMMANDS)("%s keeps the function of any body", async (command) => {
  for (const seed of range(10)) await expectFunctionKept(command, seed);
});

test("random scripts keep the function", async () => {
  for (const seed of range(30)) {
    await expectFunctionKept(randomScript(new Random(seed), 4).join("; "), seed);
  }
});

const ENDING = "write out.v; write out.xir";

async function expectEveryCutToAgree(commands, design) {
  const whole = await run([...commands, ENDING].join("; "), { design });
  for (const cut of range(commands.length)) {
    const first = [...commands.slice(0, cut + 1), "write-ir half.xir"].join("; ");
    const second = ["read half.xir", ...commands.slice(cut + 1), ENDING].join("; ");
    const { files } = await run(first, { design });
    expect((await run(second, { files })).files, `${first} | ${second}`).toEqual(whole.files);
  }
}

test("a script cut in two gives the same bytes as the whole", async () => {
  const chain =
    "disjoint aig-xor-detect axig polarity-search inverter-min techmap inverter-min cec";
  await expectEveryCutToAgree(chain.split(" "), await randomDesign(5));
  const mainJob = ["read-library cmos5", "optimize --effort fast", "techmap", "cec"];
  await expectEveryCutToAgree(mainJob, await randomDesign(8));
  for (const seed of range(6)) {
    await expectEveryCutToAgree(randomScript(new Random(seed, 2), 3), await randomDesign(5 + seed));
  }
});

// Each design is just large enough for its tasks to go to other threads.
test.each([
  [
    "optimize --goal power",
    { inputs: 7, cubes: 24, outputs: 3 },
    ["search-starts", "search-round", "search-power"],
  ],
  ["techmap; cec", { inputs: 5, cubes: 12, outputs: 3 }, ["anneal"]],
  ["polarity-search --form fprm", { inputs: 21, cubes: 60, outputs: 1 }, ["fixed-sweep"]],
  ["polarity-search --form mprm", { inputs: 17, cubes: 60, outputs: 2 }, ["mixed-sweep"]],
])("one thread and two give the same bytes: %s", async (script, shape, tasks) => {
  const design = designOf(randomCover(1, shape));
  await onOneThreadAndTwo(
    tasks,
    async (threads) => (await run(`${script}; ${ENDING}`, { design, threads })).files,
  );
});
