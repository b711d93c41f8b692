import { createHash } from "node:crypto";
import fs from "node:fs";
import { unicodeEscape } from "../util/index.js";

/** The build puts the page's bundled script and styles beside this code. */
function asset(name: string): string {
  return fs.readFileSync(new URL(name, import.meta.url), "utf8");
}

function hash(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}

/**
 * One page that needs no server. Its policy forbids the network, and any script but its own.
 * That script, in src/page, is given the `data`.
 */
export function asHtml(title: string, data: unknown): string {
  const script = asset("page.js");
  const styles = asset("page.css");
  const payload = JSON.stringify(data).replace(/[<>&\u007f-\u009f\u2028\u2029]/gu, unicodeEscape);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(styles)}">
<title>find-rules ${title}</title>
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
