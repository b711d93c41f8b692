import { inspect } from "node:util";
import type { Progress } from "../core/lint/index.js";
import { escapeLine, joinLines, painter, wrapText } from "../core/output/index.js";
import { FindRulesError, messageOf, plural } from "../core/util/index.js";
import type { OutputStream } from "./output.js";

const BAR_WIDTH = 24;
const REDRAW_INTERVAL_MS = 80;
/** Without a terminal, as in a CI log, progress is printed as a line this often. Shorter work prints no progress. */
const LOG_INTERVAL_MS = 10_000;
const CLEAR_LINE = "\r\u001B[2K";

/** `flag` is the value of `--color`, which takes precedence over the environment. */
export function wantsColor(stream: OutputStream, flag: boolean | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (flag !== undefined) return flag;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return !["0", "false"].includes(FORCE_COLOR);
  return stream.isTTY === true && TERM !== "dumb";
}

/** Prints notes, errors and the progress bar. The bar is erased before a note or an error is printed. */
export class Stderr {
  color: boolean | undefined;
  debug = false;
  /** When the progress bar was last drawn, or `undefined` if it is not on the screen. */
  #drawnAt: number | undefined;
  #loggedAt = Date.now();

  constructor(private readonly stream: OutputStream) {}

  clearProgress(): void {
    if (this.#drawnAt !== undefined) this.stream.write(CLEAR_LINE);
    this.#drawnAt = undefined;
  }

  #printLine(style: "dim" | "red", text: string, { wraps = true } = {}): void {
    this.clearProgress();
    const paint = painter({ color: wantsColor(this.stream, this.color) });
    const width = wraps && this.stream.isTTY ? this.stream.columns : undefined;
    // A terminal that does not know its size reports a width of 0.
    const lines = width ? wrapText(text, "", width) : [escapeLine(text)];
    this.stream.write(joinLines(lines.map((line) => paint(style, line))));
  }

  readonly note = (text: string): void => this.#printLine("dim", text);

  error(error: unknown): void {
    const isExpected = error instanceof FindRulesError;
    if (isExpected) {
      this.#printLine("red", error.message);
      for (const line of error.output ?? []) this.#printLine("dim", `  ${line}`, { wraps: false });
      if (error.closing !== undefined) this.note(error.closing);
    } else {
      this.#printLine("red", `find-rules failed: ${messageOf(error)}`);
    }
    if (this.debug) this.stream.write(`${inspect(error)}\n`);
    else if (!isExpected) this.note("Run it again with --debug for a stack trace.");
  }

  readonly progress = ({ step, done, total }: Progress): void => {
    const now = Date.now();
    if (!this.stream.isTTY || process.env.TERM === "dumb") {
      if (now - this.#loggedAt < LOG_INTERVAL_MS) return;
      this.note(`Still ${step}: ${done} of ${plural(total, "file")}.`);
      this.#loggedAt = now;
      return;
    }
    if (now - (this.#drawnAt ?? 0) < REDRAW_INTERVAL_MS) return;
    const filled = Math.round((done / total) * BAR_WIDTH);
    const bar = `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${done}/${total} ${step}`;
    this.stream.write(CLEAR_LINE + bar.slice(0, (this.stream.columns || 80) - 1));
    this.#drawnAt = now;
  };
}
