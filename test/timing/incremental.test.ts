import { expect, test } from "vitest";
import { range } from "../../src/base/arrays.js";
import { EditableNetlist } from "../../src/graph/editable-netlist.js";
import { netlistArea } from "../../src/ir/netlist.js";
import { Random } from "../../src/logic/random.js";
import { mapGraph } from "../map/map-graph.js";
import { Timer, timerOf } from "../../src/timing/timer.js";
import { behaviour } from "../support/evaluate.js";
import { randomGraph } from "../support/random-designs.js";
import { TIMED_LIBRARY, plainEnvironment } from "../support/timed-library.js";

const SINGLE_CELLS = TIMED_LIBRARY.cells.filter((cell) => cell.outputs.length === 1);
const mapped = (seed) =>
  mapGraph(randomGraph(seed, { inputs: 8, gates: 300, outputs: 30 }), TIMED_LIBRARY);

/** Gives an instance a random cell on random earlier nets, one of them perhaps new. */
function scramble(netlist, random) {
  const order = Array.from(netlist.topologicalOrder());
  const place = random.below(order.length);
  if (netlist.cellOf(order[place]).outputs.length > 1) return;
  const earlier = [...range(2 + netlist.inputCount), ...order.slice(0, place)];
  const gate = () => [
    netlist.indexOf(random.pick(SINGLE_CELLS)),
    range(4).map(() => random.pick(earlier)),
  ];
  const [cell, fanins] = gate();
  if (random.chance(0.5)) fanins[0] = netlist.add(...gate());
  netlist.replace(order[place], cell, fanins);
  netlist.removeUnread();
}

test.each([1, 2, 3])("an edited netlist is timed as a fresh one is (seed %i)", (seed) => {
  const start = mapped(seed);
  const random = new Random(seed);
  const groups = range(2).map(() => ({
    launch: range(8).map(() => (random.chance(0.3) ? -Infinity : random.fraction())),
    required: range(30).map(() => (random.chance(0.3) ? Infinity : 5 * random.fraction())),
  }));
  const environment = plainEnvironment(start, { groups });
  const netlist = new EditableNetlist(start);
  const timer = new Timer(netlist, environment);
  for (let edit = 0; edit < 80; edit++) {
    scramble(netlist, random);
    if (random.chance(0.3)) timer.slack();
    if (random.chance(0.3)) netlist.undo();
    else netlist.commit();
    const fresh = timerOf(netlist.toNetlist(), environment);
    for (const output of range(30)) {
      const [slack, expected] = [timer, fresh].map((one) => Math.min(99, one.outputSlack(output)));
      expect(slack).toBeCloseTo(expected, 9);
    }
    expect(netlist.area).toBeCloseTo(netlistArea(netlist.toNetlist()), 6);
    const path = timer.criticalPath();
    for (const { net } of path.steps) expect(timer.netSlack(net)).toBeCloseTo(path.slack, 9);
  }
});

test("undo brings back the netlist as it was at a mark", () => {
  const start = mapped(4);
  const netlist = new EditableNetlist(start);
  const random = new Random(4);
  scramble(netlist, random);
  const [mark, middle] = [netlist.mark(), netlist.toNetlist()];
  for (let edit = 0; edit < 30; edit++) scramble(netlist, random);
  expect(behaviour(netlist.toNetlist())).not.toEqual(behaviour(middle));
  netlist.undo(mark);
  expect(netlist.toNetlist()).toEqual(middle);
  netlist.undo();
  expect(behaviour(netlist.toNetlist())).toEqual(behaviour(start));
});
