// Structural Verilog. Anything beyond it throws NeedsElaboration.
import { InputError } from "../../base/errors.js";
import { FALSE, TRUE, not } from "../../ir/graph.js";
import type { Latch, Setting } from "../../ir/ports.js";
import { isKept } from "../network/keep.js";
import {
  createModule,
  type Connection,
  type Module,
  type ModulePort,
  type Range,
} from "../network/module.js";
import type { Signal } from "../network/network.js";
import type { Source } from "../source.js";
import { quote } from "../text.js";
import { yosysStateCell } from "../yosys/state-cells.js";
import { ExpressionReader } from "./expression.js";
import { Lexer } from "./lexer.js";
import { Nets, type NetType } from "./nets.js";
import { readAttributes, readParameters } from "./settings.js";
import { KEPT_SUFFIX, OUTPUTS_ATTRIBUTE, PRIMITIVES } from "./syntax.js";

const DIRECTIONS = ["input", "output", "inout"] as const;
const NET_TYPES = ["wire", "tri", "uwire", "reg", "logic", "supply0", "supply1"];

/** With `isOurs`, the `always` and `initial` lines that the writer gives to latches are read too. */
export function parseVerilog(text: string, source: Source, isOurs: boolean): Map<string, Module> {
  const lexer = new Lexer(text, source);
  const modules = new Map<string, Module>();
  while (!lexer.is("end")) {
    const attributes = readAttributes(lexer);
    if (lexer.accept(";")) continue;
    lexer.expect("module");
    if (modules.has(lexer.text)) lexer.fail(`module ${quote(lexer.text)} is defined twice`);
    const module = createModule(lexer.name(), source.file, source.locate);
    if (isOurs && yosysStateCell(module.name)) {
      lexer.skipPast("endmodule");
      continue;
    }
    new ModuleParser(lexer, module, isOurs).parse();
    module.attributes = attributes;
    module.mayLeaveOutputsOpen = true;
    module.isBlackBox ||= attributes.some(([name, value]) => name === "blackbox" && value !== "0");
    modules.set(module.name, module);
  }
  return modules;
}

class ModuleParser {
  private readonly nets: Nets;
  private readonly expressions: ExpressionReader;
  private readonly declared = new Map<string, Pick<ModulePort, "direction" | "line">>();
  private readonly supplies = new Map<string, Signal>();
  private readonly keptNames = new Set<string>();

  constructor(
    private readonly lexer: Lexer,
    private readonly module: Module,
    private readonly isOurs: boolean,
  ) {
    this.nets = new Nets(module.network);
    this.expressions = new ExpressionReader(lexer, this.nets);
  }

  parse(): void {
    const { lexer, module, nets, declared } = this;
    const location = lexer.location;
    const names = new Set(lexer.accept("(") ? this.header() : []);
    lexer.expect(";");
    // A module that holds nothing but declarations is a black box.
    module.isBlackBox = true;
    while (!lexer.accept("endmodule")) this.item();
    for (const name of names) {
      const port = declared.get(name);
      if (!port)
        throw new InputError(`port ${quote(name)} is declared neither input nor output`, location);
      module.ports.push({ ...port, name, signals: nets.whole(name), ...nets.typeOf(name) });
    }
    for (const [name, { line }] of declared) {
      if (!names.has(name))
        throw new InputError(`${quote(name)} is not in the module's port list`, {
          ...location,
          line,
        });
    }
    for (const [name, level] of this.supplies) {
      // A supply that is a port comes from outside.
      if ((declared.get(name)?.direction ?? "output") !== "output") continue;
      module.isBlackBox = false;
      for (const net of nets.whole(name)) module.network.drive(net, level);
    }
    for (const name of this.keptNames) this.keep(nets.whole(name));
  }

  private keep(nets: readonly Signal[]): void {
    const { network, keptNets } = this.module;
    for (const net of nets) {
      const name = network.names[net >> 1];
      if (name !== undefined && !this.isPortBit(name)) keptNets.push([name, net]);
    }
  }

  private isPortBit(name: string): boolean {
    return this.declared.has(name.replace(/\[-?\d+\]$/, ""));
  }

  /** A port's net is dissolved with its module, so a kept gate drives it through a net of its own. */
  private keptDriverOf(net: Signal): Signal {
    const { network } = this.module;
    const name = network.names[net >> 1] ?? "";
    const driver = this.isPortBit(name) ? network.newNet(`${name}${KEPT_SUFFIX}`) : net;
    if (driver !== net) network.drive(net, driver);
    this.keep([driver]);
    return driver;
  }

  private header(): string[] {
    const { lexer } = this;
    let direction: ModulePort["direction"] | undefined;
    let type: NetType = {};
    return lexer.list(")", () => {
      readAttributes(lexer);
      const given = DIRECTIONS.find((keyword) => lexer.accept(keyword));
      if (given) [direction, type] = [given, this.portType()];
      return direction ? this.declarePort(direction, type) : lexer.name();
    });
  }

  private portType(): NetType {
    ["wire", "reg", "logic"].find((keyword) => this.lexer.accept(keyword));
    return this.netType();
  }

  private netType(): NetType {
    const signed = this.lexer.accept("signed");
    return { signed, range: this.range() };
  }

  private range(): Range | undefined {
    const { lexer } = this;
    if (!lexer.accept("[")) return undefined;
    const left = lexer.integer();
    lexer.expect(":");
    const right = lexer.integer();
    lexer.expect("]");
    return { left, right };
  }

  private declarePort(direction: ModulePort["direction"], type: NetType): string {
    const { line } = this.lexer;
    if (this.declared.has(this.lexer.text))
      this.lexer.fail(`port ${quote(this.lexer.text)} is declared twice`);
    const name = this.declareNet(type);
    this.declared.set(name, { direction, line });
    return name;
  }

  private declareNet(type: NetType): string {
    this.module.network.line = this.lexer.line;
    const name = this.lexer.name();
    this.nets.declare(name, type);
    return name;
  }

  private item(): void {
    const { lexer, module } = this;
    const attributes = readAttributes(lexer);
    module.network.line = lexer.line;
    const keyword = lexer.is("mark") ? lexer.text : "";
    const direction = DIRECTIONS.find((candidate) => lexer.accept(candidate));
    if (direction) {
      const type = this.portType();
      return void lexer.list(";", () => this.declarePort(direction, type));
    }
    if (NET_TYPES.includes(keyword)) return this.netDeclaration(lexer.next(), isKept(attributes));
    if (lexer.accept(";")) return;
    if (lexer.accept("specify")) return lexer.skipPast("endspecify");
    module.isBlackBox = false;
    if (lexer.accept("assign")) {
      this.skipDelay();
      lexer.list(";", () => this.assign(this.expressions.read()));
    } else if (PRIMITIVES.includes(keyword)) this.primitives(lexer.next(), isKept(attributes));
    else if (this.isOurs && lexer.accept("always")) this.latch();
    else this.instances(attributes);
  }

  private netDeclaration(type: string, stays: boolean): void {
    const netType = this.netType();
    this.skipDelay();
    this.lexer.list(";", () => {
      const name = this.declareNet(netType);
      if (stays) this.keptNames.add(name);
      if (type.startsWith("supply")) this.supplies.set(name, type === "supply1" ? TRUE : FALSE);
      // On a variable, `=` gives an initial value and is no continuous assignment.
      if (type !== "reg" && type !== "logic" && this.lexer.at("="))
        this.assign(this.nets.whole(name));
    });
  }

  private assign(targets: readonly Signal[]): void {
    this.module.isBlackBox = false;
    this.lexer.expect("=");
    const values = this.expressions.read(targets.length);
    targets.forEach((target, bit) => this.module.network.drive(target, values[bit]));
  }

  private skipDelay(): void {
    const { lexer } = this;
    if (!lexer.accept("#")) return;
    if (lexer.accept("(")) lexer.skipPast(")");
    else if (lexer.is("number")) lexer.next();
    else lexer.unexpected();
  }

  private bit(): Signal {
    const [bit, ...rest] = this.expressions.read();
    return rest.every((signal) => signal <= TRUE) ? bit : this.lexer.unexpected();
  }

  private primitives(type: string, stays: boolean): void {
    const { lexer } = this;
    const { network } = this.module;
    this.skipDelay();
    lexer.list(";", () => {
      if (lexer.is("name")) lexer.next();
      lexer.expect("(");
      const terminals = lexer.list(")", () => this.bit());
      if (terminals.length < 2)
        throw new InputError(`${type} needs an output and an input`, network.location());
      if (stays) terminals[0] = this.keptDriverOf(terminals[0]);
      const value = network.namedGate(type, terminals.slice(1));
      if (value !== undefined) return network.drive(terminals[0], value);
      // `buf` and `not` have many outputs and one input, the last.
      const input = terminals[terminals.length - 1];
      terminals
        .slice(0, -1)
        .forEach((output) => network.drive(output, type === "not" ? not(input) : input));
    });
  }

  private instances(attributes: Setting[]): void {
    const { lexer } = this;
    const type = lexer.name();
    const settings = instanceSettings(type, attributes, readParameters(lexer));
    lexer.list(";", () => {
      const { line } = lexer;
      const name = lexer.is("name") ? lexer.next() : undefined;
      lexer.expect("(");
      const connections = lexer.list(")", () => this.connection());
      this.module.instances.push({ type, name, connections, line, ...settings });
    });
  }

  private connection(): Connection {
    const { lexer } = this;
    const value = (): Connection =>
      lexer.at(")") || lexer.at(",") ? { signals: [] } : this.expressions.readWithSign();
    readAttributes(lexer);
    if (!lexer.accept(".")) return value();
    const pin = lexer.name();
    lexer.expect("(");
    const connection = { pin, ...value() };
    lexer.expect(")");
    return connection;
  }

  private latch(): void {
    const { lexer } = this;
    const { line } = lexer;
    lexer.expect("@");
    const isLevel = lexer.accept("*");
    if (isLevel) lexer.expect("if");
    lexer.expect("(");
    const isLow = lexer.accept(isLevel ? "!" : "negedge");
    if (!isLevel && !isLow) lexer.expect("posedge");
    const clock = {
      type: isLevel ? (isLow ? "al" : "ah") : isLow ? "fe" : "re",
      signal: this.bit(),
    } as const;
    lexer.expect(")");
    const [present, next] = this.statement("<=");
    if (isLevel && lexer.accept("else") && this.statement("<=").some((net) => net !== present))
      lexer.unexpected();
    let initial: Latch["initial"] = "unknown";
    if (lexer.accept("initial")) {
      const [target, value] = this.statement("=");
      initial = target === present && value <= TRUE ? (value ? "1" : "0") : lexer.unexpected();
    }
    this.module.latches.push({ present, next, clock, initial, line });
  }

  private statement(operator: string): [target: Signal, value: Signal] {
    const target = this.bit();
    this.lexer.expect(operator);
    const value = this.bit();
    this.lexer.expect(";");
    return [target, value];
  }
}

/** Undoes what the writer adds to an instance. */
function instanceSettings(
  type: string,
  attributes: Setting[],
  parameters: Setting[],
): Partial<Module["instances"][number]> {
  if (attributes.length + parameters.length === 0) return {};
  const initial =
    yosysStateCell(type)?.kind === "register" ? parameters.filter(([name]) => name === "INIT") : [];
  const outputs = attributes.find(([name]) => name === OUTPUTS_ATTRIBUTE);
  return {
    attributes: [
      ...attributes.filter((attribute) => attribute !== outputs),
      ...initial.map(([, value]): Setting => ["init", value]),
    ],
    parameters: parameters.filter((parameter) => !initial.includes(parameter)),
    outputPins: outputs?.[1].slice(1, -1).split(" "),
  };
}
