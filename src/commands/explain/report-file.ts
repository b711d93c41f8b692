// The text and Markdown output of `explain --file`.
import {
  alignColumns,
  inlineCode,
  inlineCodeList,
  markdownDocument,
  globsText,
  joinLines,
  painter,
  perConfig,
  escapeLine,
  table,
  escapeMarkdown,
  type Cell,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import { plural } from "../../core/util/index.js";
import { countsText, layerOriginText, reasonText, setupFacts } from "./file-phrases.js";
import type { FileExplanation } from "./file.js";
import type { ExplainFileResult } from "./index.js";
import { layerText } from "./report.js";
import type { ExplainedLayer } from "./rule.js";

function verdictText(explanation: FileExplanation): string {
  const { linted, covered } = explanation;
  const coverage = covered && !linted ? " The config covers it, so an editor or a commit hook would lint it." : "";
  return `${linted ? "Linted" : "Not linted"}: ${reasonText(explanation)}.${coverage}`;
}

function factsOf(explanation: FileExplanation): [string, string][] {
  return [...setupFacts(explanation), ["Rules", countsText(explanation.counts)]];
}

function layerRow(layer: ExplainedLayer): Cell[] {
  const rules = layer.rules > 0 ? plural(layer.rules, "rule") : "";
  return [layerText(layer), [layerOriginText(layer), "dim"], rules, globsText(layer.files)];
}

function textLines(explanation: FileExplanation, paint: Paint): string[] {
  const verdict = `  ${escapeLine(verdictText(explanation))}`;
  if (!explanation.covered) return [verdict];
  return [
    verdict,
    "",
    ...alignColumns(factsOf(explanation), paint, "  "),
    "",
    paint("bold", "Layers, in merge order"),
    ...(explanation.layers.length > 0 ? alignColumns(explanation.layers.map(layerRow), paint, "  ") : ["  None."]),
  ];
}

export function explainFileAsText({ file, configs }: ExplainFileResult, outputOptions: OutputOptions): string {
  const paint = painter(outputOptions);
  return joinLines([
    paint("bold", escapeLine(file)),
    ...perConfig(configs, paint, (config) => textLines(config, paint)),
  ]);
}

function markdownLines(explanation: FileExplanation): string[] {
  const verdict = [escapeMarkdown(verdictText(explanation)), ""];
  if (!explanation.covered) return verdict;
  const rows = explanation.layers.map((layer) => [
    escapeMarkdown(layerText(layer)),
    inlineCode(layerOriginText(layer)),
    String(layer.rules),
    inlineCodeList(layer.files),
  ]);
  return [
    ...verdict,
    ...factsOf(explanation).map(([label, value]) => `- ${label}: ${escapeMarkdown(value)}`),
    "",
    ...(rows.length > 0 ? table(["Layer", "From", "Rules", "Files"], rows) : []),
  ];
}

export function explainFileAsMarkdown({ file, configs }: ExplainFileResult): string {
  return markdownDocument([
    `## ${inlineCode(file)}`,
    "",
    ...configs.flatMap((explanation) => [`### ${inlineCode(explanation.config)}`, "", ...markdownLines(explanation)]),
  ]);
}
