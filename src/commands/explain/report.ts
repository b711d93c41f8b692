// The text and Markdown output of `explain <rule>`.
import {
  alignColumns,
  inlineCode,
  inlineCodeList,
  deprecationText,
  markdownDocument,
  globsText,
  joinLines,
  formatJson,
  link,
  painter,
  perConfig,
  locationText,
  escapeLine,
  STATUS_COLORS,
  table,
  escapeMarkdown,
  valueText,
  webUrl,
  type Cell,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import { showValue } from "../../core/util/index.js";
import type { ExplainResult } from "./index.js";
import type { OxlintExplanation } from "./oxlint.js";
import type { EffectiveValue, ExplainedSetting, RuleExplanation } from "./rule.js";

function originText(setting: ExplainedSetting): string {
  if (setting.own) return locationText(setting) + (setting.line === null ? " (computed)" : "");
  return setting.package ?? "a dependency";
}

export function layerText({ title, extends: chain }: Pick<ExplainedSetting, "title" | "extends">): string {
  return chain.length > 0 ? `via ${chain.join(" > ")}` : title;
}

const OXLINT_STATUS_TEXT: Record<Exclude<OxlintExplanation["status"], "runs">, string> = {
  "not-installed": "oxlint is not installed",
  "not-run": "nothing runs oxlint",
  skips: "oxlint skips the file",
  lacks: "oxlint does not have the rule",
  off: "the rule is off in oxlint",
  types: "oxlint runs without type information",
  "file-type": "oxlint does not run it on this type of file",
  "no-test": "oxlint does not recognize the file as a test",
};

/** Says which linters run the rule on the file of `--file`. Returns `undefined` if the result has no `oxlint`. */
function runByText({ effective, oxlint }: ExplainResult): string | undefined {
  if (!oxlint) return undefined;
  const isOnInEslint = effective.some(({ value }) => value !== null && value[0] !== "off");
  const place = oxlint.file === null ? "" : ` (${locationText({ ...oxlint, column: null })})`;
  if (oxlint.status === "runs")
    return `Run by ${isOnInEslint ? "ESLint, and by " : ""}oxlint as ${valueText(oxlint.value)}${place}.`;
  return `Run by ${isOnInEslint ? "ESLint alone" : "neither linter"}: ${OXLINT_STATUS_TEXT[oxlint.status]}${place}.`;
}

function headerLines({ rule, meta }: ExplainResult, paint: Paint): string[] {
  if (!meta)
    return [paint("bold", escapeLine(rule)), "  This rule is set, but neither ESLint nor a loaded plugin has it."];
  const facts = [
    meta.description,
    [meta.type, meta.fixable ? "fixable" : "not fixable"].filter(Boolean).join(", "),
    meta.deprecated ? `deprecated: ${deprecationText(meta)}` : null,
    webUrl(meta.url),
  ];
  const factLines = facts.filter((fact): fact is string => Boolean(fact)).map((fact) => `  ${escapeLine(fact)}`);
  return [paint("bold", escapeLine(rule)), ...factLines];
}

function settingLines(setting: ExplainedSetting, index: number, paint: Paint): string[] {
  const value = paint(STATUS_COLORS[setting.value[0]], escapeLine(valueText(setting.value)));
  const layer = paint("dim", escapeLine(`(${layerText(setting)})`));
  return [
    `  ${index + 1}. ${value}  for ${escapeLine(setting.files.join(", "))}`,
    `     ${setting.own ? "set at" : "inherited from"} ${escapeLine(originText(setting))} ${layer}`,
  ];
}

/** Refers to settings by the numbers that `settingLines` gives them. */
function winnerText({ winner, optionsFrom }: EffectiveValue): string {
  if (winner === null) return "";
  const keptOptions = optionsFrom === null ? "" : `, keeping the options of setting ${optionsFrom + 1}`;
  return `from setting ${winner + 1}${keptOptions}`;
}

function effectiveRow(effective: EffectiveValue): Cell[] {
  const { files, value } = effective;
  return [globsText(files), [valueText(value), STATUS_COLORS[value?.[0] ?? "omitted"]], [winnerText(effective), "dim"]];
}

function configLines({ settings, effective }: RuleExplanation, paint: Paint): string[] {
  if (settings.length === 0) return ["", "No layer sets it."];
  return [
    "",
    paint("bold", "Settings, in merge order"),
    ...settings.flatMap((setting, index) => settingLines(setting, index, paint)),
    "",
    paint("bold", "Effective value"),
    ...alignColumns(effective.map(effectiveRow), paint, "  "),
  ];
}

function schemaLines({ schema, defaults }: ExplainResult, paint: Paint): string[] {
  if (schema === undefined) return [];
  return [
    "",
    paint("bold", "Default options"),
    escapeLine(showValue(defaults)),
    "",
    paint("bold", "Options schema"),
    formatJson(schema).trimEnd(),
  ];
}

export function explainAsText(result: ExplainResult, outputOptions: OutputOptions): string {
  const paint = painter(outputOptions);
  const runBy = runByText(result);
  return joinLines([
    ...headerLines(result, paint),
    ...perConfig(result.configs, paint, (config) => configLines(config, paint)),
    ...(runBy === undefined ? [] : ["", escapeLine(runBy)]),
    ...schemaLines(result, paint),
  ]);
}

function configMarkdown({ config, settings, effective }: ExplainResult["configs"][number]): string[] {
  const settingRows = settings.map((setting) => [
    inlineCode(valueText(setting.value)),
    inlineCode(originText(setting)),
    escapeMarkdown(layerText(setting)),
    inlineCodeList(setting.files),
  ]);
  const effectiveRows = effective.map(({ files, value }) => [inlineCodeList(files), inlineCode(valueText(value))]);
  return [
    `### ${inlineCode(config)}`,
    "",
    ...(settingRows.length > 0 ? table(["Setting", "From", "Layer", "Files"], settingRows) : []),
    ...table(["Files", "Effective value"], effectiveRows),
  ];
}

export function explainAsMarkdown(result: ExplainResult): string {
  const { rule, meta, configs } = result;
  const deprecation = meta?.deprecated ? `Deprecated: ${deprecationText(meta)}.` : null;
  return markdownDocument([
    `## ${link(rule, meta?.url ?? null)}`,
    "",
    escapeMarkdown([meta?.description, deprecation].filter(Boolean).join(". ")),
    "",
    ...configs.flatMap(configMarkdown),
    escapeMarkdown(runByText(result) ?? ""),
  ]);
}
