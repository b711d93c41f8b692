// Short texts with the most common syntax of each language, on which rules are run to see whether they throw.
// A language may have several texts, from the richest to the plainest, because its parser may reject JSX or modules.

const IMPORTS = 'import { b } from "./b.js";\nimport a from "node:path";\n';
const BODY =
  "/** @param {string} c */\nfunction f(c) {\n  // A comment.\n  if (c) return [c, 1];\n  return { d: a.e(b) };\n}\n";
const CLASS = "export class G extends a.Component {\n  h() {\n    return `${f(this)}`;\n  }\n}\n";
const JSX = 'export default function I({ j }) {\n  return <p className="k" onClick={() => j}>{j} <G l /></p>;\n}\n';
const TYPES = "export interface M {\n  n: string;\n}\nexport const o = (p: M): string => p.n as string;\n";

const MODULE = IMPORTS + BODY + CLASS;
const SCRIPT = `var a = require("path"), b;\n${BODY}module.exports = f;\n`;

const TEXTS = {
  js: [MODULE + JSX, MODULE, SCRIPT],
  ts: [MODULE + TYPES + JSX, MODULE + TYPES, MODULE, SCRIPT],
  vue: [
    '<script lang="ts">\nexport default { props: ["a"] };\n</script>\n<template>\n  <p v-if="a" class="b">{{ a }}</p>\n</template>\n',
  ],
  svelte: ['<script lang="ts">\n  let a = 1;\n</script>\n<p class="b">{a}</p>\n'],
  astro: ['---\nconst a = 1;\n---\n<p class="b">{a}</p>\n'],
  html: ['<p class="a">b</p>\n'],
  json: ['{ "name": "a", "b": [1, true, null] }\n'],
  md: ["# A\n\nSome *text*, and a [link](b.md).\n"],
  css: [".a {\n  color: red;\n}\n"],
  yaml: ["a:\n  - b: 1\n"],
  toml: ['[a]\nb = "c"\n'],
  graphql: ["type A {\n  b: String\n}\n"],
};

export type FileType = keyof typeof TEXTS;

const EXTENSION_PATTERNS: [RegExp, FileType][] = [
  [/\.[cm]?jsx?$/u, "js"],
  [/\.[cm]?tsx?$/u, "ts"],
  [/\.json[c5]?$/u, "json"],
  [/\.(?:mdx?|markdown)$/u, "md"],
  [/\.s?css$/u, "css"],
  [/\.ya?ml$/u, "yaml"],
  [/\.(?:graphql|gql)$/u, "graphql"],
];

/** Returns `undefined` for a type of file that has no text here. */
export function fileTypeOf(file: string): FileType | undefined {
  const extension = file.slice(file.lastIndexOf(".") + 1);
  if (Object.hasOwn(TEXTS, extension)) return extension as FileType;
  return EXTENSION_PATTERNS.find(([pattern]) => pattern.test(file))?.[1];
}

export function snippetsFor(fileType: FileType): readonly string[] {
  return TEXTS[fileType];
}
