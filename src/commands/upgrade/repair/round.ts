// One round of repairs, in a process that has loaded the copy as it is now.
import type { ConfigWithOrigins } from "../../../core/config/index.js";
import type { Problem } from "../../../core/finding/index.js";
import { ruleOfMessage } from "../../../core/lint/index.js";
import { FindRulesError, firstLineOf, groupBy, plural, type Context } from "../../../core/util/index.js";
import { auditConfigs } from "../../../findings/audit-configs.js";
import { cannotLint } from "../../../findings/cannot-lint/index.js";
import { examine, type Examined } from "../side/examine.js";
import type { SideInput, SideMessage } from "../side/types.js";
import { repairComments } from "./steps/comments.js";
import { repairThrowing } from "./steps/compat.js";
import { repairCode } from "./steps/debt.js";
import { repairFlags } from "./steps/flags.js";
import { closeGaps, layOutMigrated } from "./steps/gaps.js";
import { migrate } from "./steps/migrate.js";
import { repairPresets } from "./steps/presets.js";
import { repairRules } from "./steps/rules.js";
import type { Done, Note, Round, RoundInput } from "./types.js";
import { Work } from "./work.js";

type Steps = Record<string, (work: Work) => void | Promise<void>>;

/** Makes the first step that has not been made, and that finds something to do. */
async function firstOf(
  steps: Steps,
  configs: readonly ConfigWithOrigins[],
  input: RoundInput,
  context: Context,
): Promise<Done | undefined> {
  for (const [name, step] of Object.entries(steps)) {
    const work = new Work(name, input, context);
    if (work.earlier(name)) continue;
    await step(work);
    if (!work.isIdle) return work.finish(configs);
  }
  return undefined;
}

function stepsOfConfig(configs: readonly ConfigWithOrigins[], problems: readonly Problem[]): Steps {
  const thrownIn = ({ config }: ConfigWithOrigins): { rule: string; message: string }[] =>
    problems.flatMap((each) => {
      if (!cannotLint.is(each) || each.config !== config) return [];
      const { failure, stopsToday } = each.data;
      return stopsToday && failure.why === "throws" ? { rule: each.rule ?? "", message: failure.message } : [];
    });
  return {
    flags: (work) => repairFlags(configs, work),
    gaps: (work) => closeGaps(configs, work),
    rules: (work) => repairRules(configs, problems, work),
    compat: (work) =>
      configs.forEach((configWithOrigins) => repairThrowing(configWithOrigins, thrownIn(configWithOrigins), work)),
    comments: (work) => repairComments(configs, work),
    layout: (work) => layOutMigrated(configs, work),
  };
}

function stepsAfterLint({ configs, results, ran = [] }: Examined): Steps {
  return {
    crashes(work) {
      for (const each of results) {
        const crashes = each.files.flatMap(({ linted }) => linted.crashes);
        repairThrowing(
          each,
          crashes.map(({ rule, message }) => ({ rule: rule ?? "", message })),
          work,
        );
      }
    },
    code(work) {
      if (ran.every(({ files }) => files)) repairCode(configs, ran, work);
    },
  };
}

/** What still fails the lint, each with its place. */
function leftIn({ report, ran = [] }: Examined, context: Context): Note[] {
  const nowhere = { file: null, line: null, column: null };
  if (report.outcome.verdict !== "fails") return [];
  if (report.loadFailure !== null) return [{ ...nowhere, message: report.loadFailure }];
  const errors = ran.flatMap(({ files = [] }) =>
    files.flatMap(({ filePath, messages }) =>
      messages.filter(({ severity }) => severity === 2).map((each) => ({ ...each, filePath })),
    ),
  );
  const ofCode = [...groupBy(errors, ruleOfMessage)].flatMap(([rule, alike]) =>
    alike.slice(0, 1).map(({ filePath, line = null, column = null, message }) => ({
      file: context.show(filePath),
      line,
      column,
      message: `${plural(alike.length, "error")} of ${rule}: ${firstLineOf(message)}`,
    })),
  );
  const isStopped = ran.some(({ files }) => !files);
  const stopping = report.findings.filter(({ consequence }) => isStopped && consequence === "stops");
  const left = [...stopping.map(({ file, line, column, message }) => ({ file, line, column, message })), ...ofCode];
  return left.length > 0 ? left : report.outcome.reasons.map((message) => ({ ...nowhere, message }));
}

export async function repairRound(
  side: SideInput,
  input: RoundInput,
  context: Context,
  send: (message: SideMessage) => void,
): Promise<Round> {
  const migration = await firstOf({ migration: (work) => migrate(side.temporary, work) }, [], input, context);
  if (migration) return { done: migration };
  const loaded = await auditConfigs({ ...side.options, entry: "never" }, context).catch((error: unknown) => {
    if (error instanceof FindRulesError) return undefined;
    throw error;
  });
  const isRefused = loaded?.configs.some(({ config }) => config.refused.length > 0) ?? true;
  const ofConfig =
    (isRefused ? await firstOf({ presets: repairPresets }, [], input, context) : undefined) ??
    (loaded && (await firstOf(stepsOfConfig(loaded.configs, loaded.problems), loaded.configs, input, context)));
  if (ofConfig) return { done: ofConfig };

  const examined = await examine(side, context, send, loaded);
  const fails = examined.report.outcome.verdict === "fails";
  const done = fails ? await firstOf(stepsAfterLint(examined), examined.configs, input, context) : undefined;
  return done ? { done } : { report: examined.report, left: leftIn(examined, context) };
}
