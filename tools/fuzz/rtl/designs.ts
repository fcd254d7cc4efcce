// Small random RTL designs. They avoid what no hardware can copy: a condition on x, an asynchronous
// control that outlasts a stronger one, and a latch whose gate and data come from other logic.
import { range } from "../../../src/base/arrays.js";
import type { Random } from "../../../src/logic/random.js";
import { Expressions, type Signal } from "./expressions.js";

export const INPUTS =
  "input clk, rst, set, rst_n, input [3:0] a, input signed [3:0] b, input [2:0] c, input signed [1:0] d";
export const INPUT_NAMES = "clk, rst, set, rst_n, a, b, c, d";
const DATA: readonly Signal[] = [
  { name: "a", width: 4 },
  { name: "b", width: 4 },
  { name: "c", width: 3 },
  { name: "d", width: 2 },
];

export interface RtlDesign {
  readonly name: string;
  readonly text: string;
  readonly outputWidth: number;
}

export function randomDesign(name: string, random: Random, isStructural: boolean): RtlDesign {
  return new DesignWriter(name, random, isStructural).write();
}

/** A piece of a module that drives `q`. If it is `final`, `q` may be x or z, and nothing reads it. */
interface Piece {
  readonly kind: "wire" | "reg";
  readonly text: string;
  readonly final?: boolean;
  readonly initial?: string;
}

class DesignWriter {
  private readonly all: Expressions;
  private readonly submodules: string[] = [];

  constructor(
    private readonly name: string,
    private readonly random: Random,
    private readonly isStructural: boolean,
  ) {
    this.all = new Expressions(random, [...DATA], isStructural);
  }

  write(): RtlDesign {
    const { random, all, isStructural } = this;
    const structural = [this.assignment, this.gates, this.instance, this.macro];
    const behavioural = [
      this.risky,
      this.selection,
      this.selection,
      this.partWrite,
      this.register,
      this.register,
      this.latch,
      this.threeState,
      this.memory,
    ];
    const outputs: Signal[] = [];
    const lines = range(2 + random.below(2)).map((index) => {
      const q = { name: `q${index}`, width: 2 + random.below(4) };
      const { kind, text, final, initial } = random
        .pick(isStructural ? structural : [...structural, ...behavioural])
        .call(this, q);
      const mark = kind === "wire" && !final && random.chance(0.1) ? "(* keep *) " : "";
      const sign = !isStructural && random.chance(0.4) ? " signed" : "";
      outputs.push(q);
      if (!final) all.signals.push(q);
      return `  ${mark}${kind}${sign} [${q.width - 1}:0] ${q.name}${initial ? ` = ${initial}` : ""};\n  ${text}`;
    });
    const outputWidth = outputs.reduce((sum, { width }) => sum + width, 0);
    const text = [
      `module ${this.name} (${isStructural ? INPUTS.replaceAll("signed ", "") : INPUTS}, output [${outputWidth - 1}:0] y);`,
      ...lines,
      `  assign y = {${outputs.map(({ name }) => name).join(", ")}};`,
      "endmodule",
      ...this.submodules,
    ].join("\n");
    return { name: this.name, text, outputWidth };
  }

  private assignment({ name }: Signal): Piece {
    return { kind: "wire", text: `assign ${name} = ${this.all.any(3)};` };
  }

  private risky({ name }: Signal): Piece {
    return { kind: "wire", final: true, text: `assign ${name} = ${this.all.risky()};` };
  }

  private gates({ name, width }: Signal): Piece {
    const { random, all } = this;
    const final = !this.isStructural && random.chance(0.5);
    const types = final
      ? ["bufif0", "bufif1", "notif0", "notif1"]
      : ["and", "nand", "or", "nor", "xor", "xnor"];
    const gates = range(width).map(
      (bit) => `${random.pick(types)} (${name}[${bit}], ${all.part(1)}, ${all.part(1)});`,
    );
    return { kind: "wire", final, text: gates.join(" ") };
  }

  /** Its ports are narrower or wider than what they are given, and signed or not. */
  private instance({ name }: Signal): Piece {
    const { random, all, isStructural } = this;
    const type = `${this.name}_${name}`;
    const port = (direction: string, width: number): string =>
      `${direction}${!isStructural && random.chance(0.5) ? " signed" : ""} [${width - 1}:0]`;
    const inside = new Expressions(
      random,
      [
        { name: "i", width: 3 },
        { name: "j", width: 2 },
      ],
      isStructural,
    );
    const [declared, given, used] = isStructural
      ? ["", "", ""]
      : [
          `#(parameter ${random.pick(["", "signed ", "[2:0] ", "integer "])}P = 1) `,
          `#(.P(${random.pick([all.constant(), "-3"])})) `,
          ` ${random.pick(["+", "<", "^"])} P`,
        ];
    const ports = `${port("input", 3)} i, ${port("input", 2)} j, ${port("output", 3)} o`;
    this.submodules.push(
      `module ${type} ${declared}(${ports});\n  assign o = ${inside.any()}${used};\nendmodule`,
    );
    const mark = random.chance(0.3) ? "(* keep_hierarchy *) " : "";
    const actual = (): string => random.pick(all.signals).name;
    return {
      kind: "wire",
      text: `${mark}${type} ${given}${name}_u (.i(${actual()}), .j(${actual()}), .o(${name}));`,
    };
  }

  private macro({ name }: Signal): Piece {
    const [address, data] = [`${name}_a`, `${name}_d`];
    return {
      kind: "wire",
      text: `wire [2:0] ${address} = ${this.all.any(1)}; wire [3:0] ${data};
  MACRO ${name}_u (.A(${address}), .B(${this.random.pick(["d", "2'b10", "a[2:1]"])}), .Q(${data})); assign ${name} = ${data};`,
    };
  }

  private selection({ name, width }: Signal): Piece {
    const { random, all } = this;
    const [keyword, alphabet] = random.pick([
      ["case", "01"],
      ["case", "000111xz"],
      ["casez", "0011?x"],
      ["casex", "0011x?"],
    ]);
    const final = random.chance(0.3);
    const value = (): string =>
      final && random.chance(0.4) ? all.digits(width, "0xx1") : all.any(1);
    const label = (): string => all.digits(2 + random.below(2), alphabet);
    const items = range(2 + random.below(3)).map(
      () => `${label()}${random.chance(0.2) ? `, ${label()}` : ""}: ${name} = ${value()};`,
    );
    const subject = random.pick([all.part(3), "c", "d"]);
    const cases = `${keyword} (${subject})\n    ${items.join("\n    ")}`;
    const text = random.chance(0.5)
      ? `always @* ${cases}\n    default: ${name} = ${value()};\n  endcase`
      : `always @* begin ${name} = ${value()}; ${cases}\n  endcase end`;
    return { kind: "reg", final, text };
  }

  private partWrite({ name }: Signal): Piece {
    const { random, all } = this;
    const part = random.pick([
      `${all.part(1)} * 3 +: 3`,
      `${all.part(2)} +: 3`,
      `${all.part(2)} + 3 -: 4`,
      all.part(2),
    ]);
    const wide = `${name}_w`;
    const steps = `${wide} = ${all.any(0)}; ${wide}[${part}] = ${all.any(random.below(2))}; ${name} = ${wide} ^ ${wide} >> 4;`;
    return { kind: "reg", text: `reg [7:0] ${wide};\n  always @* begin ${steps} end` };
  }

  private register(q: Signal): Piece {
    const { random } = this;
    const all = new Expressions(random, [...this.all.signals, q]);
    const load = (value: string): string => `${q.name} <= ${value};`;
    const update = `${random.chance(0.4) ? `if (${all.part(1)}) ` : ""}${load(all.any())}`;
    const force = (condition: string): string =>
      `if (${condition}) ${load(all.digits(q.width))} else`;
    const clock = `${random.pick(["posedge", "posedge", "negedge"])} clk`;
    const process = (events: string, ...conditions: string[]): Piece => ({
      kind: "reg",
      text: `always @(${events}) ${conditions.map(force).join(" ")} ${update}`,
    });
    return random.pick<() => Piece>([
      () => process(clock, "rst"),
      () => process(`${clock} or posedge rst`, "rst"),
      () => process(`${clock} or negedge rst_n`, "!rst_n"),
      () => process(`${clock} or posedge rst or posedge set`, "rst", "set"),
      () => process(`${clock} or posedge set or negedge rst_n`, "!rst_n", "set"),
      // Only inputs are known from the first edge on.
      () => ({
        kind: "reg",
        initial: all.digits(q.width),
        text: `always @(posedge clk) ${load(new Expressions(random, [...DATA, q]).any())}`,
      }),
    ])();
  }

  private latch({ name, width }: Signal): Piece {
    const { random } = this;
    const inputs = new Expressions(random, [...DATA]);
    const when = (condition: string, value: string): string =>
      `if (${condition}) ${name} = ${value};`;
    const branches = [
      when(random.pick(["rst", "!rst_n"]), inputs.digits(width)),
      ...(random.chance(0.3) ? [when("set", inputs.digits(width))] : []),
      ...range(1 + random.below(2)).map(() =>
        when(`${random.pick(["", "!"])}${inputs.part(1)}`, inputs.any(1)),
      ),
    ];
    return { kind: "reg", text: `always @* ${branches.join(" else ")}` };
  }

  private threeState({ name, width }: Signal): Piece {
    const { random, all } = this;
    const [z, select] = [`{${width}{1'bz}}`, all.part(1)];
    const drive = (condition: string, otherwise: string): string =>
      `${condition} ? ${all.any(1)} : ${otherwise}`;
    const [kind, text] = random.pick<() => [Piece["kind"], string]>([
      () => ["wire", `assign ${name} = ${drive(select, z)};`],
      () => ["wire", `assign ${name} = ${drive(select, drive(all.part(1), z))};`],
      () => ["wire", `assign ${name} = ${drive(select, all.digits(width, "01zz"))};`],
      () => [
        "wire",
        `assign ${name} = ${drive(select, z)}, ${name} = ${drive(`!${select} & ${all.part(1)}`, z)};`,
      ],
      () => [
        "reg",
        `always @* case (c) 0: ${name} = ${all.any(1)}; 3, 5: ${name} = ${all.any(1)}; default: ${name} = ${z}; endcase`,
      ],
    ])();
    return { kind, text, final: true };
  }

  private memory({ name, width }: Signal): Piece {
    const { random, all } = this;
    const inputs = new Expressions(random, [...DATA]);
    const words = `${name}_m`;
    const contents = range(4).map((word) => `${words}[${word}] = ${all.digits(width)};`);
    const writes = range(random.below(3)).map(
      () =>
        `if (${inputs.part(1)}) ${words}[${inputs.part(2)}]${random.pick(["", "[1:0]"])} <= ${inputs.any(1)};`,
    );
    const storage = `reg [${width - 1}:0] ${words} [0:3]; initial begin ${contents.join(" ")} end`;
    const read = `${words}[${inputs.part(2)}]`;
    const clocked = (steps: string[]): string =>
      steps.length > 0 ? `\n  always @(posedge clk) begin ${steps.join(" ")} end` : "";
    return random.chance(0.5)
      ? { kind: "wire", text: `${storage} assign ${name} = ${read};${clocked(writes)}` }
      : { kind: "reg", text: storage + clocked([...writes, `${name} <= ${read};`]) };
  }
}
