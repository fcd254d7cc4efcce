/** One random experiment. `check` throws if the product misbehaves. */
export interface Trial {
  /** What is needed to repeat it by hand. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  check(): Promise<void>;
}
