import { fileURLToPath } from "node:url";
import { formatJson } from "../output/index.js";
import { relativePath } from "../util/index.js";
import type { FindingHelp } from "./define.js";
import { MANUAL, type FindingsReport } from "./finding.js";

function uriOf(file: string): string {
  return file.split("/").map(encodeURIComponent).join("/");
}

/**
 * The help links to the manual, which is installed beside dist/. Like every path in the log, the link is relative to
 * the working directory. So it cannot go in `helpUri`, which must be absolute.
 */
function toSarifRule(id: string, { cause, fix }: FindingHelp): object {
  const manual = relativePath(process.cwd(), fileURLToPath(new URL(`../${MANUAL}`, import.meta.url)));
  const link = `${uriOf(manual)}#${id}`;
  return {
    id,
    shortDescription: { text: cause },
    fullDescription: { text: `${cause} ${fix}` },
    help: {
      text: `${cause} ${fix} See ${manual}#${id}`,
      markdown: `${cause} ${fix} See [${id}](<${link}>) in ${MANUAL} of the find-rules package.`,
    },
  };
}

/** SARIF reads `{0}` in a message as a placeholder (section 3.11.5), and `[text](target)` as a link (3.11.6). */
function escapeMessage(message: string): string {
  return message.replace(/[{}]/gu, "$&$&").replace(/\](?=\()/gu, "\\]");
}

export function findingsAsSarif(
  { findings }: FindingsReport,
  help: Record<string, FindingHelp>,
  version: string,
): string {
  const codes = Object.keys(help);
  const results = findings.map(({ code, severity, message, file, line, column }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: { text: escapeMessage(message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(file) },
          // GitHub refuses a result without a line.
          region: { startLine: line ?? 1, startColumn: column ?? 1 },
        },
      },
    ],
  }));
  const rules = Object.entries(help).map(([code, text]) => toSarifRule(code, text));
  return formatJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "find-rules", version, rules } }, columnKind: "utf16CodeUnits", results }],
  });
}
