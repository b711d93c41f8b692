import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { toFindings, type Finding, type Problem } from "../../audit/index.js";
import { findLintScript, lintedFilesByScope, type Scope, type Traced } from "../../config/index.js";
import { packageBehindPlugin, type CommentFault, type ParsedCommand } from "../../eslint/index.js";
import { cureFor } from "../../knowledge/index.js";
import { manifestIn, uniqueBy, type Context } from "../../shared/index.js";
import { SideLinter, type Linted, type Progress } from "../../trial/index.js";

/** A config, and how the project runs it. */
export interface Run extends Traced {
  script: (ParsedCommand & { name: string }) | undefined;
  files: { file: string; scope: Scope }[];
}

export interface LintedRun extends Omit<Run, "files"> {
  files: { file: string; scope: Scope; linted: Linted }[];
}

const COMMENT_CODES = {
  "eslint-env": "cannot-lint",
  "unknown-rule": "unknown-rule",
  "invalid-options": "invalid-options",
} as const satisfies Record<CommentFault, Finding["code"]>;

export function runsOf(audited: readonly Traced[]): Run[] {
  const configs = audited.map(({ config }) => config);
  const runs: Run[] = [];
  for (const traced of audited) {
    const { directory, invocation } = traced.config.opened.source;
    const files = [...lintedFilesByScope(traced.config, configs)].flatMap(([scope, names]) =>
      names.map((name) => ({ file: path.join(directory, name), scope })),
    );
    runs.push({ ...traced, files, script: invocation && findLintScript(manifestIn(invocation.cwd), () => undefined) });
  }
  return runs;
}

/** With `onlyComments` no rule runs, and ESLint still says which of its comments it cannot follow. */
export async function lintRuns(
  runs: readonly Run[],
  onlyComments: boolean,
  onProgress: (progress: Progress) => void,
): Promise<LintedRun[]> {
  const total = runs.flatMap(({ files }) => files).length;
  let done = 0;
  const results: LintedRun[] = [];
  for (const run of runs) {
    const linter = new SideLinter(run.config, run.script?.reporting.comments);
    const files: LintedRun["files"] = [];
    for (const { file, scope } of run.files) {
      // Between files, messages are sent.
      await setImmediate();
      const text = fs.readFileSync(file, "utf8");
      const linted = onlyComments ? linter.lintComments(file, text) : linter.lint(file, text, undefined, false);
      files.push({ file, scope, linted });
      onProgress({ step: "linting", done: ++done, total });
    }
    results.push({ ...run, files });
  }
  return results;
}

/** What throws on the project's files, as `check` would report it had its sample text shown it. */
export function crashFindings({ config, origins, files }: LintedRun, context: Context): Finding[] {
  const crashes = files.flatMap(({ linted, ...place }) => linted.crashes.map((crash) => ({ ...crash, ...place })));
  const problems = uniqueBy(crashes, ({ rule, message }) => rule ?? message).map(
    ({ rule: id, message, file, scope }): Problem => {
      const rule = id === null ? undefined : config.rules.get(id);
      const setting = rule && config.settingsIn(scope, rule.id).at(-1);
      const from =
        rule?.plugin && rule.home
          ? packageBehindPlugin(rule.plugin, rule.home, config.opened.source.directory)
          : { name: "eslint", version: config.eslint.version };
      return {
        code: "cannot-lint",
        config,
        rule: id,
        author: setting ? origins.setting(setting) : { own: true, package: null, file: null },
        repairs: [],
        obstacle: rule
          ? { why: "throws", from, message, cure: cureFor(rule, message) }
          : { why: "refused", cause: message, culprits: [] },
        files: [context.show(file)],
        example: undefined,
        stopsToday: true,
      };
    },
  );
  return toFindings(problems, {}, context);
}

function describeCommentFault(fault: CommentFault, rule: string, message: string): string {
  if (fault === "eslint-env")
    return "An `eslint-env` comment is no longer read, and is an error. Set `languageOptions.globals` in the config, and delete it.";
  if (fault === "unknown-rule") return `A comment names "${rule}", which does not exist. Rename or delete it.`;
  return message.replace(/\s+/gu, " ").trim();
}

export function commentFindings({ config, files }: LintedRun, context: Context): Finding[] {
  return files.flatMap(({ file, linted }) =>
    linted.reported.flatMap(({ fault, rule, message = "", line, column }): Finding[] => {
      if (!fault) return [];
      return [
        {
          code: COMMENT_CODES[fault],
          severity: "error",
          rule: fault === "eslint-env" ? null : rule,
          message: describeCommentFault(fault, rule, message),
          file: context.show(file),
          line,
          column,
          fixable: false,
          config: config.name,
        },
      ];
    }),
  );
}
