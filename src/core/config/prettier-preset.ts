import { createRequire } from "node:module";
import path from "node:path";
import {
  CacheKey,
  trapExitAndStdout,
  getNested,
  findPackage,
  firstLineOf,
  isRecord,
  type Context,
} from "../util/index.js";

export const PRETTIER_PRESET = "eslint-config-prettier";

/** The project's eslint-config-prettier, with the rules and option validators that its CLI helper uses. */
export class PrettierPreset {
  constructor(
    /** `"off"` for a rule that is useless with Prettier, and `0` for a "special rule", which works in some cases. */
    private readonly rules: Record<string, unknown>,
    private readonly validators: unknown,
  ) {}

  hasRule(id: string): boolean {
    return Object.hasOwn(this.rules, id);
  }

  /**
   * Why the CLI helper would reject an enabled rule: because of the rule itself, or because of its options.
   * A special rule that has no validator is accepted.
   */
  findConflict(id: string, options: () => readonly unknown[]): "rule" | "options" | undefined {
    if (!this.hasRule(id)) return undefined;
    if (this.rules[id] === "off") return "rule";
    const validator = getNested(this.validators, id);
    if (typeof validator !== "function") return undefined;
    return (validator as (rule: object) => unknown)({ options: options() }) ? undefined : "options";
  }

  /** Whether `rules` contains most of this preset. Content is compared, because other presets copy these rules. */
  isIncludedIn(rules: Record<string, unknown>): boolean {
    const ids = Object.keys(this.rules);
    return ids.filter((id) => rules[id] === this.rules[id]).length > ids.length / 2;
  }
}

const PRESETS = new CacheKey<PrettierPreset | undefined>("Prettier presets");

function load(root: string, context: Context): PrettierPreset | undefined {
  const loadFile = createRequire(path.join(root, "package.json"));
  const release = trapExitAndStdout();
  try {
    const rules = getNested(loadFile("./index.js"), "rules");
    return isRecord(rules) ? new PrettierPreset(rules, loadFile("./bin/validators.js")) : undefined;
  } catch (error) {
    context.note(`${PRETTIER_PRESET} could not be read, so rules are not compared with it: ${firstLineOf(error)}`);
    return undefined;
  } finally {
    release();
  }
}

/** Loads the eslint-config-prettier that code in `directory` can import, if there is one. */
export function findPrettierPreset(directory: string, context: Context): PrettierPreset | undefined {
  const root = findPackage(PRETTIER_PRESET, directory);
  return root === undefined ? undefined : context.cache.get(PRESETS, root, () => load(root, context));
}
