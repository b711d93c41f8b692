import { packageOfPlugin } from "../../eslint/index.js";
import { inFiles, quote } from "../finding/words.js";
import type { Problem } from "./problem.js";

type UnknownRule = Extract<Problem, { code: "unknown-rule" }>;

function causeOf({ rule: id, absence, files, isOff }: UnknownRule): string {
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
function adviceOnInherited(problem: UnknownRule): string {
  const { absence } = problem;
  const meant = meantBy(problem);
  const instead = meant === undefined ? successorsText(problem) : quote(meant);
  if (instead !== "") return `Turn it off in your config, and use ${instead}.`;
  if (absence.why === "language") return "Turn it off in your config for those files, or limit its layer with `files`.";
  if (absence.why !== "plugin") return "Turn it off in your config.";
  const plugin = absence.loadedElsewhere ? "the plugin" : packageOfPlugin(absence.plugin);
  return `Add ${plugin} to \`plugins\` for those files, or turn the rule off in your config.`;
}

function adviceOnOwn(problem: UnknownRule): string {
  const { absence, isOff } = problem;
  const meant = meantBy(problem);
  const successors = successorsText(problem);
  if (meant !== undefined) return `Did you mean ${quote(meant)}?`;
  if (isOff) return `Remove the "off", which does nothing${successors && `; its work is now that of ${successors}`}.`;
  if (absence.why === "language") return "Limit its layer with `files`.";
  if (absence.why !== "plugin") return successors === "" ? "Delete it." : `Use ${successors}.`;
  return absence.loadedElsewhere
    ? "Move it to a layer where the plugin is loaded."
    : `Add ${packageOfPlugin(absence.plugin)} to \`plugins\`.`;
}

export function describeAbsence(problem: UnknownRule): string {
  return `${causeOf(problem)} ${problem.author.own ? adviceOnOwn(problem) : adviceOnInherited(problem)}`;
}
