// The shape of a saved design. Objects are loose, so that an optional field needs no new version.
import * as z from "zod";
import { GOALS } from "./objective.js";

const index = z.int().min(0);
const bytes = z.instanceof(Uint8Array);
const integers = z.instanceof(Int32Array);
const words = z.instanceof(Uint32Array);
const names = z.array(z.string());
const pairs = z.array(z.tuple([z.string(), z.string()]));

const port = z.looseObject({
  name: z.string(),
  bus: z.looseObject({ name: z.string(), index: z.int() }).optional(),
  signed: z.boolean().optional(),
  inout: z.boolean().optional(),
});

const boundary = z.discriminatedUnion("kind", [
  z.looseObject({ kind: z.literal("latch"), next: index, present: index, initial: z.string() }),
  z.looseObject({
    kind: z.literal("instance"),
    type: z.string(),
    name: z.string(),
    pins: z.array(
      z.looseObject({ name: z.string(), direction: z.string(), signals: z.array(index) }),
    ),
    parameters: pairs,
    attributes: pairs,
  }),
]);

const numbers = z.array(z.number());
const delayTable = z.looseObject({ slews: numbers, loads: numbers, values: numbers });
const edgeTiming = z.looseObject({ delay: delayTable, slew: delayTable }).optional();
const timingArc = z.looseObject({
  input: index,
  sense: z.enum(["positive", "negative", "both"]),
  rise: edgeTiming,
  fall: edgeTiming,
});

const cell = z.looseObject({
  name: z.string(),
  area: z.number(),
  inputs: z.array(z.looseObject({ name: z.string(), capacitance: z.number() })),
  outputs: z.array(
    z.looseObject({
      name: z.string(),
      table: words,
      arcs: z.array(z.looseObject({ delay: z.number(), delayPerLoad: z.number() })),
      timing: z.array(timingArc).optional(),
    }),
  ),
});

const onPorts = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.array(z.looseObject({ ports: names.optional(), ...shape })).optional();
const pathPoints = z.looseObject({ clocks: names, names }).optional();
const clock = z.looseObject({
  name: z.string(),
  period: z.number().positive(),
  rise: z.number(),
  fall: z.number(),
  sources: names,
});

const constraints = z.looseObject({
  clocks: z.array(clock).optional(),
  inputDelays: onPorts({ delay: z.number() }),
  outputDelays: onPorts({ delay: z.number() }),
  drivers: onPorts({ cell: z.string().optional() }),
  loads: onPorts({ load: z.number() }),
  exceptions: z
    .array(z.looseObject({ kind: z.string(), from: pathPoints, to: pathPoints }))
    .optional(),
  maxTransitions: onPorts({ limit: z.number() }),
  maxCapacitances: onPorts({ limit: z.number() }),
});

const objective = z.looseObject({
  goal: z.enum(GOALS),
  maxDelay: z.number().min(0).optional(),
  maxFanout: z.int().min(2).optional(),
  constraints: constraints.optional(),
});

export const savedBody = z.discriminatedUnion("kind", [
  z.looseObject({
    kind: z.literal("cover"),
    form: z.enum(["or", "disjoint", "xor", "dual"]),
    inputCount: index,
    outputCount: index,
    cubeCount: index,
    care: words,
    value: words,
    uses: words,
    inverted: bytes,
    polarity: bytes.optional(),
  }),
  z.looseObject({
    kind: z.literal("graph"),
    inputCount: index,
    fanin0: integers,
    fanin1: integers,
    isXor: bytes,
    outputs: integers,
  }),
  z.looseObject({
    kind: z.literal("netlist"),
    inputCount: index,
    cells: z.array(cell),
    cellIndex: integers,
    firstPin: integers,
    pins: integers,
    firstNet: integers,
    outputs: integers,
  }),
]);

/** Each distinct body is stored once in `bodies`, and the design refers to it by its index. */
export const savedDesign = z.looseObject({
  bodies: z.array(bytes),
  name: z.string(),
  inputs: z.array(port),
  outputs: z.array(port),
  boundaries: z.array(boundary),
  body: index,
  source: index.optional(),
  dontCare: index.optional(),
  waypoints: z.array(index),
  errorBound: z.looseObject({ metric: z.enum(["mean", "any"]), maxError: z.number() }).optional(),
  library: z
    .looseObject({
      name: z.string(),
      cells: z.array(cell),
      opaqueCells: z.array(z.looseObject({ name: z.string(), inputs: names, outputs: names })),
    })
    .optional(),
  objective: objective.optional(),
  annotations: z.looseObject({
    alternatives: z.array(index).optional(),
    curve: z
      .array(
        z.looseObject({
          area: z.number(),
          delay: z.number(),
          netlist: index,
          waypoints: z.array(index),
        }),
      )
      .optional(),
    shortlist: z
      .looseObject({
        goal: z.enum(GOALS),
        forSpeed: z.boolean(),
        rivals: z.array(z.looseObject({ body: index, waypoints: z.array(index) })),
      })
      .optional(),
    phases: bytes.optional(),
    verdict: z.enum(["equivalent", "within-bound", "not-equivalent", "undecided"]).optional(),
    shard: z
      .looseObject({ index, count: index, search: z.string(), cost: z.array(z.number()) })
      .optional(),
  }),
});

export const envelope = z.looseObject({ format: z.literal("xorsyn-ir"), version: index });
export const sealedPayload = z.looseObject({ sha256: z.string(), payload: bytes });
