import fs from "node:fs";
import path from "node:path";
import { commandsOfProject, NoConfigError, type ConfigWithOrigins } from "../../../core/config/index.js";
import {
  findEslint,
  suppressionsFileOf,
  UnsupportedEslintError,
  type LintCommand,
} from "../../../core/eslint/index.js";
import type { FindingDefinition, Problem } from "../../../core/finding/index.js";
import { toReported, type Linted } from "../../../core/lint/index.js";
import {
  enabledRulesByPackage,
  installedIn,
  loadedPackages,
  unmetRanges,
  type Installed,
} from "../../../core/scratch/index.js";
import {
  findPackage,
  FindRulesError,
  firstLineOf,
  toArray,
  unique,
  uniqueBy,
  type Context,
} from "../../../core/util/index.js";
import { auditConfigs } from "../../../findings/audit-configs.js";
import { cannotLint } from "../../../findings/cannot-lint/index.js";
import { deprecated } from "../../../findings/deprecated/index.js";
import { toFindings } from "../../../findings/index.js";
import { invalidOptions } from "../../../findings/invalid-options.js";
import { undeclaredPackage } from "../../../findings/undeclared-package.js";
import { unknownRule } from "../../../findings/unknown-rule.js";
import { snapshotOf } from "../../snapshot/snapshot.js";
import { commentFindings, crashFindings, lintConfigs, type LintedConfig } from "./lint.js";
import { outcomeOf, outcomeWithoutLint, stoppedBy } from "./outcome.js";
import { runCommand, type CommandResult } from "./run-command.js";
import type { SideAudit, SideInput, SideMessage, SideReport } from "./types.js";
import { unneededDirectories } from "./unneeded.js";

function assertEslintIsInstalled({ members }: SideInput, context: Context): void {
  const lookIn = [context.cwd, ...members];
  if (!lookIn.some((directory) => findPackage("eslint", directory) !== undefined))
    throw new FindRulesError("ESLint is not installed in this project. Install the project's packages first.");
  // It refuses a version that it cannot audit.
  findEslint(lookIn).assertSupported();
}

/** A config that does not load is a result. A failure of ours is none, unless Node is too old for ESLint itself. */
function reportOfFailure(error: unknown, installed: Installed[]): SideReport {
  const unmet = unmetRanges(installed, []);
  const isNodeTooOld = unmet.some((each) => each.package === "eslint" && each.peer === "node");
  if (error instanceof UnsupportedEslintError) throw error;
  if (error instanceof NoConfigError || !(error instanceof FindRulesError || isNodeTooOld)) throw error;
  const details = error instanceof FindRulesError ? error.details : {};
  return {
    loadFailure: firstLineOf(error),
    failedConfig: details.code === "cannot-load" ? details.file : undefined,
    loaded: [],
    configFiles: [],
    installed,
    unmet,
    undeclared: [],
    unneeded: [],
    configs: [],
    findings: [],
    enabledRules: {},
    successors: {},
    throwing: [],
    notRun: [],
    linted: null,
    outcome: stoppedBy(["the config does not load"]),
  };
}

function rulesOf(problems: readonly Problem[], ...definitions: FindingDefinition[]): string[] {
  return problems.flatMap(({ definition, rule }) => (rule !== null && definitions.includes(definition) ? rule : []));
}

/** ESLint's command line cannot take one member of a module, so it gets a config that is just that. */
function forMember(command: LintCommand, member: string, temporary: string): LintCommand {
  const { config } = command.invocation;
  if (config === undefined) return command;
  const file = path.join(fs.mkdtempSync(path.join(temporary, "config-")), "config.cjs");
  const load = `require(${JSON.stringify(config)})`;
  const pick = `(from) => ${JSON.stringify(member.split("."))}.reduce((value, key) => value?.[key], from)`;
  fs.writeFileSync(file, `const pick = ${pick};\nmodule.exports = pick(${load}) ?? pick(${load}.default);\n`);
  return { ...command, args: [...command.args, `--config=${file}`] };
}

/** In a directory, ESLint names the suppressions by a hash of where it runs. The copy holds them under the project's. */
function withRealSuppressions(command: LintCommand, { options, realCwd }: SideInput): LintCommand {
  const { cwd, suppressionsLocation: location } = command.invocation;
  const eslint = findEslint([cwd, options.cwd]);
  const real = path.resolve(realCwd, path.relative(options.cwd, cwd));
  const [here, there] = [cwd, real].map((each) => location && suppressionsFileOf(eslint, each, location));
  if (!here || !there || path.basename(here) === path.basename(there)) return command;
  const suppressionsLocation = path.join(path.dirname(here), path.basename(there));
  const args = [...command.args, `--suppressions-location=${suppressionsLocation}`];
  return { ...command, args, invocation: { ...command.invocation, suppressionsLocation } };
}

async function runAll(commands: readonly LintCommand[], input: SideInput, context: Context): Promise<CommandResult[]> {
  const { options, temporary } = input;
  const results: CommandResult[] = [];
  for (const command of commands) {
    const { cwd, config } = command.invocation;
    const isPlain = command.origin.file === cwd && config === undefined;
    if (isPlain)
      context.note(
        `No script says how ESLint is run, so the verdict is that of \`eslint .\` in ${cwd === context.cwd ? "this directory" : context.show(cwd)}.`,
      );
    const [member] = toArray(options.export);
    const runnable =
      member === undefined ? withRealSuppressions(command, input) : forMember(command, member, temporary);
    results.push({ ...(await runCommand(runnable, findEslint([cwd, context.cwd]), temporary)), command });
  }
  return results;
}

/** A command lints what it names, also in a hidden directory, where no config looks. */
function namedFiles(ran: readonly CommandResult[], known: LintedConfig["files"]): { file: string; linted: Linted }[] {
  const names = new Set(known.map(({ file }) => file));
  return uniqueBy(
    ran.flatMap(({ files = [] }) => files),
    ({ filePath }) => filePath,
  )
    .filter(
      ({ filePath, messages }) =>
        !names.has(filePath) && !messages.some(({ message }) => message.startsWith("File ignored")),
    )
    .map(({ filePath, messages }) => ({ file: filePath, linted: { reported: messages.map(toReported), crashes: [] } }));
}

export interface Examined {
  report: SideReport;
  configs: ConfigWithOrigins[];
  results: LintedConfig[];
  ran?: CommandResult[];
}

/** Runs `check`, unless that is `known`, and takes a snapshot, while the commands of the lint run. */
export async function examine(
  input: SideInput,
  context: Context,
  send: (message: SideMessage) => void,
  known?: { configs: ConfigWithOrigins[]; problems: Problem[] },
): Promise<Examined> {
  assertEslintIsInstalled(input, context);
  const installed = installedIn(input.members);
  let configs: ConfigWithOrigins[];
  let problems: Problem[];
  let running: Promise<CommandResult[]> | undefined;
  try {
    const options = { ...input.options, entry: "never" } as const;
    if (input.lintsFiles) running = runAll(await commandsOfProject(options.config, options, context), input, context);
    ({ configs, problems } = known ?? (await auditConfigs(options, context)));
  } catch (error) {
    return { report: reportOfFailure(error, installed), configs: [], results: [] };
  }
  const loaded = loadedPackages(configs, installed);
  const configFiles = unique(configs.flatMap(({ config, origins }) => [config.opened.source.file, ...origins.files]));
  const resolved = configs.map(({ config }) => config);
  const audit: SideAudit = {
    loadFailure: null,
    loaded,
    configFiles,
    installed,
    unmet: unmetRanges(installed, loaded),
    undeclared: problems.flatMap((each) =>
      undeclaredPackage.is(each) ? { name: each.data.name, version: each.data.version } : [],
    ),
    unneeded: context.cwd === input.realCwd ? unneededDirectories(input.members, resolved, configFiles) : [],
  };
  send({ audit });

  const snapshots = resolved.map((config) => snapshotOf(config, context));
  const ran = await running;
  // Under eslintrc, ESLint reports a rule that does not exist as a problem of each file.
  const usable = ran?.filter(() => rulesOf(problems, unknownRule).length === 0);
  const results = await lintConfigs(configs, usable, (progress) => send({ progress }));
  const sampled = rulesOf(problems, cannotLint);
  const crashes = results.flatMap((each) => crashFindings(each, context));
  const throwing = unique([...sampled, ...crashes.flatMap(({ rule }) => rule ?? [])]);
  const hasRefusal = problems.some((problem) => cannotLint.is(problem) && problem.rule === null);
  const files = results.flatMap((each) => each.files);
  const written = ran?.filter(({ command }) => command.standsFor === undefined) ?? [];
  const hasStandIns = written.length > 0 && written.length !== ran?.length;
  const report: SideReport = {
    ...audit,
    ...(hasStandIns && { outcomeOfWritten: await outcomeOf(written, results, problems, context) }),
    configs: snapshots,
    findings: [
      ...toFindings(problems, {}, context),
      ...crashes.filter(({ rule }) => (rule === null ? !hasRefusal : !sampled.includes(rule))),
      ...results.flatMap((each) => commentFindings(each, context)),
    ],
    enabledRules: enabledRulesByPackage(resolved),
    successors: Object.fromEntries(
      problems.flatMap((each) => (deprecated.is(each) ? [[each.rule ?? "", each.data.replacements]] : [])),
    ),
    throwing,
    notRun: [...throwing, ...rulesOf(problems, unknownRule, invalidOptions)],
    linted: input.lintsFiles
      ? [...files, ...namedFiles(ran ?? [], files)].map(({ file, linted }) => [context.show(file), linted])
      : null,
    outcome: await (ran ? outcomeOf(ran, results, problems, context) : outcomeWithoutLint(results, problems)),
  };
  return { report, configs, results, ran };
}
