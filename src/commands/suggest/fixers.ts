import fs from "node:fs";
import type { Rule } from "../../core/eslint/index.js";
import { isVettedFixer } from "../../core/knowledge/index.js";
import type { SourceProject } from "../../core/lint/index.js";
import type { Context } from "../../core/util/index.js";

interface FixerOptions {
  fix?: boolean;
  fixType?: readonly string[];
  /** The globs of `--rule`. A glob that is a rule's full id permits that rule's fixer, even if it is not vetted. */
  rule?: readonly string[];
}

/** Whether a type checker may read the code. With a `tsconfig.json` or `jsconfig.json`, it may read JavaScript too. */
function mayHaveTypes({ files, configs }: SourceProject, context: Context): boolean {
  const directories = [context.cwd, ...configs.map(({ opened }) => opened.source.directory)];
  return (
    files.some(({ file }) => /\.[cm]?tsx?$/u.test(file)) ||
    directories.some((directory) => fs.readdirSync(directory).some((name) => /^[jt]sconfig.*\.json$/u.test(name)))
  );
}

/** Decides which rules' fixes may be applied. */
export class Fixers {
  readonly #hasTypes: boolean;

  constructor(
    project: SourceProject,
    private readonly options: FixerOptions,
    context: Context,
  ) {
    this.#hasTypes = mayHaveTypes(project, context);
  }

  /** Whether the rule has a fixer that is known to keep behaviour, types and comments. */
  isVetted(rule: Rule): boolean {
    const fixer = { name: rule.name, plugin: rule.plugin, type: rule.type, fixes: rule.meta.fixable };
    return rule.fixable && isVettedFixer(fixer, this.#hasTypes);
  }

  /** Whether `--fix` is given, and `--fix-type` does not exclude the rule. */
  isAskedFor({ type }: Rule): boolean {
    const { fix = false, fixType = [] } = this.options;
    return fix && (fixType.length === 0 || fixType.includes(type ?? ""));
  }

  /** Whether the rule's fixer is vetted, or `--rule` names the rule in full. */
  isPermitted(rule: Rule): boolean {
    return this.isVetted(rule) || (this.options.rule?.includes(rule.id) ?? false);
  }

  mayFix(rule: Rule): boolean {
    return this.isAskedFor(rule) && this.isPermitted(rule);
  }
}
