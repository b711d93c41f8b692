import { readFileSync } from "node:fs";
import path from "node:path";
import type { Layer } from "../../core/eslint/index.js";
import { isFile, isOn, isText, parseRuleValue } from "../../core/util/index.js";
import {
  filesMatching,
  firstWithLayer,
  firstWithoutLayer,
  globOf,
  isLinted,
  layersOf,
  type PatternList,
} from "./evidence.js";
import type { Flaw } from "./flaw.js";

/** What tools write, and nobody lints on purpose. */
const OUTPUT =
  /^(?:dist|coverage|node_modules|storybook-static|\.(?:next|nuxt|output|svelte-kit|turbo|cache|yarn)|\*\.min\.js)$/u;

/** `dist` for `/dist/`, `dist/**` and their kin. */
function coreOf(pattern: string): string {
  return pattern.trim().replace(/^(?:\.?\/|\*\*\/)+|(?:\/\*{0,2})+$/gu, "");
}

function isGitIgnored(directory: string, core: string): boolean {
  const file = path.join(directory, ".gitignore");
  return isFile(file) && readFileSync(file, "utf8").split("\n").map(coreOf).includes(core);
}

/** `vendor/**` for `vendor/` and `vendor`; `undefined` if the pattern names files. */
function contentsOf(pattern: string): string | undefined {
  const name = pattern.slice(pattern.lastIndexOf("/") + 1);
  return /^\.?[\w@-]*$/u.test(name) && coreOf(pattern).replace(".", "") !== ""
    ? `${pattern.replace(/\/+$/u, "")}/**`
    : undefined;
}

function turnsRulesOn({ rules }: Layer): boolean {
  return Object.values(rules).some((entry) => isOn(parseRuleValue(entry)));
}

/** `{ ignores: ["dist/**"], rules }`. To spare sources one layer's rules is what such a list is for, so only output counts. */
export function findNotGlobal(list: PatternList, pattern: string): Flaw | undefined {
  if (list.role !== "layer-ignores" || list.config.opened.format !== "flat" || pattern.startsWith("!"))
    return undefined;
  const core = coreOf(pattern);
  const isOutput = OUTPUT.test(core.slice(core.lastIndexOf("/") + 1)) || isGitIgnored(list.base, core);
  // ESLint never enters node_modules, so whoever lists it has all of ESLint in mind.
  const listsPackages = list.entries.filter(isText).some((entry) => coreOf(entry) === "node_modules");
  const isMeantGlobally = isOutput || (listsPackages && list.layer.data.files === undefined);
  if (!isMeantGlobally || core === "node_modules" || core === "") return undefined;

  const isNamedByLayer = list.config.layers.some(({ globs }) => globs.some((glob) => glob.includes(core)));
  if (isNamedByLayer) return undefined;
  for (const example of filesMatching(list, contentsOf(pattern) ?? pattern)) {
    const layers = isLinted(list, example) ? layersOf(list, example) : [];
    if (!layers.some((layer) => layer !== list.layer && turnsRulesOn(layer))) continue;
    const keys = Object.keys(list.layer.data).filter((key) => !["ignores", "name", "basePath"].includes(key));
    return { why: "not-global", write: [pattern], beside: keys[0] ?? "rules", example };
  }
  return undefined;
}

/** Only global ignores match directories. Every other list is held against the paths of files. */
export function findDirectory(list: PatternList, pattern: string): Flaw | undefined {
  const contents = list.role === "global-ignores" || pattern.startsWith("!") ? undefined : contentsOf(pattern);
  if (contents === undefined || coreOf(pattern) === "node_modules" || /^\.?\/|^\.\./u.test(globOf(list, contents)))
    return undefined;
  const files = filesMatching(list, contents);
  const example =
    list.role === "files"
      ? firstWithoutLayer(
          list,
          files.filter((file) => isLinted(list, file)),
        )
      : firstWithLayer(list, files);
  return example === undefined ? undefined : { why: "directory", write: [contents], example };
}
