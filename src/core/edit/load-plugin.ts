// Adds imports to a config, and registers plugins in it.
import type { ParseResult, ParserPlugin } from "@babel/parser";
import type { Comment, Statement } from "@babel/types";
import type { SourceFile } from "../config/index.js";
import type { Format, InstalledPlugin } from "../eslint/index.js";
import type { PluginSite } from "../rules/index.js";
import { loadLibrary } from "../util/index.js";
import type { Draft } from "./draft.js";
import { isGeneratedNotice } from "./generated.js";
import { RawCode, Multiline, printString, detectStyle, type Item } from "./style.js";

/** Comments that apply to the whole file, and must stay above a new import. */
const FILE_COMMENT = /@ts-(?:no)?check|^\s*eslint(?:-env|-disable)?\s|^\s*globals?\s|licen[cs]e|copyright|^[!/]/iu;

/** Appends "Plugin" to the wanted name until the file does not use that name. */
function findUnusedName(text: string, wanted: string): string {
  const withoutStrings = text.replace(/(["'])(?:\\.|(?!\1)[^\\\n])*\1/gu, "");
  let name = wanted;
  while (new RegExp(`(?<![.@\\w/-])${name}\\b`, "u").test(withoutStrings)) name += "Plugin";
  return name;
}

/** The name of the variable, if the statement is `import a from "name"` or `const a = require("name")`. */
function variableOfImport(statement: Statement, text: string, name: string): string | undefined {
  if (statement.type === "ImportDeclaration") {
    if (statement.source.value !== name || statement.importKind === "type") return undefined;
    return statement.specifiers.find(({ type }) => type === "ImportDefaultSpecifier")?.local.name;
  }
  const [, variable, required] =
    /^(?:const|let|var)\s+([\w$]+)\s*=\s*require\(["'](.+?)["']\)(?:\.default)?;?$/u.exec(text) ?? [];
  return required === name ? variable : undefined;
}

function parseScript({ text, path: file }: SourceFile): ParseResult {
  const plugins: ParserPlugin[] = /\.[cm]?ts$/u.test(file) ? ["typescript"] : [];
  return loadLibrary("@babel/parser").parse(text, { sourceType: "unambiguous", errorRecovery: true, plugins });
}

/**
 * Adds an import after the leading imports. If there are none, it goes after the shebang, directives and file comments.
 * In CommonJS, `suffix` gives the text that follows the `require()` call.
 */
function addImport(source: SourceFile, binding: string, packageName: string, suffix: () => string, draft: Draft): void {
  const { text } = source;
  const { program, comments } = parseScript(source);
  const isModule = program.body.some(({ type }) => /^(?:Import|Export)\w*Declaration$/u.test(type));
  const textOf = ({ start, end }: Statement): string => text.slice(start ?? 0, end ?? 0);
  const isImport = (statement: Statement): boolean =>
    isModule
      ? statement.type === "ImportDeclaration"
      : /^(?:const|let|var)\b[^=]*=\s*require\(/u.test(textOf(statement));
  const [first] = program.body;
  const firstOther = program.body.findIndex((statement) => !isImport(statement));
  const fileComments = (comments ?? []).filter(
    ({ end, value }: Comment) =>
      (end ?? 0) <= (first?.start ?? 0) && (FILE_COMMENT.test(value) || isGeneratedNotice(value)),
  );
  const imports = program.body.slice(0, firstOther);
  const nodesAbove = [program.interpreter, ...fileComments, ...program.directives, ...imports];

  const style = detectStyle(source);
  const specifier = printString(packageName, style);
  const semicolon = program.body.some((statement) => textOf(statement).endsWith(";")) ? ";" : "";
  const statement = isModule
    ? `import ${binding} from ${specifier}`
    : `const ${binding} = require(${specifier})${suffix()}`;
  const line = statement + semicolon;
  const end = Math.max(...nodesAbove.map((node) => node?.end ?? 0));
  const { newline } = style;
  if (end === 0) {
    const afterBom = text.startsWith("\uFEFF") ? 1 : 0;
    draft.insertions.push({ source, at: afterBom, text: line + newline + newline });
    return;
  }
  const trailingComment = /^[ \t]*(?:\/\/.*)?/u.exec(text.slice(end))?.[0] ?? "";
  const isLineEnd = /^[\r\n]/u.test(text.slice(end + trailingComment.length));
  const inserted = newline.repeat(imports.length > 0 ? 1 : 2) + line + (isLineEnd ? "" : newline);
  draft.insertions.push({ source, at: end + trailingComment.length, text: inserted });
}

/** Returns the variable that holds a package. If the file has none, adds an import to a variable based on `name`. */
export function importPackage(
  source: SourceFile,
  name: string,
  packageName: string,
  isDefaultExport: () => boolean,
  draft: Draft,
): string {
  for (const statement of parseScript(source).program.body) {
    const existing = variableOfImport(
      statement,
      source.text.slice(statement.start ?? 0, statement.end ?? 0),
      packageName,
    );
    if (existing !== undefined) return existing;
  }
  const variable = findUnusedName(source.text, name.replace(/\W/gu, ""));
  addImport(source, variable, packageName, () => (isDefaultExport() ? ".default" : ""), draft);
  return variable;
}

/** Imports one export of a package, unless the file uses that name already. */
export function importNamed(source: SourceFile, name: string, packageName: string, draft: Draft): void {
  const isInFile = findUnusedName(source.text, name) !== name;
  const isInDraft = draft.insertions.some((added) => added.source === source && added.text.includes(`{ ${name} }`));
  if (!isInFile && !isInDraft) addImport(source, `{ ${name} }`, packageName, () => "", draft);
}

/** Makes the config at `site` load a plugin under `name`. */
export function loadPlugin(
  site: PluginSite,
  format: Format,
  name: string,
  installed: InstalledPlugin,
  draft: Draft,
): void {
  const { source } = site;
  const importPlugin = (): string =>
    importPackage(source, name, installed.package, () => installed.isDefaultExport, draft);
  const entry: Item = format === "flat" ? { key: name, value: new RawCode(importPlugin()) } : { value: name };
  const plugins: Item = { key: "plugins", value: format === "flat" ? new Multiline("object", [entry]) : [name] };
  const layer: Item = { value: new Multiline("object", [plugins]) };
  switch (site.kind) {
    case "plugins":
      draft.appendInline(site.collection, entry);
      break;
    case "new-key":
      draft.insertBefore(site.collection, "rules", plugins);
      break;
    case "new-layer":
      draft.append(site.collection, layer);
      break;
    case "wrap":
      draft.wrappings.set(source, { around: [site.spread ? "..." : "", ""], items: [layer] });
  }
}
