import { option } from "../../src/manager/options.js";
import { definePass } from "../../src/manager/pass.js";
import { RANKING_OPTION } from "../../src/manager/ranking.js";
import { selectBest, type Candidate } from "../../src/manager/select-best.js";
import { matchingFiles } from "../../src/manager/wildcards.js";

const paths = option.many(option.text(".xir files; a name may hold * and ?", "FILE"));

export const readBest = definePass({
  name: "read-best",
  summary: "read the cheapest of several saved results",
  description:
    "The files must come from one source and have been saved straight after a proof. Shards of " +
    "a polarity search are compared by that search's cost, and missing ones are named. Other " +
    "results are compared as best-of compares them.",
  needs: "nothing",
  loadsDesign: true,
  options: {
    files: { ...paths, schema: paths.schema.refine((given) => given.length > 0) },
    by: RANKING_OPTION,
  },
  positional: ["files"],
  async run({ library }, { files, by }, context) {
    const { decodeDesign } = await import("../../src/ir/serialize.js");
    const candidates: Candidate[] = [];
    for (const path of files) {
      for (const file of await matchingFiles(path, context.files)) {
        candidates.push({ file, design: decodeDesign(await context.files.read(file), file) });
      }
    }
    const { best, missingShards } = selectBest(candidates, by);
    context.print(`the best of ${candidates.length} is ${best.file}`);
    if (missingShards?.length) {
      const count = best.design.annotations.shard?.count;
      const missing = `missing shards: ${missingShards.join(", ")} (of ${count})`;
      context.warn(`${missing}, so the result may not be the optimum`);
    }
    const { body } = best.design;
    const polarity = body.kind === "cover" ? body.polarity?.join("") : undefined;
    return {
      design: { ...best.design, library: best.design.library ?? library },
      stats: { file: best.file, candidates: candidates.length, missingShards, polarity },
    };
  },
});
