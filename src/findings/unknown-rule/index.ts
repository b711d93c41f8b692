import { packageOfPlugin } from "../../core/eslint/index.js";
import { COMPUTED_SETTING, defineFinding, inFiles, quote, type Problem } from "../../core/finding/index.js";
import { findUnknownRules, type UnknownRule } from "./find.js";

function describeCause(id: string | null, { absence, files, isOff }: UnknownRule): string {
  const rule = quote(id);
  switch (absence.why) {
    case "language":
      return `${rule} does not support ${absence.language}, and is on${inFiles(files)}.`;
    case "removed":
      return `${rule} was removed.`;
    case "name":
      return `${rule} does not exist.`;
    case "plugin":
      return `${rule} ${isOff ? "belongs to" : "needs"} the plugin ${quote(absence.plugin)}, which is not loaded${inFiles(files)}.`;
  }
}

/** The rule that a misspelt name may stand for. */
function meantBy({ absence }: UnknownRule): string | undefined {
  if (absence.why === "name") return absence.moved ?? absence.nearest;
  return absence.why === "plugin" && !absence.loadedElsewhere ? absence.nearest : undefined;
}

function successorsText({ absence }: UnknownRule): string {
  return absence.why === "removed" ? absence.successors.map(quote).join(" and ") : "";
}

/** A dependency's setting can be neither deleted nor moved. */
function adviceOnInherited(data: UnknownRule): string {
  const { absence } = data;
  const meant = meantBy(data);
  const instead = meant === undefined ? successorsText(data) : quote(meant);
  if (instead !== "") return `Turn it off in your config, and use ${instead}.`;
  if (absence.why === "language") return "Turn it off in your config for those files, or limit its layer with `files`.";
  if (absence.why !== "plugin") return "Turn it off in your config.";
  const plugin = absence.loadedElsewhere ? "the plugin" : packageOfPlugin(absence.plugin);
  return `Add ${plugin} to \`plugins\` for those files, or turn the rule off in your config.`;
}

function adviceOnOwn(data: UnknownRule): string {
  const { absence, isOff } = data;
  const meant = meantBy(data);
  const successors = successorsText(data);
  if (meant !== undefined) return `Did you mean ${quote(meant)}?`;
  if (isOff) return `Remove the "off", which does nothing${successors && `; its work is now that of ${successors}`}.`;
  if (absence.why === "language") return "Limit its layer with `files`.";
  if (absence.why !== "plugin") return successors === "" ? "Delete it." : `Use ${successors}.`;
  return absence.loadedElsewhere
    ? "Move it to a layer where the plugin is loaded."
    : `Add ${packageOfPlugin(absence.plugin)} to \`plugins\`.`;
}

function isLikelyMisspelt({ absence }: UnknownRule): boolean {
  if (absence.why === "name" && absence.moved !== undefined) return true;
  return "nearest" in absence && absence.nearest !== undefined;
}

function isNeedlessOff({ data }: Problem<UnknownRule>): boolean {
  return data.isOff && !isLikelyMisspelt(data);
}

export const unknownRule = defineFinding<"unknown-rule", UnknownRule>({
  code: "unknown-rule",
  severity: ({ data }) => (data.isForMadeUpPaths ? "warning" : "error"),
  consequence: ({ data }) => {
    if (data.isOff) return isLikelyMisspelt(data) ? "unenforced" : "untidy";
    return data.isForMadeUpPaths ? "will-break" : "stops";
  },
  help: {
    cause: "A rule is misspelt or removed, or its plugin is not loaded.",
    fix: "Correct the name, load the plugin for those files, or remove the setting.",
  },
  find: findUnknownRules,
  message: ({ rule, origin, data }) =>
    `${describeCause(rule, data)} ${origin.own ? adviceOnOwn(data) : adviceOnInherited(data)}`,
  group(problem) {
    if (!problem.origin.own || !isNeedlessOff(problem)) return undefined;
    return { summary: 'rules that are not there are set to "off", which does nothing', advice: "Remove them." };
  },
  fix: {
    describe: ({ rule }) => `Removed the "off" of ${quote(rule)}, which does not exist.`,
    whyLeft({ origin, data }) {
      if (!origin.member) return COMPUTED_SETTING;
      if (isLikelyMisspelt(data)) return "another rule may have been meant";
      if (data.absence.why === "plugin") return "its plugin may only be missing";
      if (data.isOff) return "an earlier setting would then turn the rule on";
      return "it is on, and what takes its place is your choice";
    },
  },
  merge: { priority: 5, advisesRemoval: isNeedlessOff },
});
