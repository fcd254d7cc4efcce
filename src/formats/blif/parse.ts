import { InputError } from "../../base/errors.js";
import { FALSE, TRUE, not } from "../../ir/graph.js";
import type { Setting } from "../../ir/ports.js";
import { addPort, createModule, type Module, type ModuleInstance } from "../network/module.js";
import type { Signal } from "../network/network.js";
import { nameFromFile, type Source } from "../source.js";
import { contentLines, quote, splitWords, warnAt } from "../text.js";
import { toLiteral } from "../yosys/constants.js";
import { CONSTANT_GATES, INITIAL_VALUES } from "./syntax.js";

export interface BlifFile {
  /** At least one. */
  readonly models: ReadonlyMap<string, Module>;
  /** The `.exdc` network of each model that has one. */
  readonly dontCares: ReadonlyMap<Module, Module>;
}

export function parseBlif(text: string, source: Source): BlifFile {
  const parser = new BlifParser(source);
  for (const [content, line] of logicalLines(text)) parser.read(content, line);
  return parser.finish();
}

function* logicalLines(text: string): Generator<[content: string, line: number]> {
  let pending = "";
  let [firstLine, lastLine] = [0, 0];
  for (const [content, line] of contentLines(text)) {
    // A directive after a gap starts afresh: the `\` before the gap continued onto nothing.
    if (pending && line > lastLine + 1 && content.startsWith(".")) {
      yield [pending.trim(), firstLine];
      pending = "";
    }
    if (!pending) firstLine = line;
    lastLine = line;
    if (content.endsWith("\\")) pending += `${content.slice(0, -1)} `;
    else {
      yield [pending ? (pending + content).trim() : content, firstLine];
      pending = "";
    }
  }
  if (pending.trim()) yield [pending.trim(), firstLine];
}

const TIMING_DIRECTIVE =
  /^\.(area|delay|cycle|clock_event|wire|wire_load_slope|and_gate_delay|(default_)?(input_(arrival|drive|required)|output_(required|load|arrival)|max_input_load))$/;
const LATCH_TYPES = ["re", "fe", "ah", "al", "as"] as const;
const YOSYS_CONSTANTS = [
  ["$false", FALSE],
  ["$true", TRUE],
] as const;

/** A `.names` whose rows are still being read. */
interface Table {
  readonly inputs: readonly Signal[];
  readonly output: Signal;
  readonly products: Signal[];
  value?: string;
}

class BlifParser {
  private readonly models = new Map<string, Module>();
  private readonly dontCares = new Map<Module, Module>();
  private readonly clocks: [Module, string][] = [];
  private current?: Module;
  private table?: Table;
  /** What a following `.cname`, `.attr` or `.param` describes. */
  private instance?: ModuleInstance;
  private line = 0;
  private hasWarnedOfTiming = false;

  constructor(private readonly source: Source) {}

  read(content: string, line: number): void {
    this.line = line;
    if (!content.startsWith(".")) return content ? this.addRow(content) : undefined;
    this.closeTable();
    if (this.current) this.current.network.line = line;
    const words = splitWords(content);
    const directive = words[0].toLowerCase();
    if (directive === ".cname" || directive === ".attr" || directive === ".param") {
      return this.describeInstance(directive, words, content);
    }
    this.instance = undefined;
    this.readDirective(directive, words.slice(1));
  }

  finish(): BlifFile {
    this.closeTable();
    if (this.models.size === 0)
      throw new InputError("the file defines no model", { file: this.source.file });
    for (const [model, name] of this.clocks) {
      if (!isDriven(model, name)) addPort(model, name, "input");
    }
    for (const model of this.models.values()) {
      for (const [name, value] of YOSYS_CONSTANTS) {
        if (!isDriven(model, name)) model.network.drive(model.network.net(name), value);
      }
    }
    for (const [model, external] of this.dontCares) inheritPorts(external, model);
    return { models: this.models, dontCares: this.dontCares };
  }

  private readDirective(directive: string, words: string[]): void {
    switch (directive) {
      case ".model":
        return void this.openModel(words.join(" "));
      case ".inputs":
      case ".input":
        return words.forEach((name) => addPort(this.model, name, "input"));
      case ".outputs":
      case ".output":
        return words.forEach((name) => addPort(this.model, name, "output"));
      case ".clock":
        return words.forEach((name) => this.clocks.push([this.model, name]));
      case ".names":
        return this.openTable(words);
      case ".latch":
        return this.addLatch(words);
      case ".subckt":
      case ".gate":
        return this.addInstance(words);
      case ".conn":
      case ".barbuf":
      case ".short":
        if (words.length !== 2) this.fail(`${directive} takes two nets`);
        return this.model.network.drive(this.net(words[1]), this.net(words[0]));
      case ".blackbox":
        return void (this.model.isBlackBox = true);
      case ".exdc":
        return this.openDontCares();
      case ".end":
        return (this.current = undefined);
      default:
        return this.skipTiming(directive);
    }
  }

  private fail(cause: string): never {
    throw new InputError(cause, { file: this.source.file, line: this.line });
  }

  /** The first model may do without its `.model` line. */
  private get model(): Module {
    if (this.current) return this.current;
    return this.models.size === 0 ? this.openModel("") : this.fail("expected .model after .end");
  }

  private net(name: string): Signal {
    return this.model.network.net(name);
  }

  private openModel(given: string): Module {
    const name = given || nameFromFile(this.source.file);
    if (this.models.has(name)) this.fail(`model ${quote(name)} is defined twice`);
    this.current = createModule(name, this.source.file);
    this.current.network.line = this.line;
    this.models.set(name, this.current);
    return this.current;
  }

  private openDontCares(): void {
    const { model } = this;
    if (this.models.get(model.name) !== model) this.fail("a model has only one .exdc");
    this.current = createModule(model.name, this.source.file);
    this.dontCares.set(model, this.current);
  }

  private skipTiming(directive: string): void {
    if (!TIMING_DIRECTIVE.test(directive)) this.fail(`${quote(directive)} is not supported`);
    if (this.hasWarnedOfTiming) return;
    this.hasWarnedOfTiming = true;
    const { warn, file } = this.source;
    warnAt(warn, { file, line: this.line }, `${directive} and other timing directives are ignored`);
  }

  private openTable(names: string[]): void {
    const inputs = names.map((name) => this.net(name));
    const output = inputs.pop() ?? this.fail(".names needs an output");
    this.table = { inputs, output, products: [] };
  }

  private addRow(content: string): void {
    const table =
      this.table ?? this.fail(`${quote(content)} is neither a directive nor a row of a .names`);
    const row = content.replace(/\s+/g, "");
    const { inputs } = table;
    const [first, last, ...more] = content.split(/\s+/);
    if (more.length === 0 && last?.length > 1 && first.length + last.length === inputs.length + 1) {
      this.fail(
        `this row has ${last.length} outputs, but a .names has one: write a .names for each`,
      );
    }
    if (row.length !== inputs.length + 1 || !/^[-01]*[01]$/.test(row)) {
      this.fail(`expected ${inputs.length} of 0, 1 or - and then 0 or 1, not ${quote(content)}`);
    }
    const value = row[inputs.length];
    if ((table.value ??= value) !== value) {
      this.fail("mixed cover: the rows of one .names must all end in 1, or all in 0");
    }
    const literals: Signal[] = [];
    inputs.forEach((input, column) => {
      if (row[column] !== "-") literals.push(row[column] === "1" ? input : not(input));
    });
    table.products.push(this.model.network.gate("and", literals));
  }

  private closeTable(): void {
    if (!this.table) return;
    const { output, products, value } = this.table;
    const { network } = this.model;
    const sum = network.sumOfProducts(products);
    network.drive(output, value === "0" ? not(sum) : sum);
    this.table = undefined;
  }

  private addLatch(words: string[]): void {
    if (words.length < 2 || words.length > 5)
      this.fail("expected .latch INPUT OUTPUT [TYPE CONTROL] [INITIAL]");
    const [next, present, typeName, control] = words;
    const digit = words.length % 2 ? words[words.length - 1] : "3";
    if (!/^[0-3]$/.test(digit)) this.fail(`a latch starts at 0, 1, 2 or 3, not ${quote(digit)}`);
    const type = LATCH_TYPES.find((known) => known === typeName);
    if (control && !type)
      this.fail(`a latch's type is one of ${LATCH_TYPES.join(", ")}, not ${quote(typeName)}`);
    this.model.latches.push({
      next: this.net(next),
      present: this.net(present),
      clock: type && (control === "NIL" ? { type } : { type, signal: this.net(control) }),
      initial: INITIAL_VALUES[Number(digit)],
      line: this.line,
    });
  }

  private addInstance([spelled, ...pairs]: string[]): void {
    if (spelled === undefined) this.fail("expected the name of a model or gate");
    // ABC keeps the quotes of a genlib's names.
    const type = this.source.library ? spelled.replace(/^"(.+)"$/, "$1") : spelled;
    const connections = pairs.map((pair) => {
      const equals = pair.indexOf("=");
      if (equals < 1) this.fail(`expected PIN=NET, not ${quote(pair)}`);
      const net = pair.slice(equals + 1);
      return { pin: pair.slice(0, equals), signals: net ? [this.net(net)] : [] };
    });
    const isInLibrary = (): boolean =>
      this.source.library?.cells.some(({ name }) => name === type) ?? false;
    if (CONSTANT_GATES.includes(type) && !isInLibrary()) {
      const nets = connections.flatMap(({ signals }) => signals);
      return nets.forEach((net) => this.model.network.drive(net, CONSTANT_GATES.indexOf(type)));
    }
    this.instance = { type, connections, line: this.line };
    this.model.instances.push(this.instance);
  }

  private describeInstance(directive: string, [, name]: string[], content: string): void {
    if (name === undefined) this.fail(`${directive} needs a name`);
    const { instance } = this;
    if (!instance) return;
    const value = content.replace(/^\S+\s+\S+\s*/, "");
    const setting: Setting = [
      name,
      /^[01xz]+$/.test(value) ? toLiteral({ bits: value }) : asString(value),
    ];
    if (directive === ".cname") instance.name = name;
    else if (directive === ".attr") instance.attributes = [...(instance.attributes ?? []), setting];
    else instance.parameters = [...(instance.parameters ?? []), setting];
  }
}

const asString = (value: string): string =>
  /^".*"$/.test(value) ? value : toLiteral({ text: value });

function isDriven({ network, ports, latches }: Module, name: string): boolean {
  const net = network.net(name);
  return (
    network.isDriven(net) ||
    ports.some(({ direction, signals }) => direction === "input" && signals[0] === net) ||
    latches.some(({ present }) => present === net)
  );
}

/** An `.exdc` network that declares no inputs or no outputs has those of its model. */
function inheritPorts(external: Module, model: Module): void {
  const declared = new Set(external.ports.map(({ direction }) => direction));
  const { network } = external;
  for (const { name, direction } of model.ports) {
    if (declared.has(direction)) continue;
    if (direction === "input") addPort(external, name, "input");
    else if (network.isDriven(network.net(name))) addPort(external, name, "output");
  }
}
