// Finds which key or spread of a layer's `rules` gave a setting its value.
import { parseRuleValue, type RuleValue } from "../../util/index.js";
import type { Setting } from "../settings.js";
import type { Member } from "../syntax/tree.js";
import { canBe, isFullyKnown } from "./evaluator.js";
import type { Modules } from "./modules.js";
import type { WrittenRuleEntry } from "./rule-entries.js";
import type { LayerOrigin } from "./sites.js";

/** One assignment to a rule within a layer: a key, or a spread that may contain the rule. */
interface RuleWrite {
  /** `undefined` if the value is computed. */
  value: RuleValue | undefined;
  member?: Member;
}

export interface SettingOrigin {
  own: boolean;
  package: string | null;
  /** An absolute path. */
  file: string | null;
  /** The key as written; `undefined` for an inherited or computed setting. */
  member?: Member;
  /** Whether a `find-rules-keep` comment protects the setting. */
  kept?: boolean;
  /** The same layer's earlier assignments to the rule. The last would take effect if the setting were deleted. */
  overwritten: RuleWrite[];
}

function toRuleWrite({ value, member, optional }: WrittenRuleEntry): RuleWrite {
  if (optional) return { value: undefined };
  return { value: isFullyKnown(value) ? parseRuleValue(value) : undefined, member };
}

function hasKnownKey({ rule }: WrittenRuleEntry): boolean {
  return rule !== undefined;
}

/** `entries` are the entries of the layer's literal that can set the rule, in order. */
export function traceSetting(
  { layer, entry: actualValue }: Setting,
  { package: layerPackage, file, indirect }: LayerOrigin,
  entries: readonly WrittenRuleEntry[],
  modules: Modules,
): SettingOrigin {
  const withoutLine = (packageName: string | null, beneath: RuleWrite[]): SettingOrigin => ({
    own: packageName === null,
    package: packageName,
    file: packageName === null ? file : null,
    overwritten: beneath,
  });

  // An unconditional key overwrites every entry before it.
  const lastCertain = entries.findLastIndex((entry) => hasKnownKey(entry) && !entry.optional);
  const candidates = entries.slice(Math.max(0, lastCertain)).filter(({ value }) => canBe(value, actualValue));
  const winner = candidates.findLast(hasKnownKey) ?? candidates.at(-1);
  if (!winner) return withoutLine(entries.length === 0 ? layerPackage : null, []);
  // If two entries could have given this value, a line would be a guess.
  const isAmbiguous = candidates.filter((entry) => hasKnownKey(entry) === hasKnownKey(winner)).length > 1;
  if (isAmbiguous) return withoutLine(winner.package, [{ value: undefined }]);

  // A package's function that received the literal has merged it over rules of its own, which may include this rule.
  const fromPackage: RuleWrite[] = indirect && layerPackage !== null ? [{ value: undefined }] : [];
  const beneath = [...fromPackage, ...entries.slice(0, entries.indexOf(winner)).map(toRuleWrite)];
  if (!winner.member) return withoutLine(winner.package ?? modules.packageExporting(layer.rules) ?? null, beneath);
  return {
    own: true,
    package: null,
    file: winner.member.parent.source.path,
    member: winner.member,
    overwritten: beneath,
  };
}
