import {
  authorOf,
  isMember,
  possibleStacks,
  UNKNOWABLE,
  valueWithout,
  type Handle,
  type Problem,
  type Use,
} from "../../audit/index.js";
import type { ResolvedConfig } from "../../config/index.js";
import { areOpposites } from "../../knowledge/index.js";
import { compareText, isOn, isSameValue, type Context, type RuleValue } from "../../shared/index.js";
import type { Surroundings } from "../surroundings.js";
import { compareValues } from "./direction.js";
import type { Evidence, Question } from "./evidence.js";

/** An exception is broad if it governs at least `files`, and at most this share and number of them need it. */
const BROAD = { files: 5, share: 0.25, needing: 10 };

export interface Assessment {
  problems: Problem[];
  /** Exceptions that could not be proved needless, each with the reason. */
  unproved: { handle: Handle; use: Use; reason: string }[];
  /** The files whose rules change if the needless exceptions go. */
  affected: Set<string>;
}

interface Effect extends Question {
  without: RuleValue;
  wasOn: boolean;
  /** Only the names of the options suggest that the setting is laxer. */
  isGuess: boolean;
}

/**
 * Removing `eqeqeq: "off"` for `test/**` uncovers the `"error"` of an earlier layer: one effect for each scope of tests.
 * `undefined` unless all that the removal does is to make a rule stricter.
 */
function effectsOf(handle: Handle, uses: readonly Use[], removed: ReadonlySet<Handle>): Effect[] | undefined {
  const more = new Set([...removed, handle]);
  const effects: Effect[] = [];
  for (const use of uses) {
    const { config, origins, setting } = use;
    const rule = config.rules.get(setting.rule);
    const stacks = possibleStacks(use);
    if (!rule || !stacks) return undefined;
    for (const stack of stacks) {
      const withIt = valueWithout(stack, origins, removed);
      const without = valueWithout(stack, origins, more);
      if (withIt === UNKNOWABLE || without === UNKNOWABLE) return undefined;
      if (isSameValue(withIt, without)) continue;
      const { direction, basis } = compareValues(rule, withIt, without, config.eslint);
      if (direction === "other") return undefined;
      const isGuess = basis === "guessed";
      if ((direction === "same" && !isGuess) || !isOn(without)) continue;
      const real = config
        .stacksOf(rule.id)
        .find(({ settings }) => settings.length === stack.length && settings.every((each, at) => each === stack[at]));
      for (const scope of real?.scopes ?? []) {
        // Without its plugin, or in another language, the rule could not run at all.
        if (!scope.rule(rule.id) && config.opened.format === "flat" && !scope.speculative) return undefined;
        effects.push({ rule, options: without.options, config, scope, without, wasOn: isOn(withIt), isGuess });
      }
    }
  }
  return effects;
}

/** An exception that makes rules less strict, with what the linting found in its files. */
interface Tried {
  /** The first of its uses, and the value that its removal would uncover first. */
  use: Use;
  without: RuleValue;
  files: string[];
  /** The files that have violations without it. */
  needing: { file: string; violations: number }[];
  doubt: string | undefined;
}

function isBroad({ files, needing }: Tried): boolean {
  return files.length >= BROAD.files && needing.length <= Math.min(BROAD.needing, files.length * BROAD.share);
}

/** `undefined` if there is nothing to try, or the evidence has yet to be gathered. */
function tryWithout(use: Use | undefined, effects: Effect[], evidence: Evidence, context: Context): Tried | undefined {
  const [first] = effects;
  if (!use || !first) return undefined;
  const answers = effects.map((effect) => evidence.ask(effect));
  if (!answers.every((answer) => answer !== undefined)) return undefined;

  const counts = new Map<string, number>();
  for (const [file, violations] of answers.flatMap(({ files }) => [...files]))
    counts.set(file, (counts.get(file) ?? 0) + violations);
  const needing = [...counts]
    .filter(([, violations]) => violations > 0)
    .map(([file, violations]) => ({ file: context.show(file), violations }))
    .sort((a, b) => compareText(a.file, b.file));
  const doubt = answers.find((answer) => answer.doubt)?.doubt;
  return { use, without: first.without, files: [...counts.keys()], needing, doubt };
}

/** Whether it would turn on a rule that conflicts with the config, or with one that another removal turns on. */
function bringsConflict(effect: Effect, earlier: readonly Effect[], surroundings: Surroundings): boolean {
  const { rule, options, scope, wasOn } = effect;
  if (wasOn) return false;
  if (surroundings.clashes(rule, options, scope)) return true;
  return earlier
    .filter((other) => other.scope === scope)
    .some(
      (other) =>
        areOpposites(rule, other.rule) ||
        surroundings.of(scope).between(rule, options, other.rule, other.options).length > 0,
    );
}

/**
 * `"no-var": "off"` for `test/**` is needless if no test has a `var`, and broad if only one of forty has.
 * The exceptions are taken in order, each given that the needless ones before it are gone, until no more go.
 */
export function assessOverrides(
  handles: ReadonlyMap<Handle, Use[]>,
  evidence: Evidence,
  surroundingsOf: (config: ResolvedConfig) => Surroundings,
  context: Context,
): Assessment {
  // A computed setting stays until someone edits the code, so nothing else may count on its absence: those come last.
  const written = [...handles].filter(([handle]) => isMember(handle));
  const computed = [...handles].filter(([handle]) => !isMember(handle));
  const removed = new Set<Handle>();
  const uncovered: Effect[] = [];
  const needless: Problem[] = [];
  const affected = new Set<string>();

  for (;;) {
    const staying: Problem[] = [];
    const unproved: Assessment["unproved"] = [];
    const removedBefore = removed.size;
    for (const [handle, uses] of [...written, ...computed]) {
      if (removed.has(handle)) continue;
      const effects = effectsOf(handle, uses, removed) ?? [];
      if (effects.some((effect) => bringsConflict(effect, uncovered, surroundingsOf(effect.config)))) continue;
      const tried = tryWithout(uses[0], effects, evidence, context);
      if (!tried) continue;

      const { use, without, files, needing, doubt } = tried;
      const isGuess = effects.some((effect) => effect.isGuess);
      const isNeedless = needing.length === 0 && files.length > 0;
      const author = authorOf(handle, use);
      const common = { config: use.config, rule: use.setting.rule, author, files: files.length, isGuess };
      if (doubt !== undefined) {
        if (needing.length === 0) unproved.push({ handle, use, reason: doubt });
      } else if (isNeedless && isGuess) {
        staying.push({ ...common, code: "needless-override", without, repairs: [] });
      } else if (isNeedless) {
        const repairs = isMember(handle) ? [{ member: handle }] : [];
        needless.push({ ...common, code: "needless-override", without, repairs });
        removed.add(handle);
        uncovered.push(...effects);
        for (const file of files) affected.add(file);
      } else if (isBroad(tried)) {
        staying.push({ ...common, code: "broad-override", needing, repairs: [] });
      }
    }
    if (removed.size === removedBefore) return { problems: [...needless, ...staying], unproved, affected };
  }
}
