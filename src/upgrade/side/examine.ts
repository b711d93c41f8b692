import { auditConfigs, snapshotOf, toFindings, type Problem } from "../../audit/index.js";
import { NoConfigError, type Traced } from "../../config/index.js";
import { findEslint } from "../../eslint/index.js";
import { findPackage, FindRulesError, firstLineOf, unique, type Context } from "../../shared/index.js";
import { commentFindings, crashFindings, lintRuns, runsOf } from "./lint.js";
import { outcomeOf, refusedScripts, stoppedBy } from "./outcome.js";
import { enabledRulesByPackage, installedIn, loadedPackages, unmetRanges } from "./packages.js";
import type { Installed, SideAudit, SideInput, SideMessage, SideReport } from "./types.js";

function assertEslintIsInstalled({ members }: SideInput, context: Context): void {
  const lookIn = [context.cwd, ...members];
  if (!lookIn.some((directory) => findPackage("eslint", directory) !== undefined))
    throw new FindRulesError("ESLint is not installed in this project. Install the project's packages first.");
  // It refuses a version that it cannot audit.
  findEslint(lookIn);
}

/** A config that does not load is a result. A failure of ours is none, unless Node is too old for ESLint itself. */
function reportOfFailure(error: unknown, installed: Installed[]): SideReport {
  const unmet = unmetRanges(installed, []);
  const isNodeTooOld = unmet.some((each) => each.package === "eslint" && each.peer === "node");
  if (error instanceof NoConfigError || !(error instanceof FindRulesError || isNodeTooOld)) throw error;
  return {
    loadFailure: firstLineOf(error),
    loaded: [],
    configFiles: [],
    installed,
    unmet,
    configs: [],
    findings: [],
    enabledRules: {},
    throwing: [],
    notRun: [],
    linted: null,
    outcome: stoppedBy(["the config does not load"]),
  };
}

function rulesOf(problems: readonly Problem[], ...codes: Problem["code"][]): string[] {
  return problems.flatMap(({ code, rule }) => (rule !== null && codes.includes(code) ? rule : []));
}

/** Runs `check`, takes a snapshot and lints the files, all from one load of the configs. */
export async function examine(
  input: SideInput,
  context: Context,
  send: (message: SideMessage) => void,
): Promise<SideReport> {
  assertEslintIsInstalled(input, context);
  const installed = installedIn(input.members);
  let audited: Traced[];
  let checked: Problem[];
  try {
    ({ audited, problems: checked } = await auditConfigs({ ...input.options, entry: "never" }, context));
  } catch (error) {
    return reportOfFailure(error, installed);
  }
  const loaded = loadedPackages(audited, installed);
  const configFiles = unique(audited.flatMap(({ config, origins }) => [config.opened.source.file, ...origins.files]));
  const audit: SideAudit = { loadFailure: null, loaded, configFiles, installed, unmet: unmetRanges(installed, loaded) };
  send({ audit });

  const configs = audited.map(({ config }) => snapshotOf(config, context));
  const runs = runsOf(audited);
  const problems = [...checked, ...refusedScripts(runs)];
  const results = await lintRuns(runs, !input.lintsFiles, (progress) => send({ progress }));
  const known = rulesOf(problems, "cannot-lint");
  const crashes = results.flatMap((run) => crashFindings(run, context));
  const throwing = unique([...known, ...crashes.flatMap(({ rule }) => rule ?? [])]);
  const hasRefusal = problems.some(({ code, rule }) => code === "cannot-lint" && rule === null);
  const files = results.flatMap((run) => run.files);
  return {
    ...audit,
    configs,
    findings: [
      ...toFindings(problems, {}, context),
      ...crashes.filter(({ rule }) => (rule === null ? !hasRefusal : !known.includes(rule))),
      ...results.flatMap((run) => commentFindings(run, context)),
    ],
    enabledRules: enabledRulesByPackage(audited.map(({ config }) => config)),
    throwing,
    notRun: [...throwing, ...rulesOf(problems, "unknown-rule", "invalid-options")],
    linted: input.lintsFiles ? files.map(({ file, linted }) => [context.show(file), linted]) : null,
    outcome: await outcomeOf(results, problems, input.lintsFiles, context),
  };
}
