import {
  compileGlob,
  describeSamples,
  type Conventions,
  type ResolvedConfig,
  type Sample,
  type Scope,
  type Setting,
  type Traced,
} from "../../config/index.js";
import { isStyleRule } from "../../knowledge/index.js";
import { cached, type Context } from "../../shared/index.js";
import { enabledIn, rivalsOf, ScopeRules, type Clash } from "./clashes.js";
import { findFights } from "./fights.js";
import { findPrettierConflicts } from "./prettier-preset.js";
import type { Problem } from "./problem.js";
import { joinExtensions } from "./words.js";

interface Conflict {
  setting: Setting;
  other: Setting | undefined;
  clash: Clash;
  scopes: Set<Scope>;
  /** With another tool: where it wants otherwise, and all that it was asked about in those scopes. */
  samples: Set<Sample>;
  compared: Set<Sample>;
}

/** Another tool's files and overrides may limit a conflict to a part of its scopes. */
function globsOf({ scopes, samples, compared }: Conflict, config: ResolvedConfig): string[] {
  const spared = [...compared].filter((sample) => !samples.has(sample));
  if (spared.length === 0) return config.describe([...scopes]);
  const globs = describeSamples([...samples], false);
  const covers = (some: readonly string[], { path }: Sample): boolean =>
    some.some((glob) => compileGlob(glob).match(path));
  const exceptions = describeSamples(
    spared.filter((sample) => covers(globs, sample)),
    false,
  );
  const exact = exceptions.filter((glob) => ![...samples].some((sample) => covers([glob], sample)));
  return joinExtensions([...globs, ...exact.map((glob) => `!${glob}`)]);
}

function findClashes({ config, origins }: Traced, conventions: Conventions): Problem[] {
  const found = new Map<string, Conflict>();
  const suspects = enabledIn(config).filter(
    (rule) => isStyleRule(rule) || (rule.plugin === null && rivalsOf(rule, config).length > 0),
  );
  for (const scope of config.scopes.filter(({ speculative }) => !speculative)) {
    const rules = new ScopeRules(config, scope, conventions);
    const winner = (id: string): Setting | undefined => config.settingsIn(scope, id).at(-1);
    for (const { rule, options } of suspects.flatMap(({ id }) => rules.active(id) ?? [])) {
      const setting = winner(rule.id);
      for (const clash of rules.clashesOf(rule, options)) {
        if (!setting || (clash.kind === "extension" && rule.plugin !== null)) continue;
        const other = clash.kind === "extension" || clash.isRule ? winner(clash.other) : undefined;
        const sides = [
          `${rule.id} ${setting.layer.index}`,
          `${clash.other} ${other?.layer.index ?? (clash.kind === "preference" ? clash.theirs.wants : "")}`,
        ];
        const conflict = cached(found, sides.sort().join(), (): Conflict => ({
          setting,
          other,
          clash,
          scopes: new Set(),
          samples: new Set(),
          compared: new Set(),
        }));
        const part = clash.kind === "preference" ? clash.part : undefined;
        if (part) conflict.samples.add(part.sample);
        if (part && !conflict.scopes.has(scope))
          for (const { sample } of rules.partsFor(rule)) conflict.compared.add(sample);
        conflict.scopes.add(scope);
      }
    }
  }

  return [...found.values()].map((conflict): Problem => {
    const { setting, other, clash } = conflict;
    const mine = origins.setting(setting);
    const theirs = other && origins.setting(other);
    // The finding stands where the project can act on it.
    const swaps = !mine.own && theirs?.own === true;
    const common = {
      code: "conflict" as const,
      config,
      rule: setting.rule,
      author: swaps ? theirs : mine,
      repairs: [],
      files: globsOf(conflict, config),
    };
    const author = swaps ? mine : theirs;
    if (clash.kind === "extension") return { ...common, extension: clash.other, extensionAuthor: theirs };
    const { preference } = clash.mine;
    return swaps
      ? {
          ...common,
          rule: clash.other,
          preference,
          wants: clash.theirs.wants,
          other: { name: setting.rule, wants: clash.mine.wants, author },
        }
      : {
          ...common,
          preference,
          wants: clash.mine.wants,
          other: { name: clash.other, wants: clash.theirs.wants, author },
        };
  });
}

export async function findConflicts(
  audited: readonly (Traced & { conventions: Conventions })[],
  context: Context,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const traced of audited) {
    const clashes = findClashes(traced, traced.conventions);
    const withPrettier = await findPrettierConflicts(traced, traced.conventions, clashes, context);
    problems.push(...clashes, ...withPrettier, ...findFights(traced));
  }
  return problems;
}
