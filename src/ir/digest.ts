import { createHash } from "node:crypto";
import type { Body } from "./design.js";
import type { Cell } from "./library.js";

/** Changes with anything that decides the function of these bodies. */
export function digestOfBodies(...bodies: readonly (Body | undefined)[]): string {
  const hash = createHash("sha256");
  for (const body of bodies) {
    for (const field of Object.values(body ?? { absent: true })) {
      if (ArrayBuffer.isView(field))
        hash.update(`[${field.byteLength}]`).update(field as Uint8Array);
      else if (typeof field !== "object") hash.update(`${field};`);
    }
    if (body?.kind === "netlist") hash.update(body.cells.map(definitionOf).join());
  }
  return hash.digest("base64");
}

/** A cell's name, pins and functions as text. Its costs are left out. */
export function definitionOf({ name, inputs, outputs }: Cell): string {
  const functions = outputs.map((pin) => [pin.name, ...pin.table]);
  return JSON.stringify([name, inputs.map((pin) => pin.name), functions]);
}
