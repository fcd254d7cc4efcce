// An example plugin on timed netlists. Along the latest paths it tries other sizes, other orders of
// pins and buffers, and keeps each edit that the timer likes.
//
//   xorsyn --plugin examples/tune-paths.js gates.v -l cells.lib --sdc top.sdc -p tune-paths -o out.v
import { InputError, definePass, editNetlist, matchCells, option, tables, withBody } from "xorsyn";

/** @import { Library, NetlistEditor, Reader } from "xorsyn" */

/**
 * The edits that may speed up one net: its driver in every other form, and a buffer that takes the
 * less urgent half of its readers.
 * @param {NetlistEditor} editor
 * @param {Library} library
 * @param {number} net
 */
function* editsFor(editor, library, net) {
  const driver = editor.driverOf(net);
  if (driver !== undefined && editor.cellOf(driver).outputs.length === 1) {
    const fanins = editor.faninsOf(driver);
    const [{ table }] = editor.cellOf(driver).outputs;
    for (const { cell, variables } of matchCells(library, table, fanins.length)) {
      const nets = variables.map((variable) => fanins[variable]);
      yield () => editor.replace(driver, cell, nets);
    }
  }

  const readers = editor.readersOf(net);
  if (readers.length < 3) return;
  const { timer } = editor;
  /** @param {Reader} reader */
  const slackOf = (reader) =>
    "output" in reader ? timer.outputSlack(reader.output) : timer.netSlack(reader.instance);
  readers.sort((one, other) => slackOf(one) - slackOf(other));
  const relaxed = readers.slice(readers.length / 2);
  for (const { cell } of matchCells(library, tables.variable(0, 1), 1)) {
    yield () => {
      const buffer = editor.add(cell, [net]);
      for (const reader of relaxed) editor.connect(reader, buffer);
    };
  }
}

export default definePass({
  name: "tune-paths",
  summary: "resize, repin and buffer the cells on the latest paths",
  needs: "netlist",
  options: {
    rounds: option.withDefault(50, option.integer("the most paths to work on", { min: 1 })),
  },
  run(design, { rounds }, context) {
    const { library } = design;
    if (!library) throw new InputError("there is no library to take cells from");
    const editor = editNetlist(design);
    const { timer } = editor;
    const before = timer.slack();

    // Several outputs are often equally late, so progress is measured on all of them.
    const lateness = () =>
      design.outputs.reduce((sum, _, at) => sum + Math.min(0, timer.outputSlack(at)) ** 2, 0);
    const judge = () => {
      const [slack, late, violations] = [timer.slack(), lateness(), timer.violations().length];
      return () =>
        timer.slack() >= slack &&
        lateness() < 0.999 * late &&
        timer.violations().length <= violations;
    };

    let edits = 0;
    let isBetter = judge();
    for (let round = 0; round < rounds && timer.slack() < 0; round++) {
      const editsBefore = edits;
      for (const { net } of timer.criticalPath()?.steps ?? []) {
        for (const edit of editsFor(editor, library, net)) {
          if (!editor.attempt(edit, isBetter)) continue;
          isBetter = judge();
          edits++;
        }
      }
      context.progress({ fraction: (round + 1) / rounds });
      if (edits === editsBefore) break;
    }
    const stats = { edits, slackBefore: before, slack: timer.slack() };
    return { design: withBody(design, editor.finish()), stats };
  },
});
