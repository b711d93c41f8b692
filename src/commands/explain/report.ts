// The text and Markdown output of `explain <rule>`.
import {
  aligned,
  code,
  codes,
  deprecationOf,
  finish,
  globsText,
  joinLines,
  json,
  link,
  painter,
  perConfig,
  placeText,
  plain,
  STATUS_INKS,
  table,
  text,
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
  if (setting.own) return placeText(setting) + (setting.line === null ? " (computed)" : "");
  return setting.package ?? "a dependency";
}

export function layerText({ title, extends: chain }: Pick<ExplainedSetting, "title" | "extends">): string {
  return chain.length > 0 ? `via ${chain.join(" > ")}` : title;
}

const OXLINT_STATUS_TEXT: Record<Exclude<OxlintExplanation["status"], "runs">, string> = {
  "not-installed": "oxlint is not installed",
  "not-run": "nothing runs oxlint",
  skips: "oxlint skips the file",
  lacks: "oxlint lacks the rule",
  off: "oxlint has it off",
  types: "oxlint runs without types",
  "file-type": "oxlint does not run it on this type of file",
  "no-test": "oxlint does not take the file for a test",
};

/** Says which linters run the rule on the file of `--file`. Returns `undefined` if the result has no `oxlint`. */
function runByText({ effective, oxlint }: ExplainResult): string | undefined {
  if (!oxlint) return undefined;
  const isOnInEslint = effective.some(({ value }) => value !== null && value[0] !== "off");
  const place = oxlint.file === null ? "" : ` (${placeText({ ...oxlint, column: null })})`;
  if (oxlint.status === "runs")
    return `Run by ${isOnInEslint ? "ESLint, and by " : ""}oxlint as ${valueText(oxlint.value)}${place}.`;
  return `Run by ${isOnInEslint ? "ESLint alone" : "neither linter"}: ${OXLINT_STATUS_TEXT[oxlint.status]}${place}.`;
}

function headerLines({ rule, meta }: ExplainResult, paint: Paint): string[] {
  if (!meta) return [paint("bold", plain(rule)), "  This rule is set, but neither ESLint nor a loaded plugin has it."];
  const facts = [
    meta.description,
    [meta.type, meta.fixable ? "fixable" : "not fixable"].filter(Boolean).join(", "),
    meta.deprecated ? `deprecated: ${deprecationOf(meta)}` : null,
    webUrl(meta.url),
  ];
  const factLines = facts.filter((fact): fact is string => Boolean(fact)).map((fact) => `  ${plain(fact)}`);
  return [paint("bold", plain(rule)), ...factLines];
}

function settingLines(setting: ExplainedSetting, index: number, paint: Paint): string[] {
  const value = paint(STATUS_INKS[setting.value[0]], plain(valueText(setting.value)));
  const layer = paint("dim", plain(layerText(setting)));
  return [
    `  ${index + 1}. ${value}  for ${plain(setting.files.join(", "))}`,
    `     ${setting.own ? "own" : "inherited"}: ${plain(originText(setting))}  ${layer}`,
  ];
}

/** Refers to settings by the numbers that `settingLines` gives them. */
function winnerText({ winner, optionsFrom }: EffectiveValue): string {
  if (winner === null) return "";
  const keptOptions = optionsFrom === null ? "" : `, keeping the options of ${optionsFrom + 1}`;
  return `from ${winner + 1}${keptOptions}`;
}

function effectiveRow(effective: EffectiveValue): Cell[] {
  const { files, value } = effective;
  return [globsText(files), [valueText(value), STATUS_INKS[value?.[0] ?? "omitted"]], [winnerText(effective), "dim"]];
}

function configLines({ settings, effective }: RuleExplanation, paint: Paint): string[] {
  if (settings.length === 0) return ["", "No layer sets it."];
  return [
    "",
    paint("bold", "Settings, in merge order"),
    ...settings.flatMap((setting, index) => settingLines(setting, index, paint)),
    "",
    paint("bold", "In force"),
    ...aligned(effective.map(effectiveRow), paint, "  "),
  ];
}

function schemaLines({ schema, defaults }: ExplainResult, paint: Paint): string[] {
  if (schema === undefined) return [];
  return [
    "",
    paint("bold", "Default options"),
    plain(showValue(defaults)),
    "",
    paint("bold", "Options schema"),
    json(schema).trimEnd(),
  ];
}

export function explainAsText(result: ExplainResult, outputOptions: OutputOptions): string {
  const paint = painter(outputOptions);
  const runBy = runByText(result);
  return joinLines([
    ...headerLines(result, paint),
    ...perConfig(result.configs, paint, (config) => configLines(config, paint)),
    ...(runBy === undefined ? [] : ["", plain(runBy)]),
    ...schemaLines(result, paint),
  ]);
}

function configMarkdown({ config, settings, effective }: ExplainResult["configs"][number]): string[] {
  const settingRows = settings.map((setting) => [
    code(valueText(setting.value)),
    code(originText(setting)),
    text(layerText(setting)),
    codes(setting.files),
  ]);
  const effectiveRows = effective.map(({ files, value }) => [codes(files), code(valueText(value))]);
  return [
    `### ${code(config)}`,
    "",
    ...(settingRows.length > 0 ? table(["Setting", "From", "Layer", "Files"], settingRows) : []),
    ...table(["Files", "In force"], effectiveRows),
  ];
}

export function explainAsMarkdown(result: ExplainResult): string {
  const { rule, meta, configs } = result;
  const deprecation = meta?.deprecated ? `Deprecated: ${deprecationOf(meta)}.` : null;
  return finish([
    `## ${link(rule, meta?.url ?? null)}`,
    "",
    text([meta?.description, deprecation].filter(Boolean).join(". ")),
    "",
    ...configs.flatMap(configMarkdown),
    text(runByText(result) ?? ""),
  ]);
}
