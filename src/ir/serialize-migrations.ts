// Brings a design saved by an older release to today's form, one version at a time.
import * as z from "zod";

type Migration = (saved: unknown) => unknown;

const versionOne = z.looseObject({
  annotations: z.looseObject({ verdict: z.string().optional() }),
});

/**
 * Version 2 adds the objective and the cells' timing tables, which an older reader would ignore.
 * Without them a design aims at least area, and its cells have fixed delays. A good verdict is
 * dropped, since in version 1 any pass could record one without a proof.
 */
function fromVersionOne(saved: unknown): unknown {
  const design = versionOne.parse(saved);
  const { verdict, ...annotations } = design.annotations;
  return verdict === "not-equivalent" ? design : { ...design, annotations };
}

/** The first reads version 1. Adding one raises the version, which older releases then refuse. */
const MIGRATIONS: readonly Migration[] = [fromVersionOne];

export const VERSION = MIGRATIONS.length + 1;

export function migrate(saved: unknown, version: number): unknown {
  return MIGRATIONS.slice(version - 1).reduce((design, migration) => migration(design), saved);
}
