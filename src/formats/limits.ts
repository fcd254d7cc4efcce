import { LimitError, type SourceLocation } from "../base/errors.js";

/** What a file may hold. docs/formats.md lists the same figures. */
const LIMITS = {
  bytes: 500_000_000,
  inputs: 1_000_000,
  outputs: 1_000_000,
  nodes: 30_000_000,
  cubes: 20_000_000,
  "bits in a vector": 1_000_000,
  "bits in a constant": 100_000_000,
  "bits in a memory": 100_000_000,
  "module instances": 2_000_000,
  "levels of hierarchy": 1_000,
  "levels of nesting": 1_000,
  "inputs in a truth table": 24,
} as const;

export type Limit = keyof typeof LIMITS;

export const limitOf = (limit: Limit): number => LIMITS[limit];

export function checkLimit(limit: Limit, count: number, location?: SourceLocation): void {
  if (count <= LIMITS[limit]) return;
  throw new LimitError(`more than the limit of ${LIMITS[limit]} ${limit}`, location);
}
