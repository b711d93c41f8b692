import { hasFilter, type Filters } from "../../audit/index.js";
import { hasLayoutPlugin, LAYOUT_ADVICE } from "../../knowledge/index.js";
import { unique, type Context } from "../../shared/index.js";
import type { SourceProject } from "../project.js";

/** Says why the rules that many expect first are missing. */
export function noteDeprecated({ configs, surroundingsOf }: SourceProject, filters: Filters, context: Context): void {
  if (filters.include?.length) return;
  const rules = configs.flatMap((config) => [...config.rules.values()]);
  const named = unique(rules.filter((rule) => filters.rule?.includes(rule.id) && rule.deprecated).map(({ id }) => id));
  if (named.length > 0) context.note(`Deprecated rules are tried only with -i deprecated: ${named.join(", ")}.`);
  const hasPrettier = configs.some((config) =>
    config.scopes.some((scope) => surroundingsOf(config).of(scope).hasPrettier),
  );
  if (!hasFilter(filters) && !hasPrettier && !hasLayoutPlugin(rules)) context.note(LAYOUT_ADVICE);
}
