// One config of oxlint, as oxlint itself prints it.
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
  unlessThrown,
  type RuleValue,
  type Severity,
} from "../util/index.js";
import { withFiles, type Program } from "./program.js";

type Rules = Record<string, unknown>;

export interface Override {
  files: string[];
  excludeFiles?: string[];
  plugins?: string[] | null;
  rules?: Rules;
}

export interface Printed {
  plugins?: string[] | null;
  jsPlugins?: unknown[] | null;
  categories?: Record<string, string>;
  rules?: Rules;
  overrides?: Override[];
  options?: { typeAware?: boolean; denyWarnings?: boolean; maxWarnings?: number };
}

const NAMES = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", "oxlint.config.mts"];
const SEVERITIES: Record<string, Severity | undefined> = { deny: "error", error: "error", warn: "warn" };

export function isOxlintConfig(file: string): boolean {
  return /(?:^\.?oxlint|(?:^|[.-])oxlintrc)(?:[.-].*)?\.(?:jsonc?|m?ts)$/u.test(path.basename(file));
}

export function oxlintConfigAbove(directory: string): string | undefined {
  return ancestors(directory)
    .flatMap((each) => NAMES.map((name) => path.join(each, name)))
    .find(isFile);
}

export function toRuleValue(entry: unknown): RuleValue {
  const [severity, ...options] = toArray(entry);
  // Some releases print the options as one list.
  return {
    severity: SEVERITIES[String(severity)] ?? "off",
    options: options.length === 1 && isList(options[0]) ? [...options[0]] : options,
  };
}

/** It prints a core rule without a plugin, and spells a plugin's name in two ways. */
export function idOfKey(key: string): string {
  return key.includes("/")
    ? key.replace(/^(?:jsx-a11y|react-perf)\//u, (plugin) => plugin.replace("-", "_"))
    : `eslint/${key}`;
}

function memberOf(value: Expression | undefined, matches: (key: string) => boolean): Member | undefined {
  const object = value?.kind === "call" ? value.args.members[0]?.value : value;
  return object?.kind === "object" ? object.members.findLast(({ key }) => matches(key ?? "")) : undefined;
}

/** Code that assigns to each canary. It is no statement, so it can stand in a declaration file too. */
function canaryText(file: string, count: number): string {
  const assignments = Array.from({ length: count }, (_, at) => `canary${at} = 0`).join(", ");
  const code = `${/\.d\.(?:\w+\.)?[cm]?ts$/u.test(file) ? "declare " : ""}class A extends (${assignments}) {}\n`;
  if (file.endsWith(".astro")) return `---\n${code}---\n`;
  return /\.(?:vue|svelte)$/u.test(file) ? `<script>\n${code}</script>\n` : code;
}

export class OxlintConfig {
  readonly overrides: readonly Override[];
  readonly #written = once(() => {
    const { file } = this;
    return file === undefined
      ? undefined
      : unlessThrown(() => parseSource(file, readText(file)).exports.get("default"));
  });

  constructor(
    /** `undefined` where oxlint goes by its defaults. */
    readonly file: string | undefined,
    readonly printed: Printed,
  ) {
    this.overrides = printed.overrides ?? [];
  }

  /** Those of a config that it extends come first, and have no line here. */
  writtenOverride(at: number): Member | undefined {
    const list = memberOf(this.#written(), (key) => key === "overrides")?.value;
    return list?.kind === "array" ? list.members[at - (this.overrides.length - list.members.length)] : undefined;
  }

  /** The key that sets a rule: at the top, or in an override. */
  writtenRule(id: string, override?: number): Member | undefined {
    const holder = override === undefined ? this.#written() : this.writtenOverride(override)?.value;
    const rules = memberOf(holder, (key) => key === "rules")?.value;
    return memberOf(rules, (key) => path.posix.basename(key) === path.posix.basename(id));
  }

  /**
   * Which overrides match each file. oxlint does not say, so it lints stand-ins under the same paths. Each override
   * declares a read-only global of its own there, and a stand-in is reported for those that it has.
   */
  matchOverrides(files: readonly string[], program: Program): Map<string, number[]> {
    const matches = new Map<string, number[]>();
    if (this.file === undefined || this.overrides.length === 0) return matches;
    const base = path.dirname(this.file);
    // It matches a file outside the config's folder by its absolute path.
    const standInOf = (file: string): string =>
      isInside(base, file)
        ? `inside/${relativePath(base, file)}`
        : `outside/${relativePath(path.parse(file).root, file)}`;
    const byStandIn = new Map(files.map((file) => [standInOf(file), file]));
    const standIns = [...byStandIn].map(([name, file]) => [name, canaryText(file, this.overrides.length)] as const);
    const overrides = this.overrides.map(({ files: globs, excludeFiles }, at) => ({
      files: globs,
      excludeFiles,
      globals: { [`canary${at}`]: "readonly" },
    }));
    const config = { plugins: [], categories: { correctness: "off" }, rules: { [OXLINT_CANARY]: "warn" }, overrides };
    const args = ["--config=inside/canary.json", "--no-ignore", "--no-error-on-unmatched-pattern"];
    const reports = withFiles([...standIns, ["inside/canary.json", JSON.stringify(config)]], (folder) =>
      program.lint(folder, args),
    );
    for (const { filename, message } of reports) {
      const [, at] = /\bcanary(\d+)\b/u.exec(message) ?? [];
      const file = byStandIn.get(filename.replaceAll("\\", "/"));
      if (at !== undefined && file !== undefined) cached(matches, file, () => []).push(Number(at));
    }
    for (const each of matches.values()) each.sort((a, b) => a - b);
    return matches;
  }
}
