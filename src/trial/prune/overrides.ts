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
import { compareText, isOn, isSameValue, type Context, type RuleValue } from "../../shared/index.js";
import type { Surroundings } from "../surroundings.js";
import { directionOf } from "./direction.js";
import type { Evidence, Question } from "./evidence.js";

/** An exception is broad if it governs at least `files`, and at most this share and number of them need it. */
const BROAD = { files: 5, share: 0.25, needing: 10 };

export interface Verdicts {
  problems: Problem[];
  /** Exceptions that could not be judged, each with the reason. */
  unproved: { handle: Handle; use: Use; reason: string }[];
  /** The files whose rules change if the needless exceptions go. */
  affected: Set<string>;
}

interface Effect extends Question {
  without: RuleValue;
  wasOn: boolean;
}

/** Where removing a setting would make a rule stricter; `undefined` unless that is all that it would do. */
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
      const direction = isSameValue(withIt, without) ? "same" : directionOf(rule, withIt, without, config.eslint);
      if (direction === "other") return undefined;
      if (direction === "same" || !isOn(without)) continue;
      const real = config
        .stacksOf(rule.id)
        .find(({ settings }) => settings.length === stack.length && settings.every((each, at) => each === stack[at]));
      for (const scope of real?.scopes ?? []) {
        // Without its plugin, or in another language, the rule could not run at all.
        if (!scope.rule(rule.id) && config.opened.format === "flat" && !scope.speculative) return undefined;
        effects.push({ rule, options: without.options, config, scope, without, wasOn: isOn(withIt) });
      }
    }
  }
  return effects;
}

/** Judges the exceptions in order, each given that the needless ones before it are gone. */
export function judgeOverrides(
  handles: ReadonlyMap<Handle, Use[]>,
  evidence: Evidence,
  surroundingsOf: (config: ResolvedConfig) => Surroundings,
  context: Context,
): Verdicts {
  const removed = new Set<Handle>();
  const revived: Effect[] = [];
  const needless: Problem[] = [];
  const affected = new Set<string>();
  const avoidsConflict = ({ rule, options, config, scope, wasOn }: Effect): boolean => {
    const surroundings = surroundingsOf(config);
    const clashesWithRevived = (other: Effect): boolean =>
      other.scope === scope && surroundings.of(scope).between(rule, options, other.rule, other.options).length > 0;
    return !wasOn && (surroundings.clashes(rule, options, scope) || revived.some(clashesWithRevived));
  };

  for (;;) {
    const verdicts: Verdicts = { problems: [], unproved: [], affected };
    const before = removed.size;
    // A computed setting stays until someone edits the code, so no other verdict may count on its absence: those come last.
    for (const [handle, uses] of [...handles].sort(([a], [b]) => Number(isMember(b)) - Number(isMember(a)))) {
      const effects = removed.has(handle) ? undefined : effectsOf(handle, uses, removed);
      const [use, first] = [uses[0], effects?.[0]];
      if (!effects || !use || !first || effects.some(avoidsConflict)) continue;
      const answers = effects.map((effect) => evidence.ask(effect));
      if (answers.includes(undefined)) continue;

      const counts = new Map<string, number>();
      for (const [file, violations] of answers.flatMap((answer) => [...(answer?.files ?? [])]))
        counts.set(file, (counts.get(file) ?? 0) + violations);
      const needing = [...counts]
        .filter(([, violations]) => violations > 0)
        .map(([file, violations]) => ({ file: context.show(file), violations }));
      const reason = answers.find((answer) => answer?.doubt)?.doubt;
      const common = { config: use.config, rule: use.setting.rule, author: authorOf(handle, use), files: counts.size };
      if (reason !== undefined) {
        if (needing.length === 0) verdicts.unproved.push({ handle, use, reason });
      } else if (needing.length === 0 && counts.size > 0) {
        needless.push({
          ...common,
          code: "needless-override",
          without: first.without,
          repairs: isMember(handle) ? [{ member: handle }] : [],
        });
        removed.add(handle);
        revived.push(...effects);
        for (const file of counts.keys()) affected.add(file);
      } else if (counts.size >= BROAD.files && needing.length <= Math.min(BROAD.needing, counts.size * BROAD.share)) {
        verdicts.problems.push({
          ...common,
          code: "broad-override",
          needing: needing.sort((a, b) => compareText(a.file, b.file)),
          repairs: [],
        });
      }
    }
    if (removed.size === before) return { ...verdicts, problems: [...needless, ...verdicts.problems] };
  }
}
