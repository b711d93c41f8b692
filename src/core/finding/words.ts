// Phrases that the messages of several findings have in common.
import { EVERY_FILE, locationOf } from "../config/index.js";
import type { Origin, LostChecks } from "../rules/index.js";
import { groupBy, plural, showValue, truncateList, toResultValue, type Context } from "../util/index.js";

export function quote(id: string | null): string {
  return `"${id ?? ""}"`;
}

/**
 * Names the place of a setting: a file and line, or a package. No origin means that the same object also sets the rule.
 */
export function originPhrase(origin: Origin | undefined, context: Context): string {
  if (!origin) return "a spread or key earlier in the same object";
  if (!origin.own) return origin.package ?? "a dependency";
  const { file, line } = locationOf(origin, context);
  return `${file ?? "this config"}${line === null ? "" : `:${line}`}`;
}

/** A phrase such as " for *.ts". It is empty if the globs stand for every file. */
export function forFilesPhrase(files: readonly string[]): string {
  return files.includes(EVERY_FILE) ? "" : ` for ${truncateList(files)}`;
}

/** `*.js` and `*.mjs` become `*.{js,mjs}`, since a message shows only a few globs. */
export function joinExtensions(globs: readonly string[]): string[] {
  return [...groupBy(globs, (glob) => glob.replace(/(?<=\.)\w+$/u, ""))].flatMap(([stem, group]) =>
    group.length === 1 ? group : `${stem}{${group.map((glob) => glob.slice(stem.length)).join()}}`,
  );
}

/** Adds a full stop, unless the sentence already ends in a punctuation mark. */
export function withFullStop(sentence: string): string {
  return /[.!?]$/u.test(sentence) ? sentence : `${sentence}.`;
}

/** Advises how to change the rule `name`, so that another rule can be removed without losing checks. */
export function describeCarryOver(lostChecks: LostChecks, name: string): string {
  if (lostChecks.kind === "bans") return `Merge ${truncateList(lostChecks.names.map(quote))} into the list of ${name}`;
  return `To keep the same checks, set ${name} to ${showValue(toResultValue(lostChecks.value))} for the same files`;
}

/** The part of a message that counts the affected files. It is updated when findings are merged. */
export function onFiles(count: number): string {
  return ` on ${plural(count, "file")}`;
}

/** Reasons why `--fix` leaves a finding. Each completes the sentence "--fix did not change …, because". */
export const COMPUTED_SETTING = "the setting is computed by code, so there is no line to edit";
export const NOT_A_SETTING = "--fix changes only rule settings";

/** The `fix.whyLeft` of a finding whose repair deletes the setting's key. */
export function whyNoKey({ origin }: { origin: Origin }): string | undefined {
  return origin.member ? undefined : COMPUTED_SETTING;
}
