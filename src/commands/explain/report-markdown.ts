import { code, codes, deprecationOf, finish, link, table, text, valueText } from "../../core/output/index.js";
import type { ExplainResult } from "./index.js";
import { layerText, originText, runByText } from "./report.js";

export function explainAsMarkdown(result: ExplainResult): string {
  const { rule, meta, configs } = result;
  return finish([
    `## ${link(rule, meta?.url ?? null)}`,
    "",
    text(
      [meta?.description, meta?.deprecated ? `Deprecated: ${deprecationOf(meta)}.` : null].filter(Boolean).join(". "),
    ),
    "",
    ...configs.flatMap(({ config, settings, effective }) => [
      `### ${code(config)}`,
      "",
      ...(settings.length > 0
        ? table(
            ["Setting", "From", "Layer", "Files"],
            settings.map((each) => [
              code(valueText(each.value)),
              code(originText(each)),
              text(layerText(each)),
              codes(each.files),
            ]),
          )
        : []),
      ...table(
        ["Files", "In force"],
        effective.map(({ files, value }) => [codes(files), code(valueText(value))]),
      ),
    ]),
    text(runByText(result) ?? ""),
  ]);
}
