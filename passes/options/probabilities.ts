import { closest } from "fastest-levenshtein";
import { InputError } from "../../src/base/errors.js";
import { parseProbabilityFile, parseProbabilityList } from "../../src/formats/probabilities.js";
import type { ProbabilityEntry } from "../../src/formats/probabilities.js";
import { decodeText } from "../../src/formats/text.js";
import type { Port } from "../../src/ir/ports.js";
import { option, type OptionValues } from "../../src/manager/options.js";
import type { Files } from "../../src/manager/pass.js";

/** For every pass whose result depends on how often each input is 1. */
export const PROBABILITY_OPTIONS = {
  probabilities: option.optional(
    option.text(
      "how often each input is 1: a=0.2,bus=0.9,*=0.4 by name, or numbers that repeat along the inputs (default 0.5)",
      "LIST",
    ),
  ),
  probabilityFile: option.optional(
    option.file("the same from a file, a name and a number to a line", "input"),
  ),
};

const OTHER_INPUTS = "*";

/** Per input, the chance that it is 1. The option overrides the file. */
export async function inputProbabilities(
  inputs: readonly Port[],
  { probabilities, probabilityFile }: Partial<OptionValues<typeof PROBABILITY_OPTIONS>>,
  files: Files,
): Promise<Float64Array> {
  const ones = new Float64Array(inputs.length).fill(0.5);
  if (probabilityFile !== undefined) {
    const text = decodeText(await files.read(probabilityFile), probabilityFile);
    assign(ones, inputs, parseProbabilityFile(text, probabilityFile));
  }
  if (probabilities !== undefined) assign(ones, inputs, parseProbabilityList(probabilities));
  return ones;
}

function assign(ones: Float64Array, inputs: readonly Port[], entries: ProbabilityEntry[]): void {
  const unnamed = entries.filter(({ name }) => name === undefined);
  if (unnamed.length === 0) return assignByName(ones, inputs, entries);
  if (unnamed.length < entries.length) {
    throw new InputError(
      `the probability ${unnamed[0].probability} names no input; write ${OTHER_INPUTS}=${unnamed[0].probability} for all that are not named`,
      unnamed[0].location,
    );
  }
  ones.forEach((_, input) => (ones[input] = entries[input % entries.length].probability));
}

/** A port's own name goes before its bus's, and that before `*`. */
function assignByName(
  ones: Float64Array,
  inputs: readonly Port[],
  entries: readonly ProbabilityEntry[],
): void {
  const known = new Set(inputs.flatMap((port) => [port.name, busName(port)])).add(OTHER_INPUTS);
  const given = new Map<string, number>();
  for (const { name = "", probability, location } of entries) {
    if (!known.has(name)) {
      const nearest = closest(name, [...known]);
      const hint = nearest === OTHER_INPUTS ? "" : `; the nearest name is "${nearest}"`;
      throw new InputError(`there is no input "${name}" to give a probability${hint}`, location);
    }
    if (given.has(name)) throw new InputError(`"${name}" is given two probabilities`, location);
    given.set(name, probability);
  }
  inputs.forEach((port, input) => {
    ones[input] =
      given.get(port.name) ?? given.get(busName(port)) ?? given.get(OTHER_INPUTS) ?? ones[input];
  });
}

/** Formats without buses still spell a bit as `name[index]`. */
function busName(port: Port): string {
  return port.bus?.name ?? port.name.replace(/\[-?\d+\]$/, "");
}
