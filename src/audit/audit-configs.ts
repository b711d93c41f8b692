import { resolveAll, trace, traceOtherEntries, type LocateOptions, type Traced } from "../config/index.js";
import { needsLegacyPlugins } from "../eslint/index.js";
import { isLayoutPackage, layoutPackageFor } from "../knowledge/index.js";
import { installCommand, plural, toArray, unique, type CommonOptions, type Context } from "../shared/index.js";
import { findProblems, type FindingOptions } from "./checks/findings.js";
import type { Problem } from "./checks/problem.js";

export interface AuditOptions extends CommonOptions, LocateOptions, FindingOptions {
  config?: string | string[];
}

/** One line says how to get the plugin that most deprecated rules need. */
async function noteMissingPlugin(problems: readonly Problem[], context: Context): Promise<void> {
  const waiting = problems.filter(
    (problem) =>
      problem.code === "deprecated" &&
      problem.leftBecause === undefined &&
      problem.hindrance?.why === "missing" &&
      isLayoutPackage(problem.hindrance.package),
  );
  const opened = waiting[0]?.config.opened;
  if (!opened) return;
  const command = await installCommand([layoutPackageFor(needsLegacyPlugins(opened))], opened.source.directory);
  const count = plural(unique(waiting.map(({ rule }) => rule)).length, "layout rule");
  // The users of a published config need the plugin too.
  const steps = opened.source.entry === undefined ? "run" : "added their plugin to peerDependencies, and run";
  context.note(`check --fix can move ${count} once you have ${steps}: ${command}`);
}

export async function auditConfigs(
  options: AuditOptions,
  context: Context,
): Promise<{ audited: Traced[]; otherEntries: Traced[]; problems: Problem[] }> {
  const configs = await resolveAll(
    toArray(options.config),
    { ...options, thorough: true, allEntries: true, reportsRefusals: options.severity?.["cannot-lint"] !== "off" },
    context,
  );
  const audited = await trace(configs, context);
  const otherEntries = await traceOtherEntries(audited, options, context);
  const problems = await findProblems(audited, options, context, otherEntries);
  await noteMissingPlugin(problems, context);
  return { audited, otherEntries, problems };
}
