import { LimitError } from "../../base/errors.js";
import { CoverBuilder, type Cover } from "../../ir/cover.js";
import type { Diagram } from "../boolean-function.js";
import { BRANCHES, EMPTY, TernaryDiagram } from "../exact/ternary-diagram.js";
import { BOTH, PLAIN } from "../forms/form.js";

/** The best pseudo-Kronecker form of all outputs together, in the diagram's order of inputs. */
export function sharedPseudoKronecker(
  ternary: TernaryDiagram,
  outputCount: number,
  maxTerms: number,
): Cover {
  const builder = new CoverBuilder(ternary.order.length, outputCount);
  addTerms(builder, ternary, 0, maxTerms);
  return builder.finish("xor");
}

/** The same for each output by itself, which takes far smaller diagrams. */
export function separatePseudoKronecker(
  { bdd, outputs }: Diagram,
  maxNodes: number,
  maxTerms: number,
): Cover {
  const builder = new CoverBuilder(bdd.order.length, outputs.length);
  let nodesLeft = maxNodes;
  Array.from(outputs).forEach((edge, output) => {
    const ternary = new TernaryDiagram({ bdd, outputs: [edge] }, nodesLeft);
    nodesLeft -= ternary.size;
    addTerms(builder, ternary, output, maxTerms);
  });
  return builder.finish("xor");
}

function addTerms(
  builder: CoverBuilder,
  ternary: TernaryDiagram,
  firstOutput: number,
  maxTerms: number,
): void {
  const { terms, digits } = ternary.pseudoKronecker(3);
  if (builder.cubeCount + terms[ternary.root] > maxTerms) {
    throw new LimitError(`the XOR cover to start from passes the limit of ${maxTerms} terms`);
  }
  const visit = (part: number, literals: readonly number[]): void => {
    if (part === EMPTY) return;
    if (ternary.levels[part] === ternary.order.length) {
      builder.addLiterals(
        literals,
        ternary.outputsOf(part).map((output) => firstOutput + output),
      );
      return;
    }
    const [digit, plain] = [digits[part], 2 * ternary.order[ternary.levels[part]]];
    const [low, high] = BRANCHES[digit].map((which) => ternary.children[3 * part + which]);
    visit(low, digit === BOTH ? [...literals, plain + 1] : literals);
    visit(high, [...literals, digit === BOTH || digit === PLAIN ? plain : plain + 1]);
  };
  visit(ternary.root, []);
}
