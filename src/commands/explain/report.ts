import {
  aligned,
  deprecationOf,
  globsText,
  joinLines,
  json,
  painter,
  perConfig,
  placeText,
  plain,
  STATUS_INKS,
  valueText,
  webUrl,
  type Cell,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import { showValue, toArray } from "../../core/util/index.js";
import type { ExplainResult } from "./index.js";
import type { OxlintExplanation } from "./oxlint.js";
import type { ExplainedSetting, Explanation } from "./rule.js";

export function originText(setting: ExplainedSetting): string {
  if (setting.own) return placeText(setting) + (setting.line === null ? " (computed)" : "");
  return setting.package ?? "a dependency";
}

export function layerText({ title, extends: chain }: Pick<ExplainedSetting, "title" | "extends">): string {
  return chain.length > 0 ? `via ${chain.join(" > ")}` : title;
}

const OXLINT_STATUSES: Record<Exclude<OxlintExplanation["status"], "runs">, string> = {
  "not-installed": "oxlint is not installed",
  "not-run": "nothing runs oxlint",
  skips: "oxlint skips the file",
  lacks: "oxlint lacks the rule",
  off: "oxlint has it off",
  types: "oxlint runs without types",
  "file-type": "oxlint does not run it on this type of file",
  "no-test": "oxlint does not take the file for a test",
};

/** Who runs a rule on one file. `undefined` without oxlint. */
export function runByText({ effective, oxlint }: ExplainResult): string | undefined {
  if (!oxlint) return undefined;
  const inEslint = effective.some(({ value }) => value !== null && value[0] !== "off");
  const place = oxlint.file === null ? "" : ` (${placeText({ ...oxlint, column: null })})`;
  if (oxlint.status === "runs")
    return `Run by ${inEslint ? "ESLint, and by " : ""}oxlint as ${valueText(oxlint.value)}${place}.`;
  return `Run by ${inEslint ? "ESLint alone" : "neither linter"}: ${OXLINT_STATUSES[oxlint.status]}${place}.`;
}

function about({ rule, meta }: ExplainResult, paint: Paint): string[] {
  if (!meta) return [paint("bold", plain(rule)), "  This rule is set, but neither ESLint nor a loaded plugin has it."];
  const facts = [
    meta.description,
    [meta.type, meta.fixable ? "fixable" : "not fixable"].filter(Boolean).join(", "),
    meta.deprecated ? `deprecated: ${deprecationOf(meta)}` : null,
    webUrl(meta.url),
  ];
  return [paint("bold", plain(rule)), ...facts.flatMap((fact) => (fact ? `  ${plain(fact)}` : []))];
}

function trail({ settings, effective }: Explanation, paint: Paint): string[] {
  if (settings.length === 0) return ["", "No layer sets it."];
  const written = settings.flatMap((setting, at) => [
    `  ${at + 1}. ${paint(STATUS_INKS[setting.value[0]], plain(valueText(setting.value)))}  for ${plain(setting.files.join(", "))}`,
    `     ${setting.own ? "own" : "inherited"}: ${plain(originText(setting))}  ${paint("dim", plain(layerText(setting)))}`,
  ]);
  const inForce = effective.map(({ files, value, winner, optionsFrom }): Cell[] => [
    globsText(files),
    [valueText(value), STATUS_INKS[value?.[0] ?? "omitted"]],
    [
      winner === null
        ? ""
        : `from ${winner + 1}${optionsFrom === null ? "" : `, keeping the options of ${optionsFrom + 1}`}`,
      "dim",
    ],
  ]);
  return [
    "",
    paint("bold", "Settings, in merge order"),
    ...written,
    "",
    paint("bold", "In force"),
    ...aligned(inForce, paint, "  "),
  ];
}

export function explainAsText(result: ExplainResult, outputOptions: OutputOptions): string {
  const paint = painter(outputOptions);
  const { schema, defaults } = result;
  return joinLines([
    ...about(result, paint),
    ...perConfig(result.configs, paint, (config) => trail(config, paint)),
    ...toArray(runByText(result)).flatMap((line) => ["", plain(line)]),
    ...(schema === undefined
      ? []
      : [
          "",
          paint("bold", "Default options"),
          plain(showValue(defaults)),
          "",
          paint("bold", "Options schema"),
          json(schema).trimEnd(),
        ]),
  ]);
}
