import { readFileSync } from "node:fs";
import { env } from "node:process";
import type { KernelExports } from "./kernel-exports.generated.js";
import { packagePath } from "./package-path.js";

/** An instance of the kernel in `src/kernels/NAME/`. */
export type Kernel<Name extends keyof KernelExports> = KernelExports[Name];

const compiled = new Map<string, WebAssembly.Module>();
const shared = new Map<string, Kernel<keyof KernelExports>>();
/** A kernel's memory never shrinks, so one that a large job has grown past this is let go. */
const MAX_KEPT_BYTES = 128 << 20;

/** `XORSYN_GUARDED_KERNELS` asks for the build that checks every access. */
function pathOf(name: string): string {
  const folder = env.XORSYN_GUARDED_KERNELS ? "kernels/guarded" : "kernels";
  return packagePath("dist", folder, `${name}.wasm`);
}

/** A fresh instance, with its own memory. */
export function instantiateKernel<Name extends keyof KernelExports>(name: Name): Kernel<Name> {
  const path = pathOf(name);
  const module = compiled.get(path) ?? new WebAssembly.Module(readFileSync(path));
  compiled.set(path, module);
  return instantiate(module, name) as Kernel<Name>;
}

/** The thread's one instance, for a caller that has finished with it before it next yields. */
export function sharedKernel<Name extends keyof KernelExports>(name: Name): Kernel<Name> {
  const key = `${name} ${env.XORSYN_GUARDED_KERNELS}`;
  for (const [other, { memory }] of shared) {
    if (memory.buffer.byteLength > MAX_KEPT_BYTES) shared.delete(other);
  }
  if (shared.has(key)) return shared.get(key) as Kernel<Name>;
  const kernel = instantiateKernel(name);
  shared.set(key, kernel);
  return kernel;
}

/** A failed assertion in the module becomes an error that says which. */
export function instantiate(module: WebAssembly.Module, name: string): unknown {
  const textAt = (address: number): string => {
    const { buffer } = exports.memory as WebAssembly.Memory;
    // A string is UTF-16, and the word before it is its length in bytes.
    const bytes = new DataView(buffer).getUint32(address - 4, true);
    return Buffer.from(buffer, address, bytes).toString("utf16le");
  };
  const abort = (message: number, file: number, line: number): never => {
    const cause = message ? textAt(message) : "an assertion does not hold";
    throw new Error(`the ${name} kernel failed at ${textAt(file)}:${line}: ${cause}`);
  };
  const { exports } = new WebAssembly.Instance(module, { env: { abort } });
  // Its globals are set up only now, when a failure can be read from its memory.
  (exports._start as () => void)();
  return exports;
}

/** A kernel that takes arrays from its host. */
interface Allocator {
  readonly memory: WebAssembly.Memory;
  newBytes(length: number): number;
}

/** Copies an array to the kernel's heap, and gives its address there. */
export function sendArray(kernel: Allocator, array: ArrayBufferView): number {
  const address = kernel.newBytes(array.byteLength);
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  new Uint8Array(kernel.memory.buffer).set(bytes, address >>> 0);
  return address;
}

/** A copy of the array at this address. The word before an array is its length in bytes. */
export function fetchArray({ memory: { buffer } }: Allocator, address: number): ArrayBuffer {
  const start = address >>> 0;
  return buffer.slice(start, start + new DataView(buffer).getUint32(start - 4, true));
}
