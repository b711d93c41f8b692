import type { FindingsResult } from "../api/index.js";
import type { FindingCode } from "../audit/index.js";
import { unique } from "../shared/index.js";
import { json } from "./json.js";

const DESCRIPTIONS: Record<FindingCode, string> = {
  "cannot-lint": "ESLint stops, or would on a file of some scope.",
  "unknown-rule": "A rule is misspelt or removed, or its plugin is not loaded.",
  "invalid-options": "A rule's severity or options are invalid.",
  deprecated: "A deprecated rule is on.",
  redundant: "A setting repeats what is inherited.",
  shadowed: "Later settings replace a setting for every file.",
  conflict: "Two rules, or a rule and another tool, are at odds.",
  "ineffective-pattern": "A pattern does not do what it seems to.",
  "unread-file": "ESLint does not read a config or ignore file.",
  "lost-setting": "A spread or a later list drops settings.",
  unused: "A rule is not set anywhere.",
  "needless-override": "The code no longer needs an exception.",
  "broad-override": "Only a few of an exception's files need it.",
  "unmatched-files": "A layer's globs match no file.",
  "stale-suppression": "A comment or a bulk suppression is for a rule that is gone or off, or a file that is gone.",
};

/** SARIF reads `{0}` in a message as a placeholder (section 3.11.5), and `[text](target)` as a link (3.11.6). */
function literal(message: string): string {
  return message.replace(/[{}]/gu, "$&$&").replace(/\](?=\()/gu, "\\]");
}

export function findingsAsSarif({ findings }: FindingsResult, version: string): string {
  const codes = unique(findings.map(({ code }) => code));
  const results = findings.map(({ code, severity, message, file, line, column }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: { text: literal(message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/") },
          // GitHub refuses a result without a line.
          region: { startLine: line ?? 1, startColumn: column ?? 1 },
        },
      },
    ],
  }));
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: DESCRIPTIONS[id] },
    fullDescription: { text: DESCRIPTIONS[id] },
    help: { text: `See "${id}" in docs/findings.md of the find-rules package.` },
  }));
  return json({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "find-rules", version, rules } }, columnKind: "utf16CodeUnits", results }],
  });
}
