// Tcl's own commands: variables, arithmetic, lists, conditions, loops and procedures.
import { InputError } from "../../base/errors.js";
import { globToRegExp } from "../../base/glob.js";
import { quote } from "../text.js";
import { numberOf } from "./tcl-expression.js";
import { joinList } from "./tcl-syntax.js";
import type { Jump, Procedure, Tcl } from "./tcl.js";

/** Checks the number of arguments against a usage in which `?` marks an optional one. */
function command(usage: string, procedure: Procedure): Procedure {
  const parameters = usage.split(" ").slice(1);
  const least = parameters.filter((name) => !name.startsWith("?")).length;
  const most = usage.includes("...") ? Infinity : parameters.length;
  return (words, tcl) => {
    if (words.length >= least && words.length <= most) return procedure(words, tcl);
    throw new InputError(`expected ${quote(usage)}`);
  };
}

/** Runs a loop's body, and tells whether to go on. */
function turn(body: string, tcl: Tcl): boolean {
  tcl.run(body);
  const kind = tcl.jump?.kind;
  if (kind !== "return") tcl.jump = undefined;
  return kind === undefined || kind === "continue";
}

function indexIn(list: readonly string[], index: string): number {
  const fromEnd = /^end(-\d+)?$/.exec(index);
  return fromEnd ? list.length - 1 + Number(fromEnd[1] ?? 0) : numberOf(index);
}

const jump =
  (kind: Jump["kind"]): Procedure =>
  ([value = ""], tcl) =>
    void (tcl.jump = { kind, value });

const foreach = command("foreach names list body", ([names, list, body], tcl) => {
  const [variables, elements] = [tcl.list(names), tcl.list(list)];
  for (let start = 0; start < elements.length; start += variables.length) {
    variables.forEach((name, place) => tcl.set(name, elements[start + place] ?? ""));
    if (!turn(body, tcl)) return;
  }
});

const llength = command("llength list", ([list], tcl) => String(tcl.list(list).length));

const conditional: Procedure = (words, tcl) => {
  const clauses = words.filter((word) => word !== "then");
  for (let at = 0; ; at += 3) {
    const [condition, body, link, next] = clauses.slice(at, at + 4) as (string | undefined)[];
    if (condition === undefined || body === undefined || (link === "else" && next === undefined))
      throw new InputError('expected "if condition body ?elseif condition body? ?else body?"');
    if (tcl.holds(condition)) return tcl.run(body);
    if (link !== "elseif") return tcl.run((link === "else" ? next : link) ?? "");
  }
};

const lsearch = command("lsearch ?options... list pattern", (words, tcl) => {
  const options = words.slice(0, -2);
  const strange = options.find((word) => !/^-(all|exact|glob|inline|not)$/.test(word));
  if (strange) throw new InputError(`lsearch ${strange} is not supported`);
  const [list, pattern] = words.slice(-2);
  const glob = options.includes("-exact") ? undefined : globToRegExp(pattern);
  const found = [...tcl.list(list).entries()]
    .filter(([, item]) => (glob?.test(item) ?? item === pattern) !== options.includes("-not"))
    .map(([index, item]) => (options.includes("-inline") ? item : String(index)));
  if (options.includes("-all")) return joinList(found);
  return found[0] ?? (options.includes("-inline") ? "" : "-1");
});

const proc = command("proc name parameters body", ([name, list, body], tcl) => {
  const parameters = tcl.list(list).map((parameter) => tcl.list(parameter));
  const bind = (words: readonly string[]): Map<string, string> =>
    new Map(
      parameters.map(([parameter, fallback], place) => {
        const value =
          parameter === "args" ? joinList(words.slice(place)) : (words[place] ?? fallback);
        if (value === undefined) throw new InputError(`${name} needs a value for ${parameter}`);
        return [parameter, value];
      }),
    );
  tcl.procedures.set(name, tcl.procedureOf(body, bind));
});

const extended = (name: string, tcl: Tcl): string => (tcl.has(name) ? tcl.get(name) : "");

export const TCL_COMMANDS: Readonly<Record<string, Procedure>> = {
  set: command("set name ?value", ([name, value], tcl) =>
    value === undefined ? tcl.get(name) : tcl.set(name, value),
  ),
  unset: (names, tcl) => names.forEach((name) => tcl.unset(name)),
  global: (names, tcl) => names.forEach((name) => tcl.shareGlobal(name)),
  incr: command("incr name ?step", ([name, step = "1"], tcl) =>
    tcl.set(name, String(numberOf(extended(name, tcl) || "0") + numberOf(step))),
  ),
  append: command("append name ?values...", ([name, ...values], tcl) =>
    tcl.set(name, extended(name, tcl) + values.join("")),
  ),
  info: command("info exists name", ([question, name], tcl) => {
    if (question !== "exists") throw new InputError(`info ${question} is not supported`);
    return tcl.has(name) ? "1" : "0";
  }),
  expr: command("expr words...", (words, tcl) => tcl.expression(words.join(" "))),
  eval: (words, tcl) => tcl.run(words.join(" ")),
  puts: () => "",

  list: joinList,
  concat: (lists, tcl) => joinList(lists.flatMap((list) => tcl.list(list))),
  lappend: command("lappend name ?values...", ([name, ...values], tcl) =>
    tcl.set(name, `${extended(name, tcl)} ${joinList(values)}`.trimStart()),
  ),
  llength,
  sizeof_collection: llength,
  lindex: command("lindex list index", ([text, index], tcl) => {
    const list = tcl.list(text);
    return list[indexIn(list, index)] ?? "";
  }),
  lrange: command("lrange list first last", ([text, first, last], tcl) => {
    const list = tcl.list(text);
    return joinList(list.slice(Math.max(0, indexIn(list, first)), indexIn(list, last) + 1));
  }),
  lreplace: command("lreplace list first last ?values...", ([text, first, last, ...added], tcl) => {
    const list = tcl.list(text);
    const start = Math.max(0, indexIn(list, first));
    return joinList(list.toSpliced(start, indexIn(list, last) + 1 - start, ...added));
  }),
  lsearch,

  if: conditional,
  foreach,
  foreach_in_collection: foreach,
  while: command("while condition body", ([condition, body], tcl) => {
    while (tcl.holds(condition) && turn(body, tcl));
  }),
  for: command("for start condition next body", ([start, condition, next, body], tcl) => {
    for (tcl.run(start); tcl.holds(condition) && turn(body, tcl);) tcl.run(next);
  }),
  proc,
  break: jump("break"),
  continue: jump("continue"),
  return: jump("return"),
};
