/** The failures that some caller treats in its own way. Each comes with a `file`. */
export type ErrorCode = "cannot-load" | "load-timeout" | "not-found" | "unreadable";

/**
 * What a caller may need to know about a failure, so that it never has to read the message.
 * This is plain data, which a worker sends along with the message.
 */
export interface ErrorDetails {
  code?: ErrorCode;
  /** The file or argument that the message is about, as the message shows it. */
  file?: string;
  /** The message without its advice to install a package. */
  withoutInstallHint?: string;
  /** The message without its claim that the files are as they were. */
  ifRollbackFails?: string;
}

/** A failure that the user can mend. The CLI prints it without a stack and exits with 2. */
export class FindRulesError extends Error {
  override name = "FindRulesError";
  /** The last lines that a failed command printed. */
  output?: string[];
  /** What stands on disk. It is said last, after the output. */
  closing?: string;
  /** @internal */
  readonly details: ErrorDetails;

  /** @internal */
  constructor(message?: string, options: ErrorOptions & ErrorDetails = {}) {
    super(message, options);
    const { code, file, withoutInstallHint, ifRollbackFails } = options;
    this.details = { code, file, withoutInstallHint, ifRollbackFails };
  }
}

/** The refusal of an edit. It says "Nothing was changed." between the problem and the advice. */
export function editRefusal(
  problem: string,
  { advice, ...options }: ErrorOptions & { advice?: string } = {},
): FindRulesError {
  const ending = advice === undefined ? "" : ` ${advice}`;
  return new FindRulesError(`${problem} Nothing was changed.${ending}`, {
    ...options,
    ifRollbackFails: problem + ending,
  });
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
