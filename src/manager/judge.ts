// The one source of a good verdict. A pass may ask for a proof, or object to a design, but only
// what is proved here, about the very content that the run ends with, counts in its favour.
import { isDeepStrictEqual } from "node:util";
import { readDesignFiles } from "../formats/design-files.js";
import { dissolvingOthers } from "../formats/library/combine.js";
import type { Format } from "../formats/plugin-format.js";
import type { Verdict } from "../ir/annotations.js";
import { annotate, withBody, type Design } from "../ir/design.js";
import { digestOfBodies } from "../ir/digest.js";
import { checkComparison, type CheckOptions, type Finding } from "../verify/check.js";
import { compareDesigns } from "../verify/compare-designs.js";
import { againstSource } from "../verify/comparison.js";
import type { PassContext, ProofRequest } from "./pass.js";
import { haveOneSource, type Origin, type Provenance } from "./provenance.js";
import type { RunReport } from "./run-report.js";

export type ProofTools = Pick<PassContext, "seed" | "pool" | "signal" | "files" | "warn" | "log">;

type Reference = "source" | "file";
/** A finding, and what it was against if it can count for the run. */
type Judgement = [finding: Finding, against?: Reference];

export const isProved = (verdict: unknown): verdict is "equivalent" | "within-bound" =>
  verdict === "equivalent" || verdict === "within-bound";

const claimOf = ({ body, errorBound }: Design): string =>
  digestOfBodies(body) + JSON.stringify(errorBound);

export class Judge {
  /** Per origin, what has been found about each body and bound, against the source or a file. */
  private readonly findings = new WeakMap<Origin, Map<string, Finding>>();

  /** `formats` are those of the user's plugins. A pass cannot bring a reader of its own to a proof. */
  constructor(
    private readonly provenance: Provenance,
    private readonly formats: readonly Format[],
  ) {}

  /** `unverified` unless a proof ties the design, as it is now, to the user's source. */
  verdictOn(design: Design): RunReport["verdict"] {
    return (
      (this.recall(design, "source") ?? this.recall(design, "file"))?.stats.verdict ?? "unverified"
    );
  }

  /** The design with the verdict that it has earned, or else `inherited`, in place of any other. */
  stamp(design: Design, inherited?: Verdict): Design {
    const found = this.recall(design, "source")?.stats.verdict ?? "unverified";
    const verdict = found === "unverified" ? inherited : found;
    return verdict === design.annotations.verdict ? design : annotate(design, { verdict });
  }

  async prove(given: Design, request: ProofRequest, tools: ProofTools): Promise<Finding> {
    const { file, body, engine, effort, seconds, errorBound = given.errorBound } = request;
    const start = body ? withBody(given, body) : given;
    const design = { ...start, waypoints: request.waypoints ?? start.waypoints, errorBound };
    const known = file === undefined && engine === undefined && this.recall(design, "source");
    if (known) return structuredClone(known);
    if (errorBound && engine && engine !== "builtin") {
      tools.warn(`${engine} cannot prove an error bound, so the built-in engine does`);
    }
    const { seed, pool, signal, log, warn } = tools;
    const options = { engine, effort, seconds, errorBound, seed, pool, signal, log };
    const claim = claimOf(design);
    const [finding, against]: Judgement =
      file === undefined
        ? [await checkComparison(againstSource(design), "the source", options), "source"]
        : await this.compareWithFile(design, { ...request, file }, options, tools);
    if (finding.caveat) warn(finding.caveat);
    const tied = against && (await this.tieToUser(design, finding, options, tools));
    if (tied && claim === claimOf(design)) this.record(design, against + claim, tied);
    return structuredClone(finding);
  }

  private async compareWithFile(
    design: Design,
    { file, reading, byPosition, dontCares }: ProofRequest & { readonly file: string },
    options: CheckOptions,
    { files, warn, signal }: ProofTools,
  ): Promise<Judgement> {
    const readFile = (path: string): Promise<Uint8Array> => files.read(path);
    const library = dissolvingOthers(design);
    const own = { library, formats: this.formats, warn, signal, readFile };
    const other = await readDesignFiles([file], { ...reading, ...own });
    if (haveOneSource(design, { ...other, source: other.body })) {
      return [await checkComparison(againstSource(design), file, options), "source"];
    }
    const pairing = { ...options, byPosition, dontCares };
    const finding = await compareDesigns(design, other, file, pairing);
    // A design still as the user gave it is its own source, so the two files' verdict is the run's.
    const origin = this.provenance.originOf(design);
    const digest = digestOfBodies(design.body);
    const isAsGiven = digest === origin?.sourceDigest || digest === origin?.givenDigest;
    return isAsGiven && isProved(finding.stats.verdict) && !finding.caveat
      ? [finding, "file"]
      : [finding];
  }

  /** A source that the run made itself proves nothing until it is tied to the one it came from. */
  private async tieToUser(
    design: Design,
    finding: Finding,
    options: CheckOptions,
    tools: ProofTools,
  ): Promise<Finding | undefined> {
    const origin = this.provenance.originOf(design);
    if (origin?.sourceDigest !== digestOfBodies(design.source)) return undefined;
    const { ancestor } = origin;
    if (!ancestor || !isProved(finding.stats.verdict)) return finding;
    const earlier = await this.prove(ancestor, {}, tools);
    const isInherited = isDeepStrictEqual(design.errorBound, ancestor.errorBound);
    const errorBound = isInherited ? undefined : design.errorBound;
    if (isProved(this.verdictOn(ancestor)) && !(errorBound && ancestor.errorBound)) {
      const step = { ...options, errorBound, dontCares: "source" } as const;
      const link = await compareDesigns(ancestor, design, "the design", step).catch(
        () => undefined,
      );
      if (isProved(link?.stats.verdict)) return ancestor.errorBound ? earlier : link;
    }
    tools.warn(
      "the design's source was made during this run, and no proof ties it to the one that was " +
        "read before, so the result is not verified",
    );
    return undefined;
  }

  private recall(design: Design, against: Reference): Finding | undefined {
    const origin = this.provenance.originOf(design);
    return origin && this.findings.get(origin)?.get(against + claimOf(design));
  }

  private record(design: Design, claim: string, finding: Finding): void {
    const origin = this.provenance.originOf(design);
    if (!origin) return;
    const findings = this.findings.get(origin) ?? new Map<string, Finding>();
    this.findings.set(origin, findings.set(claim, finding));
  }
}
