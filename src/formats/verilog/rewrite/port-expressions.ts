// A port such as `.a({a1, a0})`, which Design Compiler writes, becomes a plain one and an assignment.
import { InputError } from "../../../base/errors.js";
import { quote } from "../../text.js";
import { identifier } from "../syntax.js";
import type { ModuleSpan, Span, Tokens } from "./tokens.js";

const DIRECTIONS = ["input", "output", "inout"];

interface PortNet {
  readonly direction: string;
  readonly width: string;
  readonly isSigned: boolean;
}

/** Whether there were any. */
export function expandPortExpressions(tokens: Tokens): boolean {
  let hasAny = false;
  for (const module of tokens.modules) {
    const ports = module.portList ? tokens.items(tokens.inside(module.portList)) : [];
    const explicit = ports.filter(({ start }) => tokens.mark(start) === ".");
    if (explicit.length > 0) expandPorts(tokens, module, ports, explicit);
    hasAny ||= explicit.length > 0;
  }
  return hasAny;
}

function expandPorts(tokens: Tokens, { body }: ModuleSpan, ports: Span[], explicit: Span[]): void {
  const expressions = explicit.map(({ start }) => tokens.inside(start + 2));
  // A port's name is no name within the module, so a net may have it too.
  const portNames = new Set(explicit.map(({ start }) => tokens.name(start + 1)));
  for (const { start, end } of [...expressions, body]) {
    for (let index = start; index < end; index++) {
      if (portNames.has(tokens.name(index)) && tokens.mark(index - 1) !== ".")
        tokens.spellings[index] = identifier(`${tokens.name(index)}$net`);
    }
  }
  const plain = new Set(ports.map(({ start }) => tokens.name(start)));
  const nets = demoteDeclarations(tokens, body, plain);
  const added = explicit.map((port, index) => {
    const [name, expression] = [identifier(tokens.name(port.start + 1)), expressions[index]];
    const isJoined = tokens.mark(expression.start) === "{";
    const parts = tokens
      .items(isJoined ? tokens.inside(expression.start) : expression)
      .map(({ start, end }) => {
        const net = nets.get(tokens.name(start));
        if (!net)
          throw new InputError(
            `${quote(tokens.name(start))} is declared neither input nor output`,
            tokens.location(start),
          );
        return end > start + 1
          ? { ...net, width: tokens.widthOf(start + 1), isSigned: false }
          : net;
      });
    const direction = parts[0]?.direction;
    if (!direction || parts.some((part) => part.direction !== direction))
      throw new InputError(
        `port ${quote(name)} must join nets of one direction`,
        tokens.location(port.start),
      );
    const widths = parts.map(({ width }) => width);
    const total = widths.reduce((sum, width) => sum + Number(width), 0);
    const range = total === 1 ? "" : `[${total ? total - 1 : `${widths.join(" + ")} - 1`}:0]`;
    const sign = !isJoined && parts[0].isSigned ? "signed" : "";
    const sides = [tokens.textOf(expression), name];
    tokens.replace(port, name);
    return `${direction} ${sign} ${range} ${name}; assign ${(direction === "input" ? sides : sides.reverse()).join(" = ")};`;
  });
  tokens.spellings[body.end] = `${added.join(" ")} endmodule`;
}

/** Declares as plain nets those inputs and outputs that are not ports by their own names. */
function demoteDeclarations(
  tokens: Tokens,
  body: Span,
  ports: ReadonlySet<string>,
): Map<string, PortNet> {
  const nets = new Map<string, PortNet>();
  const keywords = [...DIRECTIONS, "function", "task"];
  for (
    let start = tokens.find(body, ...keywords), end;
    start < body.end;
    start = tokens.find({ ...body, start: end }, ...keywords)
  ) {
    const direction = tokens.mark(start);
    end = tokens.findFrom(start, DIRECTIONS.includes(direction) ? ";" : `end${direction}`);
    if (!DIRECTIONS.includes(direction)) continue;
    const names = tokens.items({ start, end }).map((item) => item.end - 1);
    const type = { start: start + 1, end: names[0] };
    const range = tokens.find(type, "[");
    const width = range < type.end ? tokens.widthOf(range) : "1";
    const isSigned = tokens.find(type, "signed") < type.end;
    const netType = /^(wire|reg|logic)$/.test(tokens.mark(type.start)) ? "" : "wire";
    const declarations = names.map((name) => {
      nets.set(tokens.name(name), { direction, width, isSigned });
      const keyword = ports.has(tokens.name(name)) ? direction : netType;
      return `${keyword} ${tokens.textOf(type)} ${tokens.spellings[name]} `;
    });
    tokens.replace({ start, end }, declarations.join("; "));
  }
  return nets;
}
