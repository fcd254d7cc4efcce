// The limits on a design, checked before Yosys expands it into gates.
import { checkLimit } from "../limits.js";
import { checkExtent, type Extent } from "../network/hierarchy.js";
import { lineOf, nameOf, numberAfter, ofKind, walk, type Statement } from "./rtlil.js";
import type { YosysSession } from "./session.js";

const QUADRATIC = new Set(["$mul", "$div", "$mod", "$divfloor", "$modfloor", "$pow"]);

/** Also drops the wires that nothing uses, since Yosys would spend time on each of their bits. */
export function checkSizes(design: readonly Statement[], session: YosysSession): void {
  const modules = ofKind(design, "module");
  const extents = new Map(modules.map((module) => [nameOf(module), extentOf(module, session)]));
  const top = modules.find(({ attributes }) => attributes.has("top"));
  const extent = top && extents.get(nameOf(top));
  if (extent) checkExtent(extent, extents, (line) => session.location(line));
}

function extentOf(module: Statement, session: YosysSession): Extent {
  dropUnusedWires(module);
  const counts = { nodes: 0, inputs: 0, outputs: 0 };
  for (const item of module.children) {
    const { words } = item;
    if (words[0] !== "wire" && words[0] !== "memory" && !QUADRATIC.has(words[1])) continue;
    const location = session.location(lineOf(item));
    const width = numberAfter(item, "width") ?? 1;
    checkLimit("bits in a vector", width, location);
    if (words[0] === "memory")
      checkLimit("bits in a memory", width * (numberAfter(item, "size") ?? 1), location);
    checkLimit(
      "nodes",
      (counts.nodes += words[0] === "cell" ? partialProducts(item) : width),
      location,
    );
    if (!module.attributes.has("top")) continue;
    if (words.includes("input")) checkLimit("inputs", (counts.inputs += width), location);
    if (words.includes("output")) checkLimit("outputs", (counts.outputs += width), location);
  }
  const uses = ofKind(module.children, "cell").map((cell) => ({
    type: cell.words[1],
    line: lineOf(cell),
  }));
  return { nodes: counts.nodes, uses };
}

function partialProducts({ children }: Statement): number {
  const [left, right, result] = ["A", "B", "Y"].map((side) =>
    Number(children.find(({ words }) => words.includes(`\\${side}_WIDTH`))?.words.at(-1)),
  );
  return Math.min(left, result) * Math.min(right, result);
}

function dropUnusedWires(module: Statement): void {
  const used = new Set<string>();
  for (const { words } of walk(module))
    if (words[0] !== "wire") for (const word of words) used.add(word);
  module.children = module.children.filter(
    (item) =>
      item.words[0] !== "wire" ||
      used.has(nameOf(item)) ||
      item.words.some((word) => /^(input|output|inout)$/.test(word)),
  );
}
