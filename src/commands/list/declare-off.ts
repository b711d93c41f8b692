import fs from "node:fs";
import path from "node:path";
import {
  isMainEntry,
  PublishedFiles,
  resolve,
  addOrigins,
  loadOtherEntries,
  type LocateOptions,
  type ResolvedConfig,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import {
  apply,
  proposeAdditions,
  toEdit,
  undoneAddition,
  wouldTurnOnTypes,
  type Addition,
  type Adoption,
  type Edit,
  type EditContext,
} from "../../core/edit/index.js";
import {
  FindRulesError,
  installedPackageOf,
  isFile,
  truncateList,
  unique,
  type Context,
} from "../../core/util/index.js";
import { Homes } from "./homes.js";

interface UnusedRules {
  config: ResolvedConfig;
  rules: readonly string[];
}

export interface DeclareOptions extends LocateOptions {
  dryRun?: boolean;
  into?: string;
}

async function traceWhole(unused: readonly UnusedRules[], context: Context): Promise<ConfigWithOrigins[]> {
  const beside = unused.map(({ config }) => config.opened);
  const whole: ResolvedConfig[] = [];
  for (const { config } of unused) {
    if (installedPackageOf(config.opened.source.file) !== null)
      throw new FindRulesError(`${config.name} is installed in node_modules, and is never edited.`);
    // The lists may have been narrowed, and an edit must know every scope.
    whole.push(await resolve(config.opened, { thorough: true, beside }, context));
  }
  return addOrigins(whole, context);
}

function chosenFile(into: string, configs: readonly ConfigWithOrigins[], context: Context): string {
  const target = path.resolve(context.cwd, into);
  const realPath = isFile(target) ? fs.realpathSync(target) : undefined;
  const file = configs.flatMap(({ origins }) => [...origins.files]).find((each) => fs.realpathSync(each) === realPath);
  if (file === undefined) throw new FindRulesError(`--into takes a file of the config, and ${into} is not one.`);
  return file;
}

/** Whether the declaration for an earlier config settles a rule for this one too. */
function isDeclaredAlready(
  rule: string,
  configWithOrigins: ConfigWithOrigins,
  earlier: readonly Adoption[],
  homes: Homes,
): boolean {
  const { packageRoot } = configWithOrigins.config.opened.source;
  const ofPackage = earlier.filter(
    ({ config }) => packageRoot !== undefined && config.opened.source.packageRoot === packageRoot,
  );
  // In a package without a main entry, a rule is no longer unused once any entry sets it.
  const isOneEnough = !ofPackage.some(({ config }) => isMainEntry(config.opened.source));
  return earlier.some((adoption) => {
    const addition = adoption.additions.find((each) => each.rule === rule);
    const home = addition?.among?.[0]?.parent;
    if (home && homes.isPartOf(configWithOrigins, home)) return true;
    return addition !== undefined && isOneEnough && ofPackage.includes(adoption);
  });
}

/** Declares each config's rules as "off", beside the rules of the same plugin or else where that is loaded. */
export async function declareOff(
  unused: readonly UnusedRules[],
  options: DeclareOptions,
  context: EditContext,
): Promise<{ declared: string[][]; edits: Edit[] }> {
  const configs = await traceWhole(unused, context);
  const otherEntries = await loadOtherEntries(configs, options, context);
  const affected = [...configs, ...otherEntries];
  const into = options.into === undefined ? undefined : chosenFile(options.into, configs, context);
  const published = new PublishedFiles(affected);
  const homes = new Homes(affected, published, into);

  const adoptions: Adoption[] = [];
  const byHand: string[] = [];
  for (const [at, configWithOrigins] of configs.entries()) {
    const { config } = configWithOrigins;
    const { config: listed = config, rules = [] } = unused[at] ?? {};
    const parents = unused.filter((other) => config.layersFrom(other.config).length > 0);
    const open = rules.filter(
      (rule) =>
        config.statusOf(rule) === "omitted" &&
        !parents.some((parent) => parent.rules.includes(rule)) &&
        !isDeclaredAlready(rule, configWithOrigins, adoptions, homes),
    );
    const { file } = config.opened.source;
    const takesNewLayer = !published.isBuilt(file) && (into === undefined || into === file);
    const additions: Addition[] = [];
    for (const id of open) {
      const rule = config.rules.get(id);
      const among =
        rule && !wouldTurnOnTypes([id], config) ? homes.neighboursFor(rule, configWithOrigins, listed) : undefined;
      const scopes = config.scopes.filter((scope) => scope.rule(id));
      if (among || takesNewLayer) additions.push({ rule: id, value: { severity: "off", options: [] }, scopes, among });
      else byHand.push(id);
    }
    adoptions.push({ ...configWithOrigins, additions });
  }

  const bystanders = otherEntries.map((configWithOrigins) => ({ ...configWithOrigins, additions: [] }));
  const proposal = await proposeAdditions([...adoptions, ...bystanders], context);
  const placed = adoptions.flatMap(({ additions }) => additions).filter((each) => !proposal.unplaced.includes(each));
  const left = unique([
    ...byHand.filter((id) => !placed.some(({ rule }) => rule === id)),
    ...proposal.unplaced.map(({ rule }) => rule),
  ]);
  if (left.length > 0) {
    const isBuilt = configs.some(({ config }) => published.isBuilt(config.opened.source.file));
    const place = options.into === undefined ? "no place" : `no place in ${options.into}`;
    const reason = isBuilt
      ? "Git ignores the config's files, which a build would write again."
      : `The config has ${place} where rules can be added safely.`;
    context.note(`${reason} Add these as "off" by hand: ${truncateList(left, 10)}.`);
  }
  if (!options.dryRun && proposal.changes.length > 0) {
    const objection = await apply(proposal, context);
    if (objection) throw undoneAddition(objection);
  }
  return {
    declared: unused.map(({ rules }) => rules.filter((rule) => !left.includes(rule))),
    edits: proposal.changes.map((change) => toEdit(change, context)),
  };
}
