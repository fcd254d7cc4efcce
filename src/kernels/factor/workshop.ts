// What the ways to build a function share: the graph that they build in, and scratch memory.
import { GraphBuilder } from "../graph";
import { Pile } from "../pile";
import { Table, wordsFor } from "../truth-table";

export let builder!: GraphBuilder;
export let scratch!: Pile;

/** To be called after the heap has been cleared. */
export function openWorkshop(): void {
  builder = new GraphBuilder();
  scratch = new Pile();
}

/** Ends the last graph, and all scratch records. */
export function startGraph(inputCount: i32, expectedGates: i32): void {
  builder.start(inputCount, expectedGates);
  scratch.clear();
}

export function newTable(variables: i32): Table {
  return changetype<Table>(scratch.take(8 * wordsFor(variables)));
}
