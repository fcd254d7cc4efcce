import { readFileSync } from "node:fs";
import { packagePath } from "./package-path.js";

const compiled = new Map<string, WebAssembly.Module>();

/** A fresh instance, with its own memory, of the kernel in `src/kernels/NAME/`. */
export function instantiateKernel<Exports>(name: string): Exports & { memory: WebAssembly.Memory } {
  let module = compiled.get(name);
  if (!module) {
    module = new WebAssembly.Module(readFileSync(packagePath("dist", "kernels", `${name}.wasm`)));
    compiled.set(name, module);
  }
  const abort = (): never => {
    throw new Error(`the ${name} kernel aborted`);
  };
  const { exports } = new WebAssembly.Instance(module, { env: { abort } });
  return exports as Exports & { memory: WebAssembly.Memory };
}
