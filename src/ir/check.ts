import { match } from "ts-pattern";
import { inputWords, outputWords, type Cover } from "./cover.js";
import { outputCount, type Body, type Design } from "./design.js";
import { GraphBuilder } from "./graph-builder.js";
import { fanoutCounts, firstGate, gateCount, nodeCount, type Graph } from "./graph.js";
import { inputNet, instanceCount, netCount, type Netlist } from "./netlist.js";
import type { Boundary } from "./ports.js";
import { tableWords } from "../logic/truth-table.js";

/** A design breaks a rule of the IR. */
export class InvariantError extends Error {
  override name = "InvariantError";
}

/**
 * Throws an `InvariantError` for the first rule that the design breaks, in linear time.
 * Bodies in `trusted` are not looked into again, and those that pass are added to it.
 */
export function checkDesign(design: Design, trusted = new WeakSet<Body>()): void {
  const { body, source, dontCare, waypoints, annotations, inputs, outputs } = design;
  const checkPart = (role: string, part: Body | undefined): void => {
    if (!part) return;
    if (!trusted.has(part)) checkBody(part);
    trusted.add(part);
    if (part.inputCount === inputs.length && outputCount(part) === outputs.length) return;
    fail(
      `${role} has ${part.inputCount} inputs and ${outputCount(part)} outputs, ` +
        `but the ports number ${inputs.length} and ${outputs.length}`,
    );
  };
  checkPart("the body", body ?? fail("there is no body"));
  checkPart("the source", source);
  checkPart("the don't-care function", dontCare);
  for (const waypoint of waypoints) checkPart("a waypoint", waypoint);
  for (const alternative of annotations.alternatives ?? [])
    checkPart("an alternative", alternative);
  for (const rival of annotations.shortlist?.rivals ?? []) {
    if (rival.body.kind !== "graph") fail("a rival of the body is no graph");
    for (const part of [rival.body, ...rival.waypoints]) checkPart("a rival of the body", part);
  }
  for (const { netlist, waypoints } of annotations.curve ?? []) {
    for (const part of [netlist, ...waypoints]) checkPart("a point of the curve", part);
  }
  for (const boundary of design.boundaries) checkBoundary(boundary, design);
  if (body.kind === "graph") checkFindings(design, body);
}

function fail(rule: string): never {
  throw new InvariantError(rule);
}

const isIndex = (index: number, length: number): boolean => index >= 0 && index < length;

export function checkBody(body: Body): void {
  match(body)
    .with({ kind: "cover" }, checkCover)
    .with({ kind: "graph" }, checkGraph)
    .with({ kind: "netlist" }, checkNetlist)
    .exhaustive(() => fail("the body is no cover, graph or netlist"));
}

function checkCover(cover: Cover): void {
  const { care, value, uses, polarity } = cover;
  const sized =
    care.length === cover.cubeCount * inputWords(cover) &&
    value.length === care.length &&
    uses.length === cover.cubeCount * outputWords(cover) &&
    cover.inverted.length === cover.outputCount &&
    (polarity?.length ?? cover.inputCount) === cover.inputCount;
  if (!sized) fail("the cover's arrays do not match its counts");
  for (let word = 0; word < care.length; word++) {
    if (value[word] & ~care[word]) fail("a cube gives a value to an input that it lacks");
  }
  if (hasSpareBits(care, cover.inputCount)) fail("a cube reads an input that does not exist");
  if (hasSpareBits(uses, cover.outputCount)) fail("a cube feeds an output that does not exist");
  if (cover.inverted.some((flag) => flag > 1)) fail("an output's phase is neither 0 nor 1");
  if (polarity?.some((digit) => digit > 2)) fail("a polarity digit is above 2");
}

/** Whether any of the packed sets of `bitCount` bits has a bit past its end. */
function hasSpareBits(sets: Uint32Array, bitCount: number): boolean {
  const usedInLast = bitCount % 32;
  if (usedInLast === 0) return false;
  const stride = Math.ceil(bitCount / 32);
  for (let last = stride - 1; last < sets.length; last += stride) {
    if (sets[last] >>> usedInLast) return true;
  }
  return false;
}

function checkGraph(graph: Graph): void {
  const { fanin0, fanin1, isXor } = graph;
  const size = nodeCount(graph);
  if (fanin0.length !== size || fanin1.length !== size || !(size >= firstGate(graph))) {
    fail("the graph's arrays do not match its counts");
  }
  if (isXor.subarray(0, firstGate(graph)).some(Boolean)) fail("an input is marked as an XOR");
  // A builder gives each gate its own number back only if none folds or repeats.
  const builder = new GraphBuilder(graph.inputCount, gateCount(graph));
  for (let node = firstGate(graph); node < size; node++) {
    const low = fanin0[node];
    const high = fanin1[node];
    if (low < 0 || low >= high || high >= 2 * node) fail(`node ${node} has fan-ins out of order`);
    if (isXor[node] > 1) fail(`node ${node} is neither an AND nor an XOR`);
    if (isXor[node] && (low | high) & 1) fail(`XOR node ${node} has a complemented fan-in`);
    const rebuilt = isXor[node] ? builder.xor(low, high) : builder.and(low, high);
    if (rebuilt !== 2 * node) fail(`node ${node} is trivial or repeats another`);
  }
  if (!graph.outputs.every((literal) => isIndex(literal, 2 * size))) {
    fail("an output is no node of the graph");
  }
  const unread = fanoutCounts(graph).indexOf(0, firstGate(graph));
  if (unread >= 0) fail(`node ${unread} reaches no output`);
}

function checkNetlist(netlist: Netlist): void {
  const { firstPin, firstNet, pins } = netlist;
  const count = instanceCount(netlist);
  const sized =
    firstPin.length === count + 1 &&
    firstNet.length === count + 1 &&
    firstPin[0] === 0 &&
    firstPin[count] === pins.length &&
    firstNet[0] === inputNet(netlist.inputCount);
  if (!sized) fail("the netlist's arrays do not match its counts");
  for (const { name, inputs, outputs } of netlist.cells) {
    const fits = outputs.every(
      ({ table, arcs }) =>
        table.length === tableWords(inputs.length) && arcs.length === inputs.length,
    );
    if (!fits) fail(`the functions or delays of cell ${name} do not match its pins`);
  }
  for (let instance = 0; instance < count; instance++) {
    const cell = netlist.cells[netlist.cellIndex[instance]];
    const connected =
      cell !== undefined &&
      firstPin[instance + 1] - firstPin[instance] === cell.inputs.length &&
      firstNet[instance + 1] - firstNet[instance] === cell.outputs.length;
    if (!connected) fail(`instance ${instance} does not match its cell`);
    for (let pin = firstPin[instance]; pin < firstPin[instance + 1]; pin++) {
      if (!isIndex(pins[pin], firstNet[instance])) fail(`instance ${instance} reads a later net`);
    }
  }
  if (!netlist.outputs.every((net) => isIndex(net, netCount(netlist)))) {
    fail("an output is no net of the netlist");
  }
}

function checkBoundary(boundary: Boundary, { inputs, outputs }: Design): void {
  const connected = match(boundary)
    .with(
      { kind: "latch" },
      ({ next, present, clock }) =>
        isIndex(next, outputs.length) &&
        isIndex(present, inputs.length) &&
        isIndex(clock?.signal ?? next, outputs.length),
    )
    .with({ kind: "instance" }, ({ pins }) =>
      pins.every(({ direction, signals }) =>
        signals.every((signal) =>
          isIndex(signal, (direction === "input" ? outputs : inputs).length),
        ),
      ),
    )
    .exhaustive();
  if (!connected) fail(`a boundary ${boundary.kind} is connected to no port`);
}

function checkFindings({ annotations: { phases, xorCandidates } }: Design, graph: Graph): void {
  const size = nodeCount(graph);
  if (phases && phases.length !== size) fail("the phases belong to another graph");
  if (xorCandidates && !xorCandidates.roots.every((root) => isIndex(root, 2 * size))) {
    fail("the XOR candidates belong to another graph");
  }
}
