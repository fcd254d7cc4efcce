import { withBody } from "../../src/ir/design.js";
import { literalCount } from "../../src/ir/measure.js";
import { definePass } from "../../src/manager/pass.js";
import { esopOf } from "../../src/reed-muller/esop/esop.js";
import { SHARED_OPTIONS } from "./options.js";

export const esop = definePass({
  name: "esop",
  summary: "minimise a general XOR cover",
  description:
    "Takes any body. Starts from its Kronecker and pseudo-Kronecker forms and its own cubes, and " +
    "reshapes pairs of cubes until others merge with them. A term that several outputs use counts once.",
  needs: "design",
  options: SHARED_OPTIONS,
  run(design, { dontCares, effort }, { seed }) {
    const dontCare = dontCares === "use" ? design.dontCare : undefined;
    const cover = esopOf({ body: design.body, dontCare }, { effort, seed });
    return {
      design: withBody(design, cover),
      stats: { terms: cover.cubeCount, literals: literalCount(cover) },
    };
  },
});
