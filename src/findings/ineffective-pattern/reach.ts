import path from "node:path";
import { walkProject } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import { holdsSamples } from "../../core/rules/index.js";
import { compileGlob, isOn, isText, parseRuleValue, relativePath, unique } from "../../core/util/index.js";
import {
  filesAt,
  filesMatching,
  firstWithLayer,
  firstWithoutLayer,
  globOf,
  isLinted,
  isWithinReach,
  startOf,
  type PatternList,
} from "./evidence.js";
import type { Flaw } from "./flaw.js";

/** So many files tell what a directory holds, without a walk of all of it. */
const FIRST_FILES = 30;
const SOURCE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/u;
/** Declarations and their tests are found also in projects that have no TypeScript to lint. */
const TYPES_ONLY = /[.-]d\.[cm]?ts$/u;
/** Such as `*.test.ts`. Tools' files, such as `*.config.js`, do belong at the top. */
const KIND_OF_FILE = /^\*\.(?!.*(?:conf|setup|rc\b))[^./]+\.[^/]+$/u;

function isSource({ base }: PatternList, file: string): boolean {
  const folders = relativePath(base, file).split("/").slice(0, -1);
  return !folders.some((name) => holdsSamples(name) || /^(?:\.|(?:dist|build|coverage|vendor)$)/u.test(name));
}

/** With those that `extends` makes of it. */
function layersLike({ config, layer }: PatternList): Layer[] {
  return config.layers.filter(({ globs }) => globs.join() === layer.globs.join());
}

/** A layer that mostly turns rules off is an exception, and is meant to be narrow. */
function addsRules(layers: readonly Layer[]): boolean {
  const entries = layers.flatMap(({ rules }) => Object.values(rules));
  return entries.filter((entry) => isOn(parseRuleValue(entry))).length * 2 > entries.length;
}

function namesAtTop({ config, configs, base }: PatternList): readonly string[] {
  let found: readonly string[] = [];
  const visit = (_: string, names: readonly string[]): boolean => {
    found = names;
    return false;
  };
  walkProject(config, configs, visit, base);
  return found;
}

/** Whether the layer is like those that set tools' files apart: an exception, or another runtime. */
function setsApart(list: PatternList): boolean {
  const layers = layersLike(list);
  const describesRuntime = layers.some(({ data }) =>
    Boolean(data.languageOptions?.globals ?? data.languageOptions?.sourceType),
  );
  return describesRuntime || !addsRules(layers);
}

/** Whether the list gives no sign that its author meant the top directory alone. */
function seemsMeantForAll(list: PatternList, atTop: readonly string[]): boolean {
  if (list.role !== "files" || list.entries.some((entry) => !isText(entry) || entry.includes("/"))) return false;
  return atTop.length === 0 || !setsApart(list);
}

/** Whoever names a deeper file in another layer knows the difference, unless that leaves it without this one's rules. */
function isDecidedElsewhere(list: PatternList, file: string, others: readonly PatternList[]): boolean {
  const relative = relativePath(list.base, file);
  const naming = others.filter(({ entries }) =>
    entries.flat().some((glob) => isText(glob) && compileGlob(globOf(list, glob)).match(relative)),
  );
  if (list.role !== "files" || setsApart(list)) return naming.length > 0;
  const ids = layersLike(list).flatMap(({ rules }) => Object.keys(rules));
  return naming.some(({ layer }) => ids.some((id) => Object.hasOwn(layer.rules, id)));
}

/** In a flat config, `*.ts` matches no file of a subdirectory. */
export function findRootOnly(list: PatternList, pattern: string, own: readonly PatternList[]): Flaw | undefined {
  const isPlain = /^\*\.[^./]+$/u.test(pattern);
  if (list.config.opened.format !== "flat" || !list.entries.includes(pattern)) return undefined;
  if (!isPlain && !KIND_OF_FILE.test(pattern)) return undefined;
  const judgedTogether = isPlain ? list.entries.filter(isText) : [pattern];
  const atTop = namesAtTop(list).filter((name) => judgedTogether.some((glob) => compileGlob(glob).match(name)));
  if (isPlain ? !seemsMeantForAll(list, atTop) : atTop.length > 0) return undefined;

  const write = `**/${pattern}`;
  const deeper = filesMatching(list, write, atTop.length + FIRST_FILES).filter(
    (file) => path.dirname(file) !== list.base && isSource(list, file),
  );
  let example: string | undefined;
  if (list.role === "files")
    example = firstWithoutLayer(
      list,
      deeper.filter((file) => atTop.length === 0 || SOURCE.test(file)),
    );
  else if (list.role === "layer-ignores") example = firstWithLayer(list, deeper);
  else example = deeper.find((file) => isLinted(list, file));
  if (example === undefined) return undefined;

  const mayBeForTools = atTop.length > 0 || (isPlain && pattern.includes("js") && setsApart(list));
  if (mayBeForTools && deeper.length < atTop.length) return undefined;
  const others = own.filter((other) => other.role === "files" && other.layer !== list.layer);
  // Ignoring the deeper files would leave their own layer with nothing.
  if (
    list.role === "global-ignores" &&
    others.some(({ layer }) => layer.globs.some((glob) => glob.endsWith(`/${pattern}`)))
  )
    return undefined;
  if (mayBeForTools && isDecidedElsewhere(list, example, others)) return undefined;
  return { why: "root-only", write: [write], example };
}

/** `src/**` only configures the files there that ESLint lints anyway. */
export function findAddsNoFiles(list: PatternList, pattern: string): Flaw | undefined {
  const [, folder] = /^((?:[\w@.-]+\/)*)\*\*(?:\/\*)?$/u.exec(pattern) ?? [];
  if (list.role !== "files" || folder === undefined || !list.entries.includes(pattern)) return undefined;
  const { opened } = list.config;
  const setsParser = list.layer.data.languageOptions?.parser !== undefined;
  if (!setsParser && !addsRules(layersLike(list))) return undefined;
  const start = startOf(list, globOf(list, pattern));
  // Where file types are added elsewhere, this pattern is not taken to do it.
  if ([".ts", ".jsx", ".vue"].some((extension) => opened.claims(path.join(start, `file${extension}`))))
    return undefined;
  // Under eslintrc, the command line says which extensions are linted, and only a script tells us that.
  if (opened.format === "eslintrc" && opened.source.invocation?.extensions.length !== 0) return undefined;

  const sourcesUpTo = (enough: number): string[] =>
    filesAt(list, start, (name) => SOURCE.test(name) && !TYPES_ONLY.test(name), enough);
  if (sourcesUpTo(FIRST_FILES).every((file) => opened.claims(file))) return undefined;
  const sources = sourcesUpTo(Infinity);
  const others = sources.filter((file) => !file.endsWith(".js"));
  if (others.length * 2 < sources.length) return undefined;
  const missed = others.filter((file) => isSource(list, file) && !isLinted(list, file) && isWithinReach(list, file));
  if (missed.length === 0 || missed.length * 2 < sources.length) return undefined;
  const extensions = unique(sources.map((file) => path.extname(file).slice(1))).sort();
  const ending = extensions.length > 1 ? `{${extensions.join()}}` : extensions.join();
  return { why: "adds-no-files", write: [`${folder}**/*.${ending}`], example: missed[0] };
}
