// Finds and reads an oxlint config, from the output of `oxlint --print-config`.
import path from "node:path";
import { parseSource, type Expression, type Member } from "../config/index.js";
import { OXLINT_CANARY } from "../knowledge/index.js";
import {
  ancestors,
  cached,
  isFile,
  isInside,
  isList,
  once,
  readText,
  relativePath,
  toArray,
  tryOrUndefined,
  type RuleValue,
  type Severity,
} from "../util/index.js";
import { withTemporaryFiles, type OxlintProgram } from "./program.js";

type Rules = Record<string, unknown>;

interface OxlintOverride {
  files: string[];
  excludeFiles?: string[];
  plugins?: string[] | null;
  rules?: Rules;
}

export interface PrintedConfig {
  plugins?: string[] | null;
  jsPlugins?: unknown[] | null;
  categories?: Record<string, string>;
  rules?: Rules;
  overrides?: OxlintOverride[];
  options?: { typeAware?: boolean; denyWarnings?: boolean; maxWarnings?: number };
}

const CONFIG_FILE_NAMES = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", "oxlint.config.mts"];
const SEVERITIES: Record<string, Severity | undefined> = { deny: "error", error: "error", warn: "warn" };

export function isOxlintConfig(file: string): boolean {
  return /(?:^\.?oxlint|(?:^|[.-])oxlintrc)(?:[.-].*)?\.(?:jsonc?|m?ts)$/u.test(path.basename(file));
}

/** Returns the nearest oxlint config in or above a directory. */
export function oxlintConfigAbove(directory: string): string | undefined {
  return ancestors(directory)
    .flatMap((ancestor) => CONFIG_FILE_NAMES.map((name) => path.join(ancestor, name)))
    .find(isFile);
}

export function toRuleValue(entry: unknown): RuleValue {
  const [severity, ...options] = toArray(entry);
  // Some versions of oxlint print the options as one nested array.
  return {
    severity: SEVERITIES[String(severity)] ?? "off",
    options: options.length === 1 && isList(options[0]) ? [...options[0]] : options,
  };
}

/**
 * Converts a key of the printed `rules` to the id that `oxlint --rules` lists. In the config, core rules have no
 * prefix, and `jsx_a11y` and `react_perf` may be spelled with a hyphen.
 */
export function idOfKey(key: string): string {
  return key.includes("/")
    ? key.replace(/^(?:jsx-a11y|react-perf)\//u, (plugin) => plugin.replace("-", "_"))
    : `eslint/${key}`;
}

/** Finds the last matching member of an object, which may be wrapped in a call such as `defineConfig({ … })`. */
function findMember(value: Expression | undefined, matches: (key: string) => boolean): Member | undefined {
  const object = value?.kind === "call" ? value.args.members[0]?.value : value;
  return object?.kind === "object" ? object.members.findLast(({ key }) => matches(key ?? "")) : undefined;
}

/**
 * Returns code that assigns to the globals `canary0`, `canary1` and so on. The assignments are in an `extends` clause,
 * because a declaration file allows no statements.
 */
function canarySource(file: string, count: number): string {
  const assignments = Array.from({ length: count }, (_, index) => `canary${index} = 0`).join(", ");
  const isDeclarationFile = /\.d\.(?:\w+\.)?[cm]?ts$/u.test(file);
  const code = `${isDeclarationFile ? "declare " : ""}class A extends (${assignments}) {}\n`;
  if (file.endsWith(".astro")) return `---\n${code}---\n`;
  return /\.(?:vue|svelte)$/u.test(file) ? `<script>\n${code}</script>\n` : code;
}

export class OxlintConfig {
  readonly overrides: readonly OxlintOverride[];
  readonly #syntaxTree = once(() => {
    const { file } = this;
    if (file === undefined) return undefined;
    return tryOrUndefined(() => parseSource(file, readText(file)).exports.get("default"));
  });

  constructor(
    /** `undefined` if there is no config file, and oxlint uses its defaults. */
    readonly file: string | undefined,
    readonly printed: PrintedConfig,
  ) {
    this.overrides = printed.overrides ?? [];
  }

  /** Returns where an override is written in the config file, or `undefined` for one from an extended config. */
  memberOfOverride(index: number): Member | undefined {
    const list = findMember(this.#syntaxTree(), (key) => key === "overrides")?.value;
    if (list?.kind !== "array") return undefined;
    // oxlint prints the overrides of extended configs first.
    const inheritedCount = this.overrides.length - list.members.length;
    return list.members[index - inheritedCount];
  }

  /** Returns where a rule is set: in the override with this index, or without an index in the top-level `rules`. */
  memberOfRule(id: string, override?: number): Member | undefined {
    const parent = override === undefined ? this.#syntaxTree() : this.memberOfOverride(override)?.value;
    const rules = findMember(parent, (key) => key === "rules")?.value;
    return findMember(rules, (key) => path.posix.basename(key) === path.posix.basename(id));
  }

  /**
   * Returns the indexes of the overrides that match each file. oxlint has no way to report them, so this lints stub
   * files with the same paths in a temporary directory. There, override N only declares the read-only global `canaryN`.
   * Each stub assigns to all of these globals, so the reports on a stub show which overrides match it.
   */
  matchOverrides(files: readonly string[], program: OxlintProgram): Map<string, number[]> {
    const matches = new Map<string, number[]>();
    if (this.file === undefined || this.overrides.length === 0) return matches;
    const base = path.dirname(this.file);
    // oxlint matches a file outside the config's directory by its absolute path.
    const stubPathOf = (file: string): string =>
      isInside(base, file)
        ? `inside/${relativePath(base, file)}`
        : `outside/${relativePath(path.parse(file).root, file)}`;
    const filesByStubPath = new Map(files.map((file) => [stubPathOf(file), file]));
    const stubs = [...filesByStubPath].map(
      ([name, file]) => [name, canarySource(file, this.overrides.length)] as const,
    );
    const overrides = this.overrides.map(({ files: globs, excludeFiles }, index) => ({
      files: globs,
      excludeFiles,
      globals: { [`canary${index}`]: "readonly" },
    }));
    const config = { plugins: [], categories: { correctness: "off" }, rules: { [OXLINT_CANARY]: "warn" }, overrides };
    const args = ["--config=inside/canary.json", "--no-ignore", "--no-error-on-unmatched-pattern"];
    const reports = withTemporaryFiles([...stubs, ["inside/canary.json", JSON.stringify(config)]], (folder) =>
      program.lint(folder, args),
    );
    for (const { filename, message } of reports) {
      const [, index] = /\bcanary(\d+)\b/u.exec(message) ?? [];
      const file = filesByStubPath.get(filename.replaceAll("\\", "/"));
      if (index !== undefined && file !== undefined) cached(matches, file, () => []).push(Number(index));
    }
    for (const indexes of matches.values()) indexes.sort((a, b) => a - b);
    return matches;
  }
}
