import { EVERY_FILE, locationOf } from "../config/index.js";
import type { Origin, LostChecks } from "../rules/index.js";
import { groupBy, plural, showValue, truncateList, toValue, type Context } from "../util/index.js";

export function quote(id: string | null): string {
  return `"${id ?? ""}"`;
}

export function where(origin: Origin | undefined, context: Context): string {
  if (!origin) return "a spread or key earlier in the same object";
  if (!origin.own) return origin.package ?? "a dependency";
  const { file, line } = locationOf(origin, context);
  return `${file ?? "this config"}${line === null ? "" : `:${line}`}`;
}

export function inFiles(files: readonly string[]): string {
  return files.includes(EVERY_FILE) ? "" : ` for ${truncateList(files)}`;
}

/** `*.js` and `*.mjs` become `*.{js,mjs}`, since a message shows only a few globs. */
export function joinExtensions(globs: readonly string[]): string[] {
  return [...groupBy(globs, (glob) => glob.replace(/(?<=\.)\w+$/u, ""))].flatMap(([stem, alike]) =>
    alike.length === 1 ? alike : `${stem}{${alike.map((glob) => glob.slice(stem.length)).join()}}`,
  );
}

export function withStop(sentence: string): string {
  return /[.!?]$/u.test(sentence) ? sentence : `${sentence}.`;
}

/** What to do to the rule `name` before another may go. */
export function carryOver(lostChecks: LostChecks, name: string): string {
  if (lostChecks.kind === "bans") return `Merge ${truncateList(lostChecks.names.map(quote))} into the list of ${name}`;
  return `Carry this setting over: set ${name} to ${showValue(toValue(lostChecks.value))} for the same files`;
}

/** The part of a message that counts the affected files. It is updated when findings are merged. */
export function onFiles(count: number): string {
  return ` on ${plural(count, "file")}`;
}

export const COMPUTED_SETTING = "code computes the setting, so no line is its own";
export const NOT_A_SETTING = "it changes only the settings of rules";

/** For `fix.whyLeft` of a finding whose repair deletes the setting's key. */
export function whyNoKey({ origin }: { origin: Origin }): string | undefined {
  return origin.member ? undefined : COMPUTED_SETTING;
}
