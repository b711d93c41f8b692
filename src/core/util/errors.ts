/** A failure that the user can mend. The CLI prints it without a stack and exits with 2. */
export class FindRulesError extends Error {
  override name = "FindRulesError";
  /** The last lines that a failed command printed. */
  output?: string[];
  /** What stands on disk. It is said last, after the output. */
  closing?: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function firstLineOf(error: unknown): string {
  return messageOf(error).trim().split("\n")[0] ?? "";
}

export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

export function unlessThrown<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
