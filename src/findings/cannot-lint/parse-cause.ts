// Decides whether a parsing error is the config's fault or the file's. If Babel's parser can read the file with some
// options, then a config could too, and those options show what this config lacks.
import path from "node:path";
import type { ParserPlugin } from "@babel/parser";
import { innerParserOf, type FileSetup } from "../../core/eslint/index.js";
import { COMPONENT_PARSERS, DEFAULT_PARSER, readsOnlyScripts, TYPESCRIPT_PARSER } from "../../core/knowledge/index.js";
import type { FileText } from "../../core/rules/index.js";
import { loadLibrary, tryOrUndefined } from "../../core/util/index.js";
import type { ParseCause } from "./failure.js";
import { fileTypeOf } from "./snippets.js";

export const TYPESCRIPT_BLOCK = /<script\b[^>]*\blang=["']?(?:tsx?|typescript)\b/u;

/**
 * Patterns for syntax that needs a parser setting, such as modules, JSX or types. The first matches any text.
 * A file is worth parsing only if it has a feature that no file parsed so far had.
 */
const SYNTAX_FEATURES = [
  /^/u,
  /^(?:import|export)\b/mu,
  /<\/[\w.]*>|\/>/u,
  /\b(?:const|let|class) |=>/u,
  /\w\?\.\w| \?\? |this\.#/u,
  /^\s*@\w+[(\n]/mu,
  /^(?:export )?(?:interface|type) \w|\w: (?:string|number)\b/mu,
  TYPESCRIPT_BLOCK,
];

export function syntaxFeaturesOf(text: string): number[] {
  return SYNTAX_FEATURES.flatMap((pattern, index) => (pattern.test(text) ? index : []));
}

function parses(text: string, sourceType: "module" | "script", ...plugins: ParserPlugin[]): boolean {
  const options = { sourceType, plugins, allowReturnOutsideFunction: sourceType === "script", attachComment: false };
  return tryOrUndefined(() => loadLibrary("@babel/parser").parse(text, options)) !== undefined;
}

function causeInPlainScript(
  { file, text }: FileText,
  { parser, parserOptions, defaulted }: FileSetup,
): ParseCause | undefined {
  if (parser !== DEFAULT_PARSER) return undefined;
  const isCommonjs = file.endsWith(".cjs") && defaulted.includes("sourceType");
  const isModule = parserOptions.sourceType === "module" && !isCommonjs;
  if (!parses(text, isModule ? "module" : "script")) {
    // Node reads a file with this extension in the same way, so the file is at fault.
    if (file.endsWith(isModule ? ".mjs" : ".cjs")) return undefined;
    return isModule ? "script" : "module";
  }
  if (!parses(text, "module") && /^(?:if \(.*\) )?return\b/mu.test(text)) return "script";
  return parserOptions.ecmaVersion === "latest" ? "proposal" : "version";
}

function causeInScript(source: FileText, setup: FileSetup): ParseCause | undefined {
  const { file, text } = source;
  const parsesWith = (...plugins: ParserPlugin[]): boolean =>
    parses(text, "module", ...plugins) || parses(text, "script", ...plugins);
  if (setup.parser === TYPESCRIPT_PARSER || !readsOnlyScripts(setup.parser)) return undefined;
  if (fileTypeOf(file) === "ts") {
    const jsx: ParserPlugin[] = file.endsWith("x") ? ["jsx"] : [];
    return parsesWith(["typescript", { dts: /\.d\.[cm]?ts$/u.test(file) }], "decorators-legacy", ...jsx)
      ? "typescript"
      : undefined;
  }
  if (parsesWith()) return causeInPlainScript(source, setup);
  if (parsesWith("jsx")) {
    const readsJsx = setup.parser === DEFAULT_PARSER && setup.parserOptions["ecmaFeatures.jsx"] === true;
    if (!readsJsx) return "jsx";
    return setup.parserOptions.sourceType === "module" || parses(text, "script", "jsx") ? "version" : "module";
  }
  const flow: ParserPlugin[] = text.includes("@flow") ? ["flow"] : [];
  return parsesWith("jsx", "decorators-legacy", ...flow) ? "proposal" : undefined;
}

/** Returns what the config lacks to parse a file, or `undefined` if the file itself may be at fault. */
export function findParseCause(source: FileText, setup: FileSetup, hasHtmlPlugin: boolean): ParseCause | undefined {
  if (setup.language !== "js") return undefined;
  const isComponent = COMPONENT_PARSERS.has(path.extname(source.file));
  if (isComponent && readsOnlyScripts(setup.parser)) return "component";
  // Svelte's parser also takes modules, such as `store.svelte.ts`.
  if (isComponent || [...COMPONENT_PARSERS.values()].includes(setup.parser ?? "")) {
    const lacksTypeScript = [null, DEFAULT_PARSER].includes(innerParserOf(setup));
    const hasTypeScript = TYPESCRIPT_BLOCK.test(source.text) || fileTypeOf(source.file) === "ts";
    return lacksTypeScript && hasTypeScript ? "inner-typescript" : undefined;
  }
  const fileType = fileTypeOf(source.file);
  if (fileType === "js" || fileType === "ts") return causeInScript(source, setup);
  // The error may be in a code block that the processor extracted.
  if (setup.processor !== null) return undefined;
  if (fileType === undefined) return causeInScript(source, setup);
  // eslint-plugin-html extracts scripts without being a processor, and the error may be in such a script.
  return readsOnlyScripts(setup.parser) && !hasHtmlPlugin ? "not-a-script" : undefined;
}

/** Whether the error is an invalid regular expression. Babel does not validate those, so Node's `RegExp` decides. */
export function hasBrokenRegex({ text }: FileText, message: string): boolean {
  const [, pattern] = /Invalid regular expression: \/(.*)\/\w*: /u.exec(message) ?? [];
  if (pattern === undefined) return false;
  const [flags] = /^[a-z]*/u.exec(text.split(`/${pattern}/`)[1] ?? "") ?? [];
  return tryOrUndefined(() => new RegExp(pattern, flags)) === undefined;
}
