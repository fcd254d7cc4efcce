// Where a design's source, error bound and cells came from. Only what the user gave or asked for
// can support a verdict, however a pass or a script passes off something else for it.
import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { InvariantError } from "../ir/check.js";
import type { Design, ErrorBound } from "../ir/design.js";
import { definitionOf, digestOfBodies } from "../ir/digest.js";
import type { Library } from "../ir/library.js";
import type { Port } from "../ir/ports.js";
import { frozen } from "./contract.js";
import type { Files } from "./pass.js";
import type { Call } from "./script/plan.js";

/** One reading of a design. Every design that passes make of it has the same origin. */
export interface Origin {
  readonly sourceDigest: string;
  /** The body that the user's file held. A saved design's is not its source. */
  readonly givenDigest?: string;
  /** Set if the source is none of the user's, but was made from this design during the run. */
  readonly ancestor?: Design;
}

/** What one call did with files. */
export interface FileAccess {
  readonly files: Files;
  readonly read: { readonly path: string; readonly content: Uint8Array }[];
  readonly written: string[];
}

const SOURCE_PARTS = ["inputs", "outputs", "boundaries", "source", "dontCare"] as const;

export const haveOneSource = (one: Design, other: Design): boolean =>
  SOURCE_PARTS.every((part) => isDeepStrictEqual(one[part], other[part]));

const digestOfFile = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("base64");

export class Provenance {
  /** By a design's list of inputs, which the contract hands on unchanged from pass to pass. */
  private readonly origins = new WeakMap<readonly Port[], Origin>();
  /** By a file's content, the design in hand when it was written. */
  private readonly authors = new Map<string, Design>();
  /** What each cell name meant when the user loaded it. */
  private readonly definitions = new WeakMap<Library, ReadonlyMap<string, string>>();

  originOf({ inputs }: Design): Origin | undefined {
    return this.origins.get(inputs);
  }

  /** Takes the design that a run starts from as the user's own. */
  begin(design: Design): Design {
    this.noteLibrary(design.library);
    return this.withOrigin(design, {});
  }

  /** The files for one call on this design. */
  watch(files: Files, design: Design): FileAccess {
    const read: FileAccess["read"] = [];
    const written: string[] = [];
    const watched: Files = {
      list: (folder) => files.list(folder),
      read: async (path) => {
        const content = await files.read(path);
        read.push({ path, content });
        return content;
      },
      write: (path, content) => {
        if (design.source) this.authors.set(digestOfFile(content), design);
        written.push(path);
        return files.write(path, content);
      },
    };
    return { files: watched, read, written };
  }

  /** What a call made of `before`, less any error bound that nobody asked for. */
  admit(
    call: Call,
    before: Design,
    after: Design,
    access: FileAccess,
    warn: (message: string) => void,
  ): Design {
    const { pass } = call;
    const author = this.authorOf(access);
    const isReader = pass.needs === "nothing" && readsNamedFile(call, access) && !author;
    if (isReader || "replace" in call.typed) this.noteLibrary(after.library);
    else this.noteLibrary(after.library, before.library);
    if (!isReader && after.body !== before.body) this.checkCells(after, before.library);

    const isSaved = isReader && pass.loadsDesign && access.read.some(isSavedDesign);
    const { errorBound } = after;
    const isAllowed =
      !errorBound ||
      isSaved ||
      isAskedFor(errorBound, call) ||
      isDeepStrictEqual(errorBound, (author ?? before).errorBound);
    if (!isAllowed)
      warn(`${pass.name} set an error bound that no --max-error asks for, so it does not count`);
    const design = isAllowed ? after : { ...after, errorBound: before.errorBound };
    if (!pass.loadsDesign) return design;
    if (isReader || !before.source)
      return this.withOrigin(design, { givenDigest: digestOfBodies(design.body) });
    const parent = author ?? before;
    const ancestor = haveOneSource(design, parent) ? this.originOf(parent)?.ancestor : parent;
    return this.withOrigin(design, { ancestor });
  }

  private authorOf({ read }: FileAccess): Design | undefined {
    if (this.authors.size === 0) return undefined;
    return read.map(({ content }) => this.authors.get(digestOfFile(content))).find(Boolean);
  }

  private withOrigin(design: Design, history: Omit<Origin, "sourceDigest">): Design {
    const inputs = frozen([...design.inputs]);
    this.origins.set(inputs, { ...history, sourceDigest: digestOfBodies(design.source) });
    return {
      ...design,
      inputs,
      outputs: frozen(design.outputs),
      boundaries: frozen(design.boundaries),
    };
  }

  /** A library made from another may add cells, but those that it had keep their meaning. */
  private noteLibrary(library?: Library, madeFrom?: Library): void {
    if (!library || this.definitions.has(library)) return;
    const own = library.cells.map((cell) => [cell.name, definitionOf(cell)] as const);
    const inherited = (madeFrom && this.definitions.get(madeFrom)) ?? [];
    this.definitions.set(library, new Map([...own, ...inherited]));
  }

  /** A proof takes each cell's function from the netlist, and the next tool from the library. */
  private checkCells({ body }: Design, library?: Library): void {
    if (body.kind !== "netlist" || !library) return;
    for (const cell of body.cells) {
      const known = this.definitions.get(library)?.get(cell.name);
      if (known === undefined || known === definitionOf(cell)) continue;
      throw new InvariantError(`its cell ${cell.name} is not the library's cell of that name`);
    }
  }
}

const readsNamedFile = ({ typed }: Call, { read }: FileAccess): boolean =>
  read.length > 0 && Object.keys(typed).length > 0;

const isSavedDesign = ({ path, content }: FileAccess["read"][number]): boolean =>
  /\.xir(\.gz)?$/i.test(path) || Buffer.from(content.subarray(0, 32)).includes("xorsyn-ir");

/** By the words of the script, since an option's default and its parsing are the pass's own. */
function isAskedFor({ metric, maxError }: ErrorBound, { typed }: Call): boolean {
  const isWeaker = typed.metric?.[0] === "any" && metric !== "any";
  return maxError <= Number(typed.maxError?.[0]) && !isWeaker;
}
