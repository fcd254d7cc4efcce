// What an ABC script is after, in our terms. The user's own flags win over it.
import { InputError, formatLocation } from "../../base/errors.js";
import type { Constraints } from "../../ir/constraints.js";
import type { Library } from "../../ir/library.js";
import type { Goal, Objective } from "../../ir/objective.js";
import type { Warn } from "../../formats/text.js";
import type { AbcRequest } from "./abc-script.js";
import type { PortConditions } from "./constraint-file.js";

const PICOSECOND = 1e-12;
const FEMTOFARAD = 1e-15;
/** What ABC's `buffer` allows without `-N`. */
const DEFAULT_FANOUT = 10;
/** These of LibreLane's strategies map both ways: AREA 3 for delay only, DELAY 3 for area first. */
const MIXED_STRATEGY = 3;

export interface Wishes {
  readonly goal?: Goal;
  readonly maxDelay?: unknown;
  readonly ignoreConstr?: boolean;
}

export function objectiveFor(
  request: AbcRequest,
  library: Library,
  wishes: Wishes,
  warn: Warn,
): Objective {
  const conditions = wishes.ignoreConstr ? undefined : request.conditions;
  const constraints = conditions && constraintsFrom(conditions, library, warn);
  const bounded = wishes.maxDelay !== undefined;
  const goal = wishes.goal ?? (bounded ? "area" : goalOf(request, constraints !== undefined));
  const findsOwnDelay = goal === "delay" || goal === "balanced";
  const maxDelay =
    findsOwnDelay || request.delayTarget === undefined
      ? undefined
      : inUnits(request.delayTarget, PICOSECOND, library.units?.seconds);
  // Where delay counts, the timer decides on buffers. Otherwise nothing else would add any.
  const isUntimed = !findsOwnDelay && !bounded && maxDelay === undefined;
  const maxFanout =
    request.maxFanout ?? (constraints && request.buffers && isUntimed ? DEFAULT_FANOUT : undefined);
  return { goal, maxDelay, maxFanout, constraints };
}

function goalOf({ strategy, delayTarget, onlyArea }: AbcRequest, isConstrained: boolean): Goal {
  if (strategy?.number === MIXED_STRATEGY) return "balanced";
  if (strategy) return strategy.family === "DELAY" ? "delay" : "area";
  return isConstrained && !onlyArea && delayTarget === undefined ? "balanced" : "area";
}

/** A genlib has no units, so figures pass as they are. */
function inUnits(value: number, from: number, to = from): number {
  return Number(((value * from) / to).toPrecision(10));
}

function constraintsFrom(
  { driver, loadFemtofarads, unused }: PortConditions,
  library: Library,
  warn: Warn,
): Constraints {
  if (unused.length > 0) {
    const lines = unused.length === 1 ? "this line" : `${unused.length} lines, from this one on`;
    const known = '"set_driving_cell CELL" and "set_load FEMTOFARADS"';
    warn(`${formatLocation(unused[0])}: passing over ${lines}; -constr knows only ${known}`);
  }
  const load = inUnits(loadFemtofarads ?? 0, FEMTOFARAD, library.units?.farads);
  return { drivers: driver ? driversFrom(driver, library, warn) : [], loads: [{ load }] };
}

function driversFrom(
  { cell: name, pin, location }: NonNullable<PortConditions["driver"]>,
  library: Library,
  warn: Warn,
): Constraints["drivers"] {
  const cell = library.cells.find((candidate) => candidate.name === name);
  if (!cell) {
    // A flow may have cut its excluded cells out of the library, and ABC goes on too.
    warn(`${formatLocation(location)}: the library has no gate "${name}", so inputs are ideal`);
    return [];
  }
  if (pin !== undefined && !cell.outputs.some((output) => output.name === pin)) {
    throw new InputError(`"${name}" has no output "${pin}"`, location);
  }
  return [{ cell: name, pin }];
}
