import { plural, someOf, type Context } from "../../../shared/index.js";
import { inFiles, joinExtensions, quote, where } from "../../finding/words.js";
import type { LostSetting } from "./loss.js";

const MOST_BANS = 10;

export function describeLostSetting(problem: LostSetting & { rule: string | null }, context: Context): string {
  const { what, names, from, checks = 0 } = problem;
  const files = inFiles(joinExtensions(problem.files));
  const verb = names.length === 1 ? "is" : "are";
  const source = where(from, context);
  const onFiles = problem.fileCount ? ` on ${plural(problem.fileCount, "file")}` : "";
  if (problem.labels) {
    const [undone, later] = problem.labels;
    return `${undone} turns off ${someOf(names.map(quote))}, and ${later} (${source}) turns ${names.length === 1 ? "it" : "them"} on again${onFiles}. Put ${undone} after that.`;
  }
  const cost = onFiles && checks > 1 ? `: ${checks} rules never run${onFiles}` : "";
  if (what === "bans")
    return `${quote(problem.rule)} replaces the whole list of ${source}, so ${someOf(names.map(quote), MOST_BANS)} ${verb} allowed${files}. Repeat those entries here.`;
  return `This replaces the \`${what}\` from ${source} in the same object, so ${someOf(names.map(quote))} ${verb} lost${files}${cost}. Spread the earlier \`${what}\` into the later, or make them two layers.`;
}
