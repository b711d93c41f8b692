import {
  findProblems,
  scopesWithWishes,
  selectProblems,
  toFindings,
  validateSeverities,
  type Finding,
  type FindingOptions,
  type Problem,
} from "../audit/index.js";
import { readConventions, resolveAll, trace, type Traced } from "../config/index.js";
import { proposeRepairs, toEdit, type Edit, type FileChange, type Proposal } from "../edit/index.js";
import { createContext, inFreshThread, type Context, type Task } from "../shared/index.js";
import { apply } from "./apply.js";
import {
  configArguments,
  forThread,
  VERSION,
  type ConfigOptions,
  type EditOptions,
  type Versioned,
} from "./options.js";

export interface CheckOptions extends ConfigOptions, FindingOptions, EditOptions {
  /** Make the repairs that can be proved safe. */
  fix?: boolean;
}

export interface FindingsResult extends Versioned {
  /** After a fix: those that are left. */
  findings: Finding[];
  /** With `fix`: the findings that were repaired, or would be in a dry run, and the edits. */
  fixed?: Finding[];
  edits?: Edit[];
}

export interface Plan {
  findings: Finding[];
  proposal?: Proposal;
}

/** A repair can bring another to light, as when a renamed rule turns out to be a repeat. */
const MOST_ROUNDS = 6;

export async function problemsOf(
  audited: readonly Traced[],
  options: FindingOptions,
  context: Context,
): Promise<Problem[]> {
  const inputs = [];
  const configs = audited.map(({ config }) => config);
  for (const traced of audited) {
    // Prettier takes long to load, so it is asked only where its answer can make a finding.
    const scopes = options.severity?.conflict === "off" ? [] : scopesWithWishes(traced.config);
    inputs.push({ ...traced, conventions: await readConventions(traced.config, scopes, configs, context) });
  }
  return selectProblems(findProblems(inputs, options), options);
}

/** `spared` are the rules whose repairs ESLint has objected to; `null` stands for all. */
async function plan(options: CheckOptions, spared: readonly (string | null)[], context: Context): Promise<Plan> {
  const audited = await trace(
    await resolveAll(configArguments(options), { ...options, thorough: true }, context),
    context,
  );
  const isSpared = ({ rule, repairs }: Problem): boolean =>
    [null, rule, ...repairs.flatMap(({ renameTo }) => renameTo ?? [])].some((name) => spared.includes(name));
  const problems = (await problemsOf(audited, options, context)).map((problem) =>
    isSpared(problem) ? { ...problem, repairs: [] } : problem,
  );
  const findings = toFindings(problems, options, context);
  if (!options.fix && !options.dryRun) return { findings };
  return {
    findings,
    proposal: await proposeRepairs(
      problems.flatMap(({ repairs }) => repairs),
      audited,
      context,
    ),
  };
}

/** Once a config has been edited, only a new thread can load it with all that it imports. */
export const planCheck: Task<{ options: CheckOptions; spared: (string | null)[] }, Plan> = {
  name: "planCheck",
  run: ({ options, spared }) => plan(options, spared, createContext(options)),
};

/** Finds what is wrong with a config, without reading any source code. */
export async function check(options: CheckOptions = {}): Promise<FindingsResult> {
  const context = createContext(options);
  validateSeverities(options);
  let current = await plan(options, [], context);
  const fixable = (): Finding[] => current.findings.filter((finding) => finding.fixable);
  if (!current.proposal) return { version: VERSION, findings: current.findings };
  if (options.dryRun) {
    return {
      version: VERSION,
      findings: current.findings,
      fixed: fixable(),
      edits: current.proposal.changes.map((change) => toEdit(change, context)),
    };
  }

  const { config, export: member, flatConfig, entry, severity, exclude } = options;
  const input = {
    options: { ...forThread(context), config, export: member, flatConfig, entry, severity, exclude, fix: true },
    spared: [] as (string | null)[],
  };
  const fixed: Finding[] = [];
  const changes = new Map<string, FileChange>();
  for (let round = 0; round < MOST_ROUNDS && current.proposal?.changes.length; round++) {
    const [proposal, attempted] = [current.proposal, fixable()];
    const objection = await apply(proposal, context, async (thread) => {
      current = await thread.run(planCheck, input);
      return undefined;
    });
    if (objection) {
      context.note(`A fix was undone, since ${objection.reason}. Make that change by hand.`);
      const isNews = objection.rules.some((rule) => !input.spared.includes(rule));
      input.spared.push(...(isNews ? objection.rules : [null]));
      current = await inFreshThread((thread) => thread.run(planCheck, input));
      continue;
    }
    fixed.push(...attempted);
    for (const change of proposal.changes)
      changes.set(change.file, { ...change, before: changes.get(change.file)?.before ?? change.before });
  }
  return {
    version: VERSION,
    findings: current.findings,
    fixed,
    edits: [...changes.values()].map((change) => toEdit(change, context)),
  };
}
