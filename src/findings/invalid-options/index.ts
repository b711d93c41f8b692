import type { ConfigWithOrigins } from "../../core/config/index.js";
import type { SchemaError } from "../../core/eslint/index.js";
import { defineFinding, quote, type Report } from "../../core/finding/index.js";
import { hasBadSeverity, schemaErrorsOf, validatedSettings } from "../../core/rules/index.js";
import { isList, showValue } from "../../core/util/index.js";
import { describeSchemaErrors } from "./schema-words.js";

type InvalidOptions = { errors: SchemaError[] } | { severity: unknown };

function findInConfig({ config, origins }: ConfigWithOrigins): Report<InvalidOptions>[] {
  return config.configured.flatMap((rule) => {
    const validatedByEslint = new Set(validatedSettings(rule, config));
    return config.reachedSettingsOf(rule).flatMap((setting): Report<InvalidOptions>[] => {
      const origin = origins.setting(setting);
      if (hasBadSeverity(setting, config)) {
        const severity = isList(setting.entry) ? setting.entry[0] : setting.entry;
        return [{ config, rule, origin, data: { severity } }];
      }
      const hasOwnOptions = origin.own && setting.value.options.length > 0;
      if (!validatedByEslint.has(setting) && !hasOwnOptions) return [];
      const errors = schemaErrorsOf(setting, config);
      return errors.length > 0 ? [{ config, rule, origin, data: { errors } }] : [];
    });
  });
}

export const invalidOptions = defineFinding<"invalid-options", InvalidOptions>({
  code: "invalid-options",
  severity: "error",
  consequence: "stops",
  help: {
    cause: "A rule's severity or options are invalid.",
    fix: "Write what the rule's schema allows; `find-rules explain <rule> --schema` prints it.",
  },
  find: ({ configs }) => configs.flatMap(findInConfig),
  message({ rule, data }) {
    if ("errors" in data) return `${quote(rule)} has invalid options: ${describeSchemaErrors(data.errors)}`;
    return `${quote(rule)} has an invalid severity: ${showValue(data.severity)} is not one of "off", "warn", "error", 0, 1, 2.`;
  },
  merge: { priority: 4 },
});
