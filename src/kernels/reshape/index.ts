// Anneals an AND-XOR graph for size and delay together. The host is src/moves/depth/reshape.ts.
import { seedRandom } from "../random";
import { kindOf } from "./network";
import { Sweeper } from "./sweeper";
import { NEVER, TICKS_PER_AND, setBase } from "./time";

let sweeper = changetype<Sweeper>(0);

function ticksOf(time: f64): i32 {
  return i32(max(min(Math.round(time * TICKS_PER_AND), f64(-NEVER / 4)), f64(NEVER)));
}

export function setGate(isXor: i32, cost: i32, delay: f64): void {
  kindOf(isXor).cost = cost;
  kindOf(isXor).delay = ticksOf(delay);
}

/** Starts an empty network. Arrivals come next, then gates, then outputs, then `survey`. */
export function begin(inputs: i32, outputs: i32, capacity: i32, base: f64, seed: u32): void {
  heap.reset();
  setBase(base);
  seedRandom(seed);
  sweeper = new Sweeper(inputs, outputs, capacity);
}

export function setArrival(input: i32, time: f64): void {
  sweeper.network.at(input + 1).arrival = ticksOf(time);
}

export function addGate(isXor: i32, left: i32, right: i32): i32 {
  return sweeper.network.gate(isXor, left, right);
}

/** `tail` is how much earlier than the last output this one is required. */
export function setOutput(index: i32, literal: i32, tail: f64): void {
  sweeper.outputs[index] = literal;
  sweeper.outputTails[index] = ticksOf(tail);
}

export function survey(): void {
  sweeper.survey();
}

/** One per cent of delay is worth `urgency` per cent of size. `heat` counts in ANDs. */
export function sweep(urgency: f32, heat: f32, timeHeat: f32, idlePercent: i32): void {
  sweeper.heat = heat * f32(kindOf(0).cost);
  sweeper.timeHeat = timeHeat;
  const tickCost = (urgency * f32(sweeper.cost)) / f32(max(sweeper.time, TICKS_PER_AND));
  const isTimed = sweeper.time > NEVER / 2;
  sweeper.sweep(isTimed ? tickCost : 0, idlePercent);
}

export function gateCount(): i32 {
  return sweeper.gateCount;
}

/** The node of the gate at a place in topological order. */
export function gateAt(index: i32): i32 {
  return sweeper.order[index];
}

export function isXor(node: i32): i32 {
  return sweeper.network.at(node).isXor;
}

export function fanin(node: i32, side: i32): i32 {
  return side ? sweeper.network.at(node).right : sweeper.network.at(node).left;
}

export function output(index: i32): i32 {
  return sweeper.outputs[index];
}
