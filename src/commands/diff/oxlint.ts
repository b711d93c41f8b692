// A move from ESLint to oxlint.
import path from "node:path";
import { eslintIdOf } from "../../core/knowledge/index.js";
import type { Linted } from "../../core/lint/index.js";
import { findOxlint, type Oxlint } from "../../core/oxlint/index.js";
import { FindRulesError, groupBy, isFile, uniqueBy, type Context } from "../../core/util/index.js";
import { compareWithOxlint } from "./compare/oxlint.js";
import { toSide, type Loaded } from "./compare/pairs.js";
import type { Side } from "./compare/side.js";
import type { ComparedFile } from "./compare/sides.js";
import { lintSides } from "./impact/lint-sides.js";
import { noteCrashes, summarizeImpact, type Impact } from "./impact/summary.js";
import type { DiffOptions, DiffResult } from "./options.js";

/** By file, under the ids that the rules have there in ESLint. */
function reportsOf(oxlint: Oxlint, files: readonly ComparedFile[], root: string): Linted["reported"][] {
  const all = uniqueBy(oxlint.lint(), (each) => JSON.stringify([each.filename, each.code, each.labels]));
  const byFile = groupBy(all, ({ filename }) => filename);
  return files.map(({ path: file, rules }) =>
    (byFile.get(path.join(root, file)) ?? []).map(({ code, url = "", severity, labels }) => {
      const own = /\/rules\/(\w+\/[\w-]+)/u.exec(url)?.[1] ?? code?.replace(/\((.*)\)/u, "/$1") ?? "(syntax error)";
      const rule = rules.find((id) => oxlint.program.ruleFor(id)?.id === own) ?? eslintIdOf(own);
      return { rule, isError: severity === "error", line: labels?.[0]?.span.line ?? 1, column: 1, hasFix: false };
    }),
  );
}

async function impactOf(
  before: Side,
  here: Side,
  files: readonly ComparedFile[],
  oxlint: Oxlint,
  options: DiffOptions,
  context: Context,
): Promise<Impact[]> {
  const ofEslint = await lintSides(before, here, files, [], options, context);
  noteCrashes(ofEslint, context);
  const ofOxlint = reportsOf(oxlint, files, here.root);
  // The two linters point at different columns of the same problem.
  const linted = ofEslint.map((file, at) => ({
    path: file.path,
    before: { ...file.before, reported: file.before.reported.map((each) => ({ ...each, column: 1 })) },
    after: { reported: ofOxlint[at] ?? [], crashes: [] },
  }));
  return summarizeImpact(linted, [], here.root, context);
}

/** `prepare` is told which files the old side is about to lint. */
export async function diffWithOxlint(
  loaded: Loaded,
  config: string,
  options: DiffOptions,
  context: Context,
  prepare?: (before: Side, here: Side, files: readonly ComparedFile[]) => Promise<void>,
): Promise<Pick<DiffResult, "setup" | "changes" | "impact">> {
  const name = context.show(config);
  if (!isFile(config))
    throw new FindRulesError(`Cannot find ${name}: no such file.`, { code: "not-found", file: name });
  const oxlint = findOxlint(path.dirname(config), context, config);
  if (!oxlint) throw new FindRulesError(`oxlint is not installed, and only it can say what ${name} does.`);
  if (oxlint.hasJsPlugins)
    context.note(
      "The rules of oxlint's JavaScript plugins are matched by their ids alone. One under another prefix shows as lost.",
    );
  // The old side may be a checkout, and the files are today's.
  const here = toSide({ ...loaded, cwd: context.cwd });
  const { setup, changes, files } = compareWithOxlint(here, oxlint, name, options, context);
  if (!options.impact) return { setup, changes };
  await prepare?.(toSide(loaded), here, files);
  return { setup, changes, impact: await impactOf(toSide(loaded), here, files, oxlint, options, context) };
}
