import { InputError } from "../../base/errors.js";
import type { Option, OptionSet, OptionValues } from "../options.js";
import { didYouMean } from "../../base/suggest.js";
import { quote } from "./tokens.js";
import type { Argument } from "./variables.js";

/** What a command accepts. A pass is one. */
export interface Signature<Options extends OptionSet = OptionSet> {
  readonly options: Options;
  readonly positional?: readonly string[];
}

/** By option, what the script itself says, with no default filled in. */
export type TypedWords = Readonly<Partial<Record<string, readonly (string | true)[]>>>;

type Given = Map<string, (string | true)[]>;

export const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** The keys of the options that are given by name. */
export function namedKeys({ options, positional = [] }: Signature): string[] {
  return Object.keys(options).filter((key) => !positional.includes(key));
}

/** The values of a command's options, the words that each was given, and the command's spelling. */
export function parseArguments<Options extends OptionSet>(
  signature: Signature<Options>,
  words: readonly Argument[],
): { values: OptionValues<Options>; typed: TypedWords; spelling: string[] } {
  const { options, positional = [] } = signature;
  const given = sortWords(signature, words);
  const values = Object.entries(options).map(([key, option]) => {
    const label = positional.includes(key) ? (option.placeholder ?? key) : flagOf(key);
    return [key, parseValue(option, label, given.get(key) ?? [])];
  });
  const spelling = [...given].flatMap(([key, typed]) =>
    typed.flatMap((word) => [
      ...(positional.includes(key) ? [] : [flagOf(key)]),
      ...(word === true ? [] : [quote(word)]),
    ]),
  );
  const typed = Object.fromEntries([...given].filter(([, words]) => words.length > 0));
  return { values: Object.fromEntries(values), typed, spelling };
}

const isOption = ({ bareStart }: Argument): boolean => /^-[-A-Za-z]/.test(bareStart);

/** Hands each word to its option. An option whose value is an empty variable is left out. */
function sortWords(signature: Signature, words: readonly Argument[]): Given {
  const given: Given = new Map();
  const give = (key: string, values: readonly (string | true)[]): void => {
    given.set(key, [...(given.get(key) ?? []), ...values]);
  };
  const positional = [...(signature.positional ?? [])];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (!isOption(word)) {
      for (const value of word.values) {
        const [key] = positional;
        if (key === undefined) throw new InputError(`did not expect "${value}"`);
        give(key, [value]);
        if (!signature.options[key].repeats) positional.shift();
      }
      continue;
    }
    const [flag] = word.bareStart.split("=");
    const key = keyOf(flag, signature);
    const { placeholder } = signature.options[key];
    if (!placeholder && word.bareStart === `${flag}=`) {
      give(key, word.values.some((value) => value !== word.bareStart) ? [true] : []);
    } else if (word.bareStart.includes("=")) {
      if (!placeholder) throw new InputError(`${flag} takes no value`);
      const attached = word.values.map((value) => value.slice(flag.length + 1));
      give(key, attached);
    } else if (!placeholder) {
      give(key, [true]);
    } else {
      const next = words.at(++index);
      if (!next || isOption(next)) throw new InputError(`${flag} needs a value: ${placeholder}`);
      give(key, next.values);
    }
  }
  return given;
}

function keyOf(flag: string, signature: Signature): string {
  const keys = namedKeys(signature);
  const key = keys.find((candidate) => flagOf(candidate) === flag);
  if (key !== undefined) return key;
  const flags = keys.map(flagOf);
  const hint = didYouMean(flag, flags) || `; it has ${flags.join(", ") || "none"}`;
  throw new InputError(`there is no option ${flag}${hint}`);
}

function parseValue<Value>(option: Option<Value>, label: string, words: (string | true)[]): Value {
  if (words.length > 1 && !option.repeats) throw new InputError(`${label} is given twice`);
  const { success, data, error } = option.schema.safeParse(option.repeats ? words : words[0]);
  if (success) return data;
  if (words.length === 0) throw new InputError(`${label} is missing: ${option.help}`);
  const [{ message, path }] = error.issues;
  const typed = String(words[typeof path[0] === "number" ? path[0] : 0]);
  const hint = didYouMean(typed, option.choices ?? []);
  throw new InputError(`${label} ${message} (given "${typed}")${hint}`);
}
