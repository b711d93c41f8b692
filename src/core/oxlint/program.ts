// The project's own oxlint.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { oxlintIdsOf } from "../knowledge/index.js";
import { isDeclared } from "../project/index.js";
import {
  cached,
  findPackage,
  FindRulesError,
  manifestIn,
  once,
  removeOnExit,
  runSync,
  unlessThrown,
} from "../util/index.js";

export interface OxlintRule {
  /** Such as `eslint/no-var` or `jsx_a11y/alt-text`. */
  id: string;
  plugin: string;
  category: string;
  needsTypes: boolean;
}

export interface Diagnostic {
  message: string;
  severity: string;
  filename: string;
  /** Only of a rule's report. */
  code?: string;
  url?: string;
  labels?: { span: { line?: number } }[];
}

interface Listed {
  scope: string;
  value: string;
  category: string;
  type_aware?: boolean;
}

/** Asks in a temporary directory that holds just these files. */
export function withFiles<Answer>(
  files: readonly (readonly [string, string])[],
  ask: (folder: string) => Answer,
): Answer {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "find-rules-oxlint-")));
  const remove = removeOnExit(folder);
  try {
    for (const [name, text] of files) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    return ask(folder);
  } finally {
    remove();
  }
}

export class Program {
  readonly rules = once((): ReadonlyMap<string, OxlintRule> => {
    // Some releases list nothing where there is no file to lint.
    const listed = withFiles([["file.js", ""]], (folder) =>
      this.askForJson(folder, ["--rules", "--format=json"]),
    ) as Listed[];
    return new Map(
      listed.map(({ scope, value, category, type_aware: needsTypes = false }) => {
        const id = `${scope}/${value}`;
        return [id, { id, plugin: scope, category, needsTypes }];
      }),
    );
  });

  constructor(private readonly root: string) {}

  /** Its version of an ESLint rule. */
  ruleFor(id: string): OxlintRule | undefined {
    return oxlintIdsOf(id)
      .map((each) => this.rules().get(each))
      .find(Boolean);
  }

  #run(cwd: string, args: readonly string[]): { stdout: string; isOk: boolean; failure: () => FindRulesError } {
    const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
    const program = path.join(this.root, "bin/oxlint");
    const { status, stdout, stderr, error } = runSync(process.execPath, [program, ...args], { cwd, env });
    const failure = (): FindRulesError => {
      const said = (error?.message ?? stderr + stdout)
        .replace(/^\s*[x×|│] /gmu, "")
        .replace(/\s+/gu, " ")
        .trim()
        .slice(0, 300);
      const advice = said.includes("debug") ? " It takes 1.67 or later." : "";
      return new FindRulesError(
        `oxlint ${String(manifestIn(this.root)?.data.version)} could not be asked: ${said}${advice}`,
      );
    };
    return { stdout, isOk: status === 0, failure };
  }

  ask(cwd: string, args: readonly string[]): string {
    const { stdout, isOk, failure } = this.#run(cwd, args);
    if (!isOk) throw failure();
    return stdout;
  }

  /** A lint with errors answers too. */
  askForJson(cwd: string, args: readonly string[]): unknown {
    const { stdout, failure } = this.#run(cwd, args);
    const answer = unlessThrown((): unknown => JSON.parse(stdout.slice(stdout.search(/^[[{]/mu))));
    if (answer === undefined) throw failure();
    return answer;
  }

  lint(cwd: string, args: readonly string[]): Diagnostic[] {
    return (this.askForJson(cwd, [...args, "--format=json"]) as { diagnostics: Diagnostic[] }).diagnostics;
  }
}

const programs = new Map<string, Program>();

export function findProgram(directory: string): Program | undefined {
  const root = findPackage("oxlint", directory);
  return root === undefined ? undefined : cached(programs, root, () => new Program(root));
}

/** One that only came with another package reads nobody's comments. */
export function declaredOxlint(directory: string): Program | undefined {
  const program = findProgram(directory);
  return program && isDeclared("oxlint", directory) ? program : undefined;
}
