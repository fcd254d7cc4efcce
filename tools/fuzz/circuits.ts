// Random circuits as text, so that the referee reads them without any help from xorsyn.
import { range } from "../../src/base/arrays.js";
import type { Random } from "../../src/logic/random.js";

export interface Circuit {
  readonly extension: "pla" | "blif";
  readonly text: string;
  /** A result must be 1 wherever `lower` is, and 0 wherever `upper` is. */
  readonly lower: string;
  readonly upper: string;
}

const cube = (width: number, random: Random): string =>
  range(width)
    .map(() => random.pick("01-"))
    .join("");
const overlap = (left: string, right: string): boolean =>
  [...left].every(
    (symbol, column) => symbol === "-" || right[column] === "-" || symbol === right[column],
  );

export function randomPla(random: Random): Circuit {
  const [inputs, outputs] = [1 + random.below(10), 1 + random.below(5)];
  const on = range(1 + random.below(24)).map(() => [
    cube(inputs, random),
    range(outputs)
      .map(() => random.pick("01"))
      .join(""),
  ]);
  const free = range(random.pick([0, 12])).map(() => {
    const inputPart = cube(inputs, random);
    const isTaken = (output: number): boolean =>
      on.some(([other, uses]) => uses[output] === "1" && overlap(inputPart, other));
    return [
      inputPart,
      range(outputs)
        .map((output) => (isTaken(output) ? "0" : "*"))
        .join(""),
    ];
  });
  const rows = [...on, ...free].map((row) => row.join(" ")).join("\n");
  const textWith = (mark: string): string =>
    `.i ${inputs}\n.o ${outputs}\n${rows.replaceAll("*", mark)}\n.e\n`;
  return { extension: "pla", text: textWith("-"), lower: textWith("0"), upper: textWith("1") };
}

export function randomBlif(random: Random): Circuit {
  const inputs = range(2 + random.below(20)).map((input) => `x${input}`);
  const nets = [...inputs];
  const tables = range(1 + random.below(70)).map((gate) => {
    const fanins = random.shuffle([...nets]).slice(0, 2 + random.below(2));
    const isXor = fanins.length === 2 && random.chance(0.7);
    const rows = isXor
      ? ["01", "10"]
      : range(1 + random.below(3)).map(() => random.pick("01") + cube(fanins.length - 1, random));
    const value = random.pick("01");
    nets.push(`t${gate}`);
    return [`.names ${fanins.join(" ")} t${gate}`, ...rows.map((row) => `${row} ${value}`)].join(
      "\n",
    );
  });
  const outputs = range(1 + random.below(12)).map((output) => `y${output}`);
  const copies = outputs.map(
    (name) => `.names ${random.pick(nets.slice(-20))} ${name}\n${random.pick("01")} 1`,
  );
  const text = [
    ".model random",
    `.inputs ${inputs.join(" ")}`,
    `.outputs ${outputs.join(" ")}`,
    ...tables,
    ...copies,
    ".end\n",
  ].join("\n");
  return { extension: "blif", text, lower: text, upper: text };
}
