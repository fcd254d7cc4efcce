import { fewestTerms } from "../../src/flow/two-level.js";
import { withBody } from "../../src/ir/design.js";
import { literalCount } from "../../src/ir/measure.js";
import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { SHARED_OPTIONS } from "./options.js";

export const sop = definePass({
  name: "sop",
  summary: "minimise a sum of products, as Espresso does",
  description:
    "Takes any body, and gives an OR cover with the fewest terms that it can find. A term that " +
    "several outputs use counts once. A sum of products never grows.",
  needs: "design",
  options: {
    ...SHARED_OPTIONS,
    allowEsop: option.flag("keep an XOR cover as one, if its sum of products would be larger"),
  },
  async run(design, { dontCares, effort, allowEsop }, context) {
    const options = { effort, seed: context.seed, useDontCares: dontCares === "use", allowEsop };
    const cover = await fewestTerms(design, options, context);
    return {
      design: withBody(design, cover),
      stats: { terms: cover.cubeCount, literals: literalCount(cover) },
    };
  },
});
