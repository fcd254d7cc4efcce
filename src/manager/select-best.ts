import { isDeepStrictEqual } from "node:util";
import { range } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import type { Shard } from "../ir/annotations.js";
import type { Design } from "../ir/design.js";
import { indexOfCheapest, indexOfLeast, type Ranking } from "./ranking.js";

/** One task's result in a search that was spread over machines. */
export interface Candidate {
  readonly file: string;
  readonly design: Design;
}

export interface Selection {
  readonly best: Candidate;
  /** Absent unless the candidates are shards of one search. */
  readonly missingShards?: readonly number[];
}

const SOURCE_PARTS = ["source", "inputs", "outputs", "boundaries", "errorBound"] as const;

/** The cheapest of some proved results for one source. There must be at least one. */
export function selectBest(candidates: readonly Candidate[], by?: Ranking): Selection {
  for (const candidate of candidates) checkCandidate(candidate, candidates[0]);
  const shards = candidates.flatMap(({ design }) => design.annotations.shard ?? []);
  const designs = candidates.map(({ design }) => design);
  const index =
    shards.length > 0 && !by
      ? indexOfLeast(shards.map(({ cost }) => cost))
      : indexOfCheapest(designs, by);
  return { best: candidates[index], missingShards: missingAmong(shards) };
}

function checkCandidate({ file, design }: Candidate, first: Candidate): void {
  const refuse = (reason: string): never => {
    throw new InputError(reason, { file });
  };
  const { verdict, shard } = design.annotations;
  if (SOURCE_PARTS.some((part) => !isDeepStrictEqual(design[part], first.design[part]))) {
    refuse(`it does not come from the same source as ${first.file}`);
  }
  if (verdict !== "equivalent" && verdict !== "within-bound") {
    refuse(`it is not proved${verdict ? ` (${verdict})` : ""}: run cec just before write-ir`);
  }
  const other = first.design.annotations.shard;
  if (shard?.search !== other?.search || shard?.count !== other?.count) {
    refuse(`it is not a shard of the same search as ${first.file}`);
  }
  const bothMapped = design.body.kind === "netlist" && first.design.body.kind === "netlist";
  if (bothMapped && !isDeepStrictEqual(design.library, first.design.library)) {
    refuse(`it is mapped to another library than ${first.file}`);
  }
}

function missingAmong(shards: readonly Shard[]): number[] | undefined {
  if (shards.length === 0) return undefined;
  const present = new Set(shards.map(({ index }) => index));
  return range(shards[0].count)
    .map((index) => index + 1)
    .filter((index) => !present.has(index));
}
