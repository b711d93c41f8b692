// Writes one block as entries of the flat config.
import { createRequire } from "node:module";
import path from "node:path";
import { formatPropertyAccess, type Member } from "../../../core/config/index.js";
import { pluginOfId } from "../../../core/eslint/index.js";
import { WRAPPER_PACKAGES } from "../../../core/knowledge/index.js";
import { isDeclared } from "../../../core/project/index.js";
import {
  getNested,
  installedPackageOf,
  isList,
  isPathSpecifier,
  isRecord,
  isText,
  parseSeverity,
  recordOrEmpty,
  relativePath,
  toArray,
  tryOrUndefined,
} from "../../../core/util/index.js";
import { globalsKeyOf, globOfExtensions } from "../repair/steps/layers.js";
import { withPrefix } from "./blocks.js";
import { array, isListCode, object, property, text, type Code, type Entry, type List } from "./code.js";
import { allComments, closingComments, memberOf, ownComments, type Copier } from "./copier.js";
import { variableFor, type Imports } from "./imports.js";
import type { Language } from "./language.js";
import type { ImportedPlugin, PlannedBlock, UsedPreset } from "./plugins.js";
import type { Reference } from "./presets.js";

/** What the blocks of one config share. */
export interface Writing {
  target: string;
  imports: Imports;
  plugins: ReadonlyMap<string, ImportedPlugin>;
  quote: string;
}

/** The keys whose comments are written beside their values. The comments of other keys go above the block. */
const KEYS_WITH_COMMENTS = ["extends", "overrides", "ignorePatterns", "rules", "settings", "parserOptions", "globals"];

export function relativeSpecifier(target: string, file: string): string {
  return relativePath(path.dirname(target), file).replace(/^(?!\.\.\/)/u, "./");
}

export function referenceCode({ specifier, variable, keys }: Reference, { imports, quote }: Writing): string {
  return imports.add(specifier, variable) + formatPropertyAccess(keys).replace(/(?<=\[)"|"(?=\])/gu, quote);
}

export function pluginsCode(names: readonly string[], writing: Writing): List {
  const entries = names.flatMap((key) => {
    const plugin = writing.plugins.get(key);
    return plugin ? { key, value: referenceCode(plugin, writing) } : [];
  });
  return object(entries);
}

/** Neighbouring presets that need FlatCompat share one call. */
function presetEntries(presets: readonly UsedPreset[], copier: Copier, writing: Writing): Entry[] {
  const entries: Entry[] = [];
  for (const { form, entry, file, comments } of presets) {
    if (form.reference) {
      entries.push({ value: (form.isList ? "..." : "") + referenceCode(form.reference, writing), above: comments });
      continue;
    }
    const isOwnPath = file !== undefined && isPathSpecifier(entry) && installedPackageOf(file) === null;
    const argument = isOwnPath ? text(relativeSpecifier(writing.target, file)) : copier.copyText(entry);
    const previous = entries.at(-1)?.value;
    if (isListCode(previous)) previous.entries.push({ value: argument, above: comments });
    else entries.push({ value: { ...array([argument]), open: "...compat.extends(", close: ")" }, above: comments });
  }
  return entries;
}

/** A lone call of FlatCompat returns a list already. */
function extendsCode(presets: Entry[]): Code {
  const [first, ...others] = presets;
  if (!first || others.length > 0 || first.above?.length || !isListCode(first.value))
    return { ...array([]), entries: presets };
  return { ...first.value, open: "compat.extends(" };
}

function parserCode(parser: string, { file }: PlannedBlock, writing: Writing): string {
  const { target, imports } = writing;
  const wrapper = [...WRAPPER_PACKAGES.values()].find((candidate) => candidate.parser === parser);
  if (wrapper && isDeclared(wrapper.package, path.dirname(target)))
    return `${imports.add(wrapper.package, wrapper.variable)}.parser`;
  const load = createRequire(file.path);
  const resolved = tryOrUndefined(() => load.resolve(parser)) ?? parser;
  const ofPath = (): string => installedPackageOf(resolved) ?? relativeSpecifier(target, resolved);
  const specifier = isPathSpecifier(parser) ? ofPath() : parser;
  const loaded: unknown = tryOrUndefined((): unknown => load(parser));
  const isNamespace = Object.prototype.toString.call(loaded) === "[object Module]" && !getNested(loaded, "default");
  return imports.add(specifier, variableFor(specifier.replace("eslint", "")), isNamespace ? "namespace" : "default");
}

/** A plugin that has dropped its environments may have left them to the package `globals`. */
function environmentCode(name: string, writing: Writing): string | undefined {
  const pluginName = pluginOfId(name) ?? "";
  const plugin = writing.plugins.get(pluginName);
  const keys = ["environments", name.slice(pluginName.length + 1), "globals"];
  if (plugin && getNested(plugin.plugin, ...keys))
    return referenceCode({ ...plugin, keys: [...plugin.keys, ...keys] }, writing);
  const key = globalsKeyOf(name);
  return key === undefined ? undefined : referenceCode({ specifier: "globals", keys: [key] }, writing);
}

function entriesOf(code: Code | undefined): Entry[] {
  if (code === undefined) return [];
  return isListCode(code) ? code.entries : [{ value: `...${typeof code === "string" ? code : code.text}` }];
}

function globalsCode(own: Code | undefined, language: Language, writing: Writing): Code | undefined {
  const codeOf = (names: readonly string[]): string[] => names.flatMap((name) => environmentCode(name, writing) ?? []);
  const off = `${writing.quote}off${writing.quote}`;
  const lists = [
    ...codeOf(language.removedEnvironments).map(
      (code) => `Object.fromEntries(Object.keys(${code}).map((name) => [name, ${off}]))`,
    ),
    ...codeOf(language.environments),
  ];
  const named = [
    ...entriesOf(own).filter(({ key = "" }) => !Object.hasOwn(language.globals, key)),
    ...Object.entries(language.globals).map(([key, access]) => ({ key, value: text(access) })),
  ];
  if (lists.length === 1 && named.length === 0) return lists[0];
  const closing = isListCode(own) ? own.closing : [];
  return { ...object([...lists.map((code) => ({ value: `...${code}` })), ...named]), closing };
}

function optionEntries(options: Language["options"]): Entry[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const entries = property(key, isText(value) ? text(value) : String(value));
    if (key !== "globalReturn") return entries;
    return property("parserOptions", object(property("ecmaFeatures", object(entries))));
  });
}

function languageOptionsCode(block: PlannedBlock, language: Language, copier: Copier, writing: Writing): List {
  const { data, written } = block;
  const member = (key: string): Member | undefined => memberOf(written, key);
  const isLiteral = member("parserOptions")?.value.kind === "object";
  const parserOptions = copier.copy(data.parserOptions, member("parserOptions"), copier.keepsCode && isLiteral);
  const isMoved = ({ key }: Entry): boolean => key === "ecmaVersion" || key === "sourceType";
  const moved = entriesOf(parserOptions).filter(isMoved);
  const restated = optionEntries(language.options).map((entry) => ({
    ...moved.find(({ key }) => key === entry.key),
    ...entry,
  }));
  const remaining = isListCode(parserOptions)
    ? { ...parserOptions, entries: parserOptions.entries.filter((entry) => !isMoved(entry)) }
    : undefined;
  const globals = globalsCode(copier.copy(data.globals, member("globals")), language, writing);
  const entries = [
    ...moved.filter(({ key = "" }) => !(key in language.options)),
    ...restated,
    ...property("globals", globals, { above: ownComments(member("globals")) }),
    ...property("parser", isText(data.parser) ? parserCode(data.parser, block, writing) : undefined),
    ...property("parserOptions", remaining),
  ];
  const [first] = entries;
  if (first) first.above = [...ownComments(member("parserOptions")), ...(first.above ?? [])];
  return object(entries, entries.length > 1);
}

function rulesCode({ data, written }: PlannedBlock, copier: Copier): Code | undefined {
  const rules = Object.entries(recordOrEmpty(data.rules));
  const member = memberOf(written, "rules");
  const isValid = rules.every(([, entry]) => parseSeverity(entry) !== undefined);
  // Only eslintrc accepts a severity such as "ERROR".
  const inLowerCase = (entry: unknown): unknown =>
    isList(entry) ? [inLowerCase(entry[0]), ...entry.slice(1)] : (parseSeverity(entry, true) ?? entry);
  const code = isValid
    ? copier.copy(data.rules, member)
    : copier.copy(Object.fromEntries(rules.map(([id, entry]) => [id, inLowerCase(entry)])), member, false);
  return isListCode(code) ? { ...code, isMultiline: true } : code;
}

function conditionEntries({ files, ignores }: Pick<PlannedBlock, "files" | "ignores">): Entry[] {
  const globs = files?.map((all) => (all.length === 1 ? text(all.join()) : array(all.map(text))));
  return [...property("files", globs && array(globs)), ...property("ignores", array(ignores.map(text)))];
}

function withExtensions(block: PlannedBlock, extensions: readonly string[]): Entry[] {
  const glob = globOfExtensions(extensions);
  const narrow = (globs: string[]): string[] =>
    globs.length === 1 && globs.join().endsWith("/**") ? [globs.join().slice(0, -2) + glob] : [...globs, glob];
  return conditionEntries({ ...block, files: block.files?.map(narrow) ?? [[withPrefix(block.prefix, glob)]] });
}

/** eslintrc applies a processor that is named after an extension without being told to. */
function processorEntries(block: PlannedBlock, writing: Writing): Entry[] {
  return block.plugins.flatMap((name) =>
    Object.keys(writing.plugins.get(name)?.plugin?.processors ?? {})
      .filter((key) => key.startsWith("."))
      .map((key) => ({
        value: object([...withExtensions(block, [key]), ...property("processor", text(`${name}/${key}`))]),
      })),
  );
}

/** Returns no entry for a block that sets nothing. */
export function blockEntries(block: PlannedBlock, language: Language, copier: Copier, writing: Writing): Entry[] {
  const { data, written } = block;
  for (const key of ["env", "files", "excludedFiles", "plugins", "ignorePatterns"])
    copier.evaluate(data[key], memberOf(written, key));
  const copied = (key: string, code = copier.copy(data[key], memberOf(written, key))): Entry[] =>
    property(key, code, { above: ownComments(memberOf(written, key)) });
  const linterOptions = ["noInlineConfig", "reportUnusedDisableDirectives"].flatMap((key) =>
    property(key, copier.copy(data[key], memberOf(written, key))),
  );
  const presets = presetEntries(block.presets, copier, writing);
  const body = [
    ...property("plugins", pluginsCode(block.plugins, writing)),
    ...property("languageOptions", languageOptionsCode(block, language, copier, writing)),
    ...property("linterOptions", object(linterOptions)),
    ...property("processor", isText(data.processor) ? text(data.processor) : undefined),
    ...copied("settings"),
    ...(isRecord(data.rules) ? copied("rules", rulesCode(block, copier)) : []),
  ];
  const conditions = conditionEntries(block);
  const isScoped = conditions.length > 0;
  const extended = isScoped ? property("extends", extendsCode(presets)) : [];
  const closing = written && closingComments(written);
  const own = { ...object([...conditions, ...extended, ...body], true), closing };
  const others = written?.members.filter(({ key = "" }) => !KEYS_WITH_COMMENTS.includes(key)) ?? [];
  const isEmpty = extended.length + body.length === 0;
  const entries: Entry[] = [
    ...(isScoped ? [] : presets),
    ...processorEntries(block, writing),
    ...(isEmpty ? [] : [{ value: own, above: others.flatMap(allComments) }]),
    ...language.byExtension.map(({ extensions, options }, index) => ({
      above: index === 0 ? ["// These files keep the language options that they had in eslintrc."] : [],
      value: object([
        ...withExtensions(block, extensions),
        ...property("languageOptions", object(optionEntries(options))),
      ]),
    })),
  ];
  const [first] = entries;
  const leftOver = isEmpty ? [...others.flatMap(allComments), ...toArray(closing)] : [];
  if (first) first.above = [...block.comments, ...leftOver, ...(first.above ?? [])];
  return entries;
}
