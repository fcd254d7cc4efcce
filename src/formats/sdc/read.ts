import { InputError } from "../../base/errors.js";
import type { Constraints } from "../../ir/constraints.js";
import type { Design } from "../../ir/design.js";
import type { Source } from "../source.js";
import { warnAt } from "../text.js";
import { Arguments, Unused } from "./arguments.js";
import { CLOCK_COMMANDS } from "./clock-commands.js";
import { Draft, type SdcCommands } from "./draft.js";
import { DONT_USE_COMMANDS, PORT_COMMANDS } from "./port-commands.js";
import { QUERIES } from "./queries.js";
import { TCL_COMMANDS } from "./tcl-commands.js";
import { Tcl } from "./tcl.js";

export interface Sdc {
  /** With those that the design had already. */
  readonly constraints: Constraints;
  /** The names of the library cells not to map to. */
  readonly dontUse: readonly string[];
}

export function readSdc(text: string, design: Design, source: Source): Sdc {
  const draft = draftFor(design, { ...QUERIES, ...CLOCK_COMMANDS, ...PORT_COMMANDS }, source);
  draft.tcl.run(text);
  return { constraints: draft.finish(), dontUse: [...draft.dontUse] };
}

/**
 * The cells that the file forbids, which must be known before there is a design, since reading one
 * chooses its flip-flops. Whatever is wrong with the file is left for `readSdc` to say.
 */
export function readDontUse(text: string, design: Design, file: string): string[] {
  const draft = draftFor(design, { ...QUERIES, ...DONT_USE_COMMANDS }, { file, warn: () => {} });
  try {
    draft.tcl.run(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return [...draft.dontUse];
}

function draftFor(design: Design, commands: SdcCommands, source: Source): Draft {
  const said = new Set<string>();
  // A loop would repeat its line's warning.
  const warn = (message: string): void => {
    const key = `${tcl.location.line} ${message}`;
    if (!said.has(key)) warnAt(source.warn, tcl.location, message);
    said.add(key);
  };
  const tcl = new Tcl(source.file, TCL_COMMANDS, (name, isNested) => {
    if (!/^[A-Za-z_:][\w:]*$/.test(name))
      throw new InputError(`expected a command, not ${JSON.stringify(name)}`);
    warn(isNested ? `${name} is not supported, and gives nothing` : `${name} is not used`);
  });
  const draft = new Draft(design, tcl, warn);
  for (const [name, { usage, run }] of Object.entries(commands)) {
    tcl.procedures.set(name, (words) => {
      try {
        return run(new Arguments(name, usage, words), draft);
      } catch (error) {
        if (!(error instanceof Unused)) throw error;
        return warn(`${name} is not used: ${error.message}`);
      }
    });
  }
  return draft;
}
