// The top module of a design that Yosys will elaborate, and the values of its parameters.
import { InputError } from "../../../base/errors.js";
import { minBy } from "../../../base/arrays.js";
import type { Source } from "../../source.js";
import { quote, warnAt } from "../../text.js";
import type { ModuleSpan, Span, Tokens } from "./tokens.js";

/** The one that `--top` names or that is marked `top`, or else the deepest that no other uses. */
export function topModule(tokens: Tokens, { file, top, warn }: Source): ModuleSpan {
  const { modules } = tokens;
  if (modules.length === 0) throw new InputError("the file defines no module", { file });
  const named = modules.find(({ name, attributes }) =>
    top === undefined ? attributes.includes("top") : name === top,
  );
  if (named) return named;
  if (top !== undefined) {
    const names = modules.map(({ name }) => name).join(", ");
    throw new InputError(`there is no module ${quote(top)}, only ${names}`, { file });
  }
  const children = childrenOf(tokens);
  const used = new Set([...children.values()].flat());
  const roots = modules.filter((module) => !used.has(module) && !module.isBlackBox).reverse();
  if (roots.length === 0) return modules[0];
  const depthOf = (root: ModuleSpan): number => {
    let depth = 0;
    for (let level = [root]; level.length > 0 && depth <= modules.length; depth++)
      level = [...new Set(level.flatMap((module) => children.get(module) ?? []))];
    return depth;
  };
  const chosen = minBy(roots, (root) => -depthOf(root));
  const others = roots.filter((root) => root !== chosen).map(({ name }) => name);
  if (others.length > 0)
    warnAt(
      warn,
      { file },
      `${chosen.name} is taken as the top module, not ${others.join(" or ")}: --top chooses`,
    );
  return chosen;
}

/** The modules that the top does not mention, even through others. A test bench may be among them. */
export function unusedModules(tokens: Tokens, top: ModuleSpan): ModuleSpan[] {
  const used = new Set([top]);
  const byName = new Map(tokens.modules.map((module) => [module.name, module]));
  for (const { body } of used) {
    for (let index = body.start; index < body.end; index = tokens.after(index))
      used.add(byName.get(tokens.name(index) || tokens.mark(index)) ?? top);
  }
  const names = new Set(Array.from(used, ({ name }) => name));
  return tokens.modules.filter(({ name }) => !names.has(name));
}

function childrenOf(tokens: Tokens): Map<ModuleSpan, ModuleSpan[]> {
  const byName = new Map(tokens.modules.map((module) => [module.name, module]));
  return new Map(
    tokens.modules.map((module) => {
      const children = new Set<ModuleSpan>();
      for (let index = module.body.start; index < module.body.end; index = tokens.after(index)) {
        const child = byName.get(tokens.name(index) || tokens.mark(index));
        const isInstance = tokens.name(index + 1) || tokens.mark(index + 1) === "#";
        if (child && child !== module && isInstance) children.add(child);
      }
      return [module, [...children]];
    }),
  );
}

const LITERAL = /^(-?[\d_.]+(e[-+]?\d+)?|-?\d*'s?[bodh][\da-fxz_?]+|'[01]|"([^"\\\n]|\\.)*")$/i;

/** Puts each `NAME=VALUE` in place of the default. A value that is no literal is a string. */
export function setParameters(tokens: Tokens, top: ModuleSpan, settings: readonly string[]): void {
  const declared = parametersOf(tokens, top);
  for (const setting of settings) {
    const [name, value] = setting.split(/=([^]*)/);
    const span = declared.get(name);
    if (!span || value === undefined) {
      const names = [...declared.keys()].join(", ") || "none";
      const cause = span
        ? `the parameter ${name} needs a value: ${name}=VALUE`
        : `${top.name} has no parameter ${quote(name)}: it has ${names}`;
      throw new InputError(cause, tokens.location(top.start));
    }
    const literal = LITERAL.test(value) ? value : JSON.stringify(value);
    tokens.replace(span, `${name} = ${literal}`);
  }
}

/** Each parameter from its name to the end of its default. */
function parametersOf(tokens: Tokens, { parameterList, body }: ModuleSpan): Map<string, Span> {
  const lists = parameterList ? [tokens.inside(parameterList)] : [];
  for (let start = tokens.find(body, "parameter"); start < body.end;) {
    const end = tokens.findFrom(start, ";");
    lists.push({ start, end });
    start = tokens.find({ start: end, end: body.end }, "parameter");
  }
  const parameters = new Map<string, Span>();
  let isLocal = false;
  for (const item of lists.flatMap((list) => tokens.items(list))) {
    const keyword = tokens.mark(item.start);
    if (keyword === "parameter" || keyword === "localparam") isLocal = keyword === "localparam";
    const start = tokens.find(item, "=") - 1;
    if (!isLocal && !parameters.has(tokens.name(start)))
      parameters.set(tokens.name(start), { start, end: item.end });
  }
  return parameters;
}
