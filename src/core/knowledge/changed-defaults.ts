import { sourceOf } from "./lookup.js";
import type { RuleName } from "./types.js";

interface ChangedDefault {
  /** The major version of the package that changed it. */
  since: number;
  before: unknown[];
  after: unknown[];
}

/** By package and rule: defaults that changed, where the older rule, at least, declares none. */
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

/** Which of a rule's defaults depend on the version of its package, and what are they in this one? */
export function defaultsInVersion(rule: RuleName, version: unknown): unknown[] {
  const changes = CHANGED_DEFAULTS[sourceOf(rule)?.package ?? ""] ?? {};
  const change = Object.hasOwn(changes, rule.name) ? changes[rule.name] : undefined;
  if (!change || typeof version !== "string") return [];
  return parseInt(version) < change.since ? change.before : change.after;
}
