/** Where in a file something went wrong. */
export interface SourceLocation {
  readonly file: string;
  readonly line?: number;
}

/** Bad input or usage: reported as `file:line: cause`, without a stack trace. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    readonly reason: string,
    readonly location?: SourceLocation,
  ) {
    super(location ? `${formatLocation(location)}: ${reason}` : reason);
  }
}

/** A stated size or work limit was reached. The message names the limit. */
export class LimitError extends InputError {
  override name = "LimitError";
}

export function formatLocation({ file, line }: SourceLocation): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const REFUSALS = new Map(Object.entries({ InputError, LimitError }));

/** The error as one of ours, if it is a refusal. A plugin may throw those of another copy of this package. */
export function asRefusal(error: unknown): InputError | undefined {
  if (error instanceof InputError) return error;
  const Refusal = error instanceof Error && REFUSALS.get(error.name);
  const { reason, location } = (error ?? {}) as InputError;
  return Refusal ? new Refusal(reason, location) : undefined;
}

/** Runs an attempt that may outgrow its budget, and gives `undefined` if it does. */
export function unlessTooLarge<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
