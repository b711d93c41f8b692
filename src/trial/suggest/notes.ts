import { hasFilter, type Filters } from "../../audit/index.js";
import { hasLayoutPlugin, LAYOUT_ADVICE } from "../../knowledge/index.js";
import { isDeclared } from "../../project/index.js";
import { installCommand, unique, type Context } from "../../shared/index.js";
import type { SourceProject } from "../project.js";
import type { PresetChoice } from "./presets/judge.js";

/** Says why the rules that many expect first are missing. */
export function noteDeprecated(
  { configs, surroundingsOf }: SourceProject,
  filters: Filters & { best?: boolean },
  context: Context,
): void {
  if (filters.include?.length) return;
  const rules = configs.flatMap((config) => [...config.rules.values()]);
  const named = unique(rules.filter((rule) => filters.rule?.includes(rule.id) && rule.deprecated).map(({ id }) => id));
  if (named.length > 0) context.note(`Deprecated rules are tried only with -i deprecated: ${named.join(", ")}.`);
  const hasPrettier = configs.some((config) =>
    config.scopes.some((scope) => surroundingsOf(config).of(scope).hasPrettier),
  );
  if (!filters.best && !hasFilter(filters) && !hasPrettier && !hasLayoutPlugin(rules)) context.note(LAYOUT_ADVICE);
}

/** Names the packages that the presets import, and that the project does not depend on. */
export async function noteUndeclared(presets: readonly PresetChoice[], context: Context): Promise<void> {
  for (const { name, reference, needs, config } of presets.map(({ preset }) => preset)) {
    const { directory } = config.opened.source;
    if (reference.kind !== "import" || (needs === undefined && isDeclared(reference.package, directory))) continue;
    const command = await installCommand([`${reference.package}${needs ? `@${config.eslint.major}` : ""}`], directory);
    if (needs) context.note(`${name} is not added, since it needs ${needs}. Run: ${command}`);
    else context.note(`${name} comes from ${reference.package}, which package.json does not list. Add it there.`);
  }
}

/** Whoever names a rule expects to hear of it. */
export function noteUnlisted(
  listed: readonly (string | null)[],
  { configs }: SourceProject,
  { rule: named = [], status, counts, include }: Filters & { counts?: boolean },
  context: Context,
): void {
  for (const id of named.filter((each) => !listed.includes(each))) {
    const config = configs.find(({ rules }) => rules.has(id));
    if (!config || (config.rules.get(id)?.deprecated && !include?.length)) continue;
    const current = config.statusOf(id);
    if (current !== "omitted" && !status?.includes(current))
      context.note(`${id} is set already. --status ${current} tries it again.`);
    else if (!counts) context.note(`${id} is not offered. If it has violations, --counts shows them.`);
  }
}
