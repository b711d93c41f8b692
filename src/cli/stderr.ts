import { inspect } from "node:util";
import type { Progress } from "../core/lint/index.js";
import { painter, plain } from "../core/output/index.js";
import { FindRulesError, messageOf, plural } from "../core/util/index.js";
import type { OutputStream } from "./output.js";

const BAR_WIDTH = 24;
const REDRAW_MS = 80;
/** Without a terminal, as in a CI log. Shorter work prints none. */
const LINE_EVERY_MS = 10_000;
const CLEAR_LINE = "\r\u001B[2K";

export function wantsColor(stream: OutputStream, flag: boolean | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (flag !== undefined || NO_COLOR) return flag ?? false;
  return FORCE_COLOR === undefined ? stream.isTTY === true && TERM !== "dumb" : !["0", "false"].includes(FORCE_COLOR);
}

/** Notes, errors and the progress bar, which gives way to both. */
export class Stderr {
  color: boolean | undefined;
  debug = false;
  #drawnAt: number | undefined;
  #loggedAt = Date.now();

  constructor(private readonly stream: OutputStream) {}

  clear(): void {
    if (this.#drawnAt !== undefined) this.stream.write(CLEAR_LINE);
    this.#drawnAt = undefined;
  }

  #line(ink: "dim" | "red", text: string): void {
    this.clear();
    this.stream.write(`${painter({ color: wantsColor(this.stream, this.color) })(ink, text)}\n`);
  }

  readonly note = (text: string): void => this.#line("dim", plain(text));

  error(error: unknown): void {
    const isExpected = error instanceof FindRulesError;
    this.#line("red", plain(isExpected ? error.message : `find-rules failed: ${messageOf(error)}`));
    for (const line of (isExpected && error.output) || []) this.note(`  ${line}`);
    if (isExpected && error.closing !== undefined) this.note(error.closing);
    if (this.debug) this.stream.write(`${inspect(error)}\n`);
    else if (!isExpected) this.note("Run it again with --debug for a stack trace.");
  }

  readonly progress = ({ step, done, total }: Progress): void => {
    const now = Date.now();
    if (!this.stream.isTTY || process.env.TERM === "dumb") {
      if (now - this.#loggedAt < LINE_EVERY_MS) return;
      this.note(`Still ${step}: ${done} of ${plural(total, "file")}.`);
      this.#loggedAt = now;
      return;
    }
    if (now - (this.#drawnAt ?? 0) < REDRAW_MS) return;
    const filled = Math.round((done / total) * BAR_WIDTH);
    const bar = `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${done}/${total} ${step}`;
    this.stream.write(CLEAR_LINE + bar.slice(0, (this.stream.columns || 80) - 1));
    this.#drawnAt = now;
  };
}
