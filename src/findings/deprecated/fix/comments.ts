import path from "node:path";
import type { FileChange } from "../../../core/edit/index.js";
import {
  printSuppressions,
  replaceSpans,
  type Mention,
  type Replacement,
  type Suppressions,
} from "../../../core/lint/index.js";
import type { Successor } from "../../../core/rules/index.js";
import {
  fingerprint,
  isList,
  isOn,
  library,
  parseRuleValue,
  showValue,
  type RuleValue,
} from "../../../core/util/index.js";
import type { Successors } from "./compare-successors.js";
import type { MoveFile } from "./project.js";

/** ESLint takes JSON with bare keys and bare words. */
function parseEntry(text: string): unknown {
  try {
    return library("json5").parse(text);
  } catch {
    return library("yaml")
      .parseDocument(text.replace(/:(?! )/gu, ": "))
      .toJS();
  }
}

function carriedEntry(text: string, inConfig: RuleValue | undefined, { carry }: Successor): string {
  const entry = parseEntry(text);
  const value = parseRuleValue(entry);
  const hasConfigOptions = (inConfig?.options.length ?? 0) > 0 || isOn(inConfig);
  if (value.options.length === 0 && (hasConfigOptions || value.severity === "off")) return text;
  const options = carry(value.options);
  if (fingerprint(options) === fingerprint(value.options)) return text;
  return showValue([isList(entry) ? entry[0] : entry, ...options]);
}

/**
 * The text with its directives renamed, and a stand-in that today's config can lint: its directives keep their names,
 * and are padded to the length of the new ones.
 */
export function renameDirectives(
  text: string,
  mentions: readonly Mention[],
  successors: Successors,
  { config, scope }: MoveFile,
): { renamed: string; standIn: string } {
  const renames: Replacement[] = [];
  const paddings: Replacement[] = [];
  for (const { rule, start, end, value, isQuoted } of mentions) {
    const successor = successors.get(rule);
    if (!successor) continue;
    renames.push({ start, end, text: successor.rule.id });
    let growth = successor.rule.id.length - rule.length;
    if (value) {
      const entry = carriedEntry(text.slice(value.start, value.end), config.valueIn(scope, rule), successor);
      renames.push({ ...value, text: entry });
      growth += entry.length - (value.end - value.start);
    }
    const at = start - Number(isQuoted);
    paddings.push({ start: at, end: at, text: " ".repeat(Math.max(0, growth)) });
  }
  return { renamed: replaceSpans(text, renames), standIn: replaceSpans(text, paddings) };
}

export function renameSuppressions(
  suppressions: Suppressions,
  successorsOf: (file: string) => Successors | undefined,
): FileChange[] {
  const { file, directory, text, suppressed } = suppressions;
  const entries = Object.entries(suppressed).map(([name, rules]) => {
    const successors = successorsOf(path.resolve(directory, name));
    // A stale entry may have the new name already, and the renamed one replaces it.
    const renamed = Object.entries(rules)
      .sort(([a], [b]) => Number(successors?.has(a)) - Number(successors?.has(b)))
      .map(([rule, count]) => [successors?.get(rule)?.rule.id ?? rule, count] as const);
    return [name, Object.fromEntries(renamed)] as const;
  });
  const after = Object.fromEntries(entries);
  if (fingerprint(after) === fingerprint(suppressed)) return [];
  return [{ file, before: text, after: printSuppressions(suppressions, after) }];
}
