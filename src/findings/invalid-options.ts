// Reports a setting whose severity is invalid, or whose options do not fit the rule's schema.
import { placeOfPreset, type ConfigWithOrigins, type Setting } from "../core/config/index.js";
import { type SchemaError } from "../core/eslint/index.js";
import { defineFinding, quote, type Report } from "../core/finding/index.js";
import { hasBadSeverity, schemaErrorsOf, validatedSettings } from "../core/rules/index.js";
import {
  isList,
  recordOrEmpty,
  showValue,
  didYouMean,
  isRecord,
  plural,
  truncateList,
  unique,
} from "../core/util/index.js";

type InvalidOptions = ({ errors: SchemaError[] } | { severity: unknown }) & {
  /** The entry of `extends` that brings in a dependency's setting. eslintrc validates it even if it is overridden. */
  preset?: string;
};

const MAX_VALUE_LENGTH = 80;

function toReport(
  setting: Setting,
  data: InvalidOptions,
  configWithOrigins: ConfigWithOrigins,
): Report<InvalidOptions> {
  const { config, origins } = configWithOrigins;
  const report = { config, rule: setting.rule, origin: origins.setting(setting), data };
  const preset = report.origin.own ? undefined : setting.layer.eslintrc?.extends[0];
  if (preset === undefined) return report;
  return { ...report, place: placeOfPreset(setting.layer, configWithOrigins), data: { ...data, preset } };
}

function findInConfig(configWithOrigins: ConfigWithOrigins): Report<InvalidOptions>[] {
  const { config, origins } = configWithOrigins;
  return config.configured.flatMap((rule) => {
    const validatedByEslint = new Set(validatedSettings(rule, config));
    return config.reachedSettingsOf(rule).flatMap((setting): Report<InvalidOptions>[] => {
      const origin = origins.setting(setting);
      if (hasBadSeverity(setting, config)) {
        const severity = isList(setting.entry) ? setting.entry[0] : setting.entry;
        return [toReport(setting, { severity }, configWithOrigins)];
      }
      // The project's own options are checked even where ESLint skips them, as it does for a rule that is off.
      const hasOwnOptions = origin.own && setting.value.options.length > 0;
      if (!validatedByEslint.has(setting) && !hasOwnOptions) return [];
      const errors = schemaErrorsOf(setting, config);
      return errors.length > 0 ? [toReport(setting, { errors }, configWithOrigins)] : [];
    });
  });
}

function showBriefly(value: unknown): string {
  const text = showValue(value);
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH - 3)}...` : text;
}

/** How deep in the options an error is. Its `dataPath` looks like `[0].allow[2]`. */
function depthOf({ dataPath, keyword }: SchemaError): number {
  const depth = dataPath.match(/[.[]/gu)?.length ?? 0;
  // An unknown or missing property is reported at its object, but is more specific than an error about the object.
  const isAboutProperty = keyword === "additionalProperties" || keyword === "required";
  return isAboutProperty ? depth + 0.5 : depth;
}

/** How far validation got before the error. A later option counts for more than a deeper property. */
function progressOf(error: SchemaError): number {
  const optionIndex = Number(/^\[(\d+)\]/u.exec(error.dataPath)?.[1] ?? 0);
  return optionIndex * 10 + depthOf(error);
}

/**
 * Under `anyOf`, the validator reports errors for every alternative. The alternative that got furthest is taken to be
 * the one that the author meant, and only the errors at that place are returned.
 */
function mostRelevantErrors(errors: readonly SchemaError[]): SchemaError[] {
  const specific = errors.filter(({ keyword }) => !["anyOf", "oneOf", "allOf"].includes(keyword));
  const candidates = specific.length > 0 ? specific : errors;
  const furthest = candidates.reduce((a, b) => (progressOf(b) > progressOf(a) ? b : a));
  return candidates.filter((error) => error.dataPath === furthest.dataPath && depthOf(error) === depthOf(furthest));
}

/** Lists what the `enum` and `type` errors allow, such as `one of "always", "never", or an object`. */
function describeAllowedValues(errors: readonly SchemaError[]): string {
  const choices = unique(errors.flatMap((error) => error.parentSchema?.enum ?? []).map(showBriefly));
  const typeErrors = errors.filter((error) => !error.parentSchema?.enum);
  const types = unique(typeErrors.flatMap((error) => String(error.params.type).split(",")));
  const allowed = types.map((type) => `${/^[aeiou]/u.test(type) ? "an" : "a"} ${type}`);
  if (choices.length > 0) allowed.unshift(`one of ${choices.join(", ")}`);
  return allowed.join(", or ");
}

/** `errors` must all be about the same value. */
function describeInvalidValue(errors: readonly SchemaError[]): string {
  const first = errors.find(({ keyword }) => keyword !== "type" && keyword !== "enum") ?? errors[0];
  if (!first) return "";
  const { keyword, data, params, parentSchema, message } = first;
  if (keyword === "enum" || keyword === "type") return `${showBriefly(data)} is not ${describeAllowedValues(errors)}.`;
  if (keyword === "additionalProperties") {
    const name = String(params.additionalProperty);
    const properties = parentSchema?.properties;
    const known = isRecord(properties) ? Object.keys(properties) : [];
    const knownList = known.length > 0 ? ` Options: ${known.join(", ")}.` : "";
    // The validator stops at the first unknown property.
    const unknown = parentSchema?.patternProperties
      ? []
      : Object.keys(recordOrEmpty(data)).filter((key) => !known.includes(key));
    if (unknown.length > 1) return `${truncateList(unknown.map(showBriefly))} are not options.${knownList}`;
    return `${showBriefly(name)} is not an option.${didYouMean(name, known) || knownList}`;
  }
  if (keyword === "required")
    return `${showBriefly(data)} is missing ${showBriefly(String(params.missingProperty).replace(/^\./u, ""))}.`;
  // An empty path stands for the list of options itself, so a limit is on the number of options.
  if (first.dataPath === "" && isList(data) && typeof params.limit === "number") {
    if (keyword === "minItems") return `it needs at least ${plural(params.limit, "option")}.`;
    const max = Math.max(...errors.map((error) => Number(error.params.limit ?? 0)));
    return `it takes ${max === 0 ? "no options" : `at most ${plural(max, "option")}`}, but has ${data.length}.`;
  }
  return `${showBriefly(data)} ${message}.`;
}

/** Sums up the many errors of ESLint's validator in one sentence. */
function describeSchemaErrors(errors: readonly SchemaError[]): string {
  const relevant = mostRelevantErrors(errors);
  const property = relevant[0]?.dataPath.replace(/^\[\d+\]\.?/u, "") ?? "";
  return (property === "" ? "" : `for the option ${property}, `) + describeInvalidValue(relevant);
}

export const invalidOptions = defineFinding<"invalid-options", InvalidOptions>({
  code: "invalid-options",
  severity: "error",
  consequence: "stops",
  help: {
    cause: "A rule's severity or options are invalid.",
    fix: "Correct the setting. `find-rules explain <rule> --schema` prints the options that the rule accepts.",
  },
  find: ({ configs }) => configs.flatMap(findInConfig),
  message({ rule, data }) {
    const cause =
      "errors" in data
        ? `has invalid options: ${describeSchemaErrors(data.errors)}`
        : `has an invalid severity: ${showValue(data.severity)} is not one of "off", "warn", "error", 0, 1, 2.`;
    if (data.preset === undefined) return `${quote(rule)} ${cause}`;
    return `${quote(rule)} ${cause} Overriding the rule does not help, since eslintrc validates every extended config. Remove ${quote(data.preset)} and set its rules yourself, or install another version.`;
  },
  merge: { priority: 4 },
});
