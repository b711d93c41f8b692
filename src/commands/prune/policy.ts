// Exceptions that are a choice of the project, whether or not today's code needs them.
import path from "node:path";
import type { Layer } from "../../core/eslint/index.js";
import {
  areMostlyTypeScript,
  guardsAgainstBugs,
  isCheckedByTypeScript,
  isTaste,
  misreadsTypeScript,
  typeScriptVersionOf,
} from "../../core/knowledge/index.js";
import { isLayout } from "../../core/lint/index.js";
import type { Context } from "../../core/util/index.js";
import type { Effect } from "./effects.js";

/** It names no directory and no file, only kinds of file by their extension. */
function isForWholeProject({ selector }: Layer): boolean {
  const isKind = (glob: string): boolean => /^\*\*(?:\/\*(?:\.[^./]+)?)?$/u.test(glob);
  return selector.clauses.every(
    ({ base, files }) => base === "" && (files ?? []).every((globs) => globs.every(isKind)),
  );
}

/** Where code needs it, that is any rule that catches no bugs. Where none does, it is an `off` for a matter of taste. */
export function isProjectWideChoice(layer: Layer, effects: readonly Effect[], isNeeded: boolean): boolean {
  const isChoice = ({ rule, wasOn }: Effect): boolean =>
    isNeeded ? !guardsAgainstBugs(rule) : !wasOn && (isTaste(rule) || isLayout(rule));
  return isForWholeProject(layer) && effects.every(isChoice);
}

/** To turn off what the compiler checks anyway is policy, and typescript-eslint recommends it. */
export function leavesItToTypeScript(effects: readonly Effect[], files: readonly string[]): boolean {
  return areMostlyTypeScript(files) && effects.every(({ rule, wasOn }) => !wasOn && isCheckedByTypeScript(rule));
}

function hasTypeScriptParser({ config: { opened }, scope }: Effect): boolean {
  const setup = opened.setupFor(path.join(opened.source.directory, scope.samples[0]?.path ?? ""));
  // Vue's and Svelte's parsers take the script's parser as an option.
  return JSON.stringify([setup?.parser, setup?.parserOptions.parser]).includes("typescript-eslint");
}

/** Whether it keeps off a core rule that would report sound TypeScript. If the plugin's version is off too, a note names it. */
export function sparesTypeScript(effects: readonly Effect[], context: Context): boolean {
  const misreading = effects.find(
    (effect) =>
      !effect.wasOn &&
      (misreadsTypeScript(effect.rule.id) || typeScriptVersionOf(effect.rule.id) !== undefined) &&
      hasTypeScriptParser(effect),
  );
  if (!misreading) return false;
  const { rule, config, scope } = misreading;
  const version = typeScriptVersionOf(rule.id);
  const hasVersion = config.configured.some((id) => id.endsWith(`/${rule.id}`) && config.valueIn(scope, id));
  if (version !== undefined && !hasVersion && !isCheckedByTypeScript(rule))
    context.note(`"${rule.id}" stays off, since it misreads TypeScript. To have it checked, use "${version}".`);
  return true;
}
