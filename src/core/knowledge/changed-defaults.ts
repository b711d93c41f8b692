import { sourceOf } from "./lookup.js";
import type { RuleName } from "./types.js";

interface ChangedDefault {
  /** The major version of the package in which the default changed. */
  since: number;
  before: unknown[];
  after: unknown[];
}

/**
 * Default options that changed between versions, by package and rule name. They cannot be read from the rule, because
 * at least its older version does not declare them.
 */
export const CHANGED_DEFAULTS: Record<string, Record<string, ChangedDefault | undefined> | undefined> = {
  eslint: {
    "no-unused-vars": { since: 9, before: [{ caughtErrors: "none" }], after: [{ caughtErrors: "all" }] },
    "no-inner-declarations": {
      since: 9,
      before: [undefined, { blockScopedFunctions: "disallow" }],
      after: [undefined, { blockScopedFunctions: "allow" }],
    },
  },
  "@typescript-eslint/eslint-plugin": {
    "no-unused-vars": { since: 8, before: [{ caughtErrors: "none" }], after: [{ caughtErrors: "all" }] },
  },
};

/** Returns those of a rule's default options that depend on the version of its package, as they are in `version`. */
export function defaultsInVersion(rule: RuleName, version: unknown): unknown[] {
  const changes = CHANGED_DEFAULTS[sourceOf(rule)?.package ?? ""] ?? {};
  const change = Object.hasOwn(changes, rule.name) ? changes[rule.name] : undefined;
  if (!change || typeof version !== "string") return [];
  return parseInt(version) < change.since ? change.before : change.after;
}
