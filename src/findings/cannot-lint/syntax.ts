// Tells a file that the config cannot parse from one that no config could. Babel's parser is the second opinion.
import path from "node:path";
import type { ParserPlugin } from "@babel/parser";
import { innerParserOf, type FileSetup } from "../../core/eslint/index.js";
import { COMPONENT_PARSERS, DEFAULT_PARSER, readsOnlyScripts, TYPESCRIPT_PARSER } from "../../core/knowledge/index.js";
import type { SourceText } from "../../core/rules/index.js";
import { library, unlessThrown } from "../../core/util/index.js";
import type { ParseCause } from "./failure.js";
import { sampleKindOf } from "./samples.js";

export const TYPESCRIPT_BLOCK = /<script\b[^>]*\blang=["']?(?:tsx?|typescript)\b/u;

/** Signs of syntax that needs a setting. A file with a sign that no parsed file had is of another kind. */
const TRAITS = [
  /^/u,
  /^(?:import|export)\b/mu,
  /<\/[\w.]*>|\/>/u,
  /\b(?:const|let|class) |=>/u,
  /\w\?\.\w| \?\? |this\.#/u,
  /^\s*@\w+[(\n]/mu,
  /^(?:export )?(?:interface|type) \w|\w: (?:string|number)\b/mu,
  TYPESCRIPT_BLOCK,
];

export function traitsOf(text: string): number[] {
  return TRAITS.flatMap((sign, at) => (sign.test(text) ? at : []));
}

function parses(text: string, sourceType: "module" | "script", ...plugins: ParserPlugin[]): boolean {
  const options = { sourceType, plugins, allowReturnOutsideFunction: sourceType === "script", attachComment: false };
  return unlessThrown(() => library("@babel/parser").parse(text, options)) !== undefined;
}

function causeInPlainScript(
  { file, text }: SourceText,
  { parser, parserOptions, defaulted }: FileSetup,
): ParseCause | undefined {
  if (parser !== DEFAULT_PARSER) return undefined;
  const isCommonjs = file.endsWith(".cjs") && defaulted.includes("sourceType");
  const isModule = parserOptions.sourceType === "module" && !isCommonjs;
  if (!parses(text, isModule ? "module" : "script")) {
    // Node goes by such an extension too, so the file is at fault.
    if (file.endsWith(isModule ? ".mjs" : ".cjs")) return undefined;
    return isModule ? "script" : "module";
  }
  if (!parses(text, "module") && /^(?:if \(.*\) )?return\b/mu.test(text)) return "script";
  return parserOptions.ecmaVersion === "latest" ? "proposal" : "version";
}

function causeInScript(source: SourceText, setup: FileSetup): ParseCause | undefined {
  const { file, text } = source;
  const parsesWith = (...plugins: ParserPlugin[]): boolean =>
    parses(text, "module", ...plugins) || parses(text, "script", ...plugins);
  if (setup.parser === TYPESCRIPT_PARSER || !readsOnlyScripts(setup.parser)) return undefined;
  if (sampleKindOf(file) === "ts") {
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

/** For a file that does not parse: what the config lacks. `undefined` if the fault may be the file's own. */
export function causeOfFailure(source: SourceText, setup: FileSetup, hasHtmlPlugin: boolean): ParseCause | undefined {
  if (setup.language !== "js") return undefined;
  const isComponent = COMPONENT_PARSERS.has(path.extname(source.file));
  if (isComponent && readsOnlyScripts(setup.parser)) return "component";
  // Svelte's parser also takes modules, such as `store.svelte.ts`.
  if (isComponent || [...COMPONENT_PARSERS.values()].includes(setup.parser ?? "")) {
    const lacksTypeScript = [null, DEFAULT_PARSER].includes(innerParserOf(setup));
    const hasTypeScript = TYPESCRIPT_BLOCK.test(source.text) || sampleKindOf(source.file) === "ts";
    return lacksTypeScript && hasTypeScript ? "inner-typescript" : undefined;
  }
  const kind = sampleKindOf(source.file);
  if (kind === "js" || kind === "ts") return causeInScript(source, setup);
  // A block of it may be what failed.
  if (setup.processor !== null) return undefined;
  if (kind === undefined) return causeInScript(source, setup);
  // eslint-plugin-html takes the scripts out without being a processor, and one of those may be what failed.
  return readsOnlyScripts(setup.parser) && !hasHtmlPlugin ? "no-script" : undefined;
}

/** Babel does not look into a regular expression, so Node is asked. */
export function hasBrokenRegex({ text }: SourceText, message: string): boolean {
  const [, pattern] = /Invalid regular expression: \/(.*)\/\w*: /u.exec(message) ?? [];
  if (pattern === undefined) return false;
  const [flags] = /^[a-z]*/u.exec(text.split(`/${pattern}/`)[1] ?? "") ?? [];
  return unlessThrown(() => new RegExp(pattern, flags)) === undefined;
}
