import { createHash } from "node:crypto";
import fs from "node:fs";
import { unicodeEscape } from "../util/index.js";

/** The build puts the page's bundled script and styles beside this code. */
function readAsset(name: string): string {
  return fs.readFileSync(new URL(name, import.meta.url), "utf8");
}

/** The hash by which a Content Security Policy allows an inline script or style. */
function cspHash(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}

/**
 * Builds a self-contained HTML report. Its script, whose source is in src/page, renders the embedded `data`.
 * Its Content Security Policy forbids network requests and any other script.
 */
export function asHtml(title: string, data: unknown): string {
  const script = readAsset("page.js");
  const styles = readAsset("page.css");
  // With `<` escaped, no text in the data can close the script element.
  const payload = JSON.stringify(data).replace(/[<>&\u007f-\u009f\u2028\u2029]/gu, unicodeEscape);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${cspHash(script)}; style-src ${cspHash(styles)}">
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
