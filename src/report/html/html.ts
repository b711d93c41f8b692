import { createHash } from "node:crypto";
import fs from "node:fs";
import type { DiffResult, OverviewResult } from "../../api/index.js";
import { helpFor, MANUAL, type FindingHelp, type ListName } from "../../audit/index.js";
import { unicodeEscape } from "../../shared/index.js";

/** By finding code. The page is read without the package, so it carries the help for its findings. */
export type PageHelp = Record<string, FindingHelp & { manual: string }>;

/** What the page's script is given. */
export type PageData =
  | { page: "overview"; result: OverviewResult; lists: ListName[]; help: PageHelp }
  | { page: "diff"; result: DiffResult };

/** The build puts the page's bundled script and styles beside this code. */
function asset(name: string): string {
  return fs.readFileSync(new URL(name, import.meta.url), "utf8");
}

function hash(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}

/** One page that needs no server. Its policy forbids the network, and any script but its own. */
export function asHtml(data: PageData): string {
  const script = asset("page.js");
  const styles = asset("page.css");
  const payload = JSON.stringify(data).replace(/[<>&\u007f-\u009f\u2028\u2029]/gu, unicodeEscape);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(styles)}">
<title>find-rules ${data.page === "diff" ? "diff" : "report"}</title>
<style>${styles}</style>
</head>
<body>
<noscript>This report needs JavaScript. For the same data as text, run find-rules with --format markdown.</noscript>
<script type="application/json" id="data">${payload}</script>
<script>${script}</script>
</body>
</html>
`;
}

export function overviewAsHtml(result: OverviewResult, lists: ListName[]): string {
  const entries = Object.entries(helpFor(result.findings));
  const help = Object.fromEntries(entries.map(([code, text]) => [code, { ...text, manual: `${MANUAL}#${code}` }]));
  return asHtml({ page: "overview", result, lists, help });
}
