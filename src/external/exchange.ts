import { range } from "../base/arrays.js";
import { createDesign, outputCount, type Body, type Design } from "../ir/design.js";

/**
 * Bare logic with inputs x0, x1, … and outputs y0, y1, …. No name of the user's reaches a tool, and
 * boundaries stay behind, so neither can be misread or changed.
 */
export function anonymous(body: Body): Design {
  const ports = (prefix: string, count: number) =>
    range(count).map((index) => ({ name: `${prefix}${index}` }));
  const [inputs, outputs] = [ports("x", body.inputCount), ports("y", outputCount(body))];
  return createDesign({ name: "top", inputs, outputs, body });
}
