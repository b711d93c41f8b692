// How deprecated core rules map to their successors, and how to convert their options.
import { isRecord, isText, type Json } from "../util/index.js";
import { nameOf, sourceOf } from "./lookup.js";
import { stylistic } from "./sources/stylistic.js";

/** Deprecated core rules whose successor does the same work under another name. */
export const ALIASES: Readonly<Record<string, string>> = {
  "func-call-spacing": "function-call-spacing",
  "id-blacklist": "id-denylist",
  "no-native-reassign": "no-global-assign",
  "no-negated-in-lhs": "no-unsafe-negation",
  "no-new-object": "no-object-constructor",
  "no-new-symbol": "no-new-native-nonconstructor",
  "no-spaced-func": "function-call-spacing",
};

const VARIABLES = ["const", "let", "var"];

/**
 * For rules that were folded into padding-line-between-statements, its options that come closest to the old rule's
 * "always". They are not exact, so they are only shown as advice, and never written by a fix.
 */
export const NEAREST_OPTIONS: Readonly<Record<string, readonly Json[]>> = {
  "lines-around-directive": [
    { blankLine: "always", prev: "directive", next: "*" },
    { blankLine: "any", prev: "directive", next: "directive" },
  ],
  "newline-after-var": [
    { blankLine: "always", prev: VARIABLES, next: "*" },
    { blankLine: "any", prev: VARIABLES, next: VARIABLES },
  ],
  "newline-before-return": [{ blankLine: "always", prev: "*", next: "return" }],
};

/** Returns the successor's closest options, if they are known and the old rule is set to "always" throughout. */
export function nearestOptionsOf(id: string, [option = "always"]: readonly unknown[]): readonly Json[] | undefined {
  if (!Object.hasOwn(NEAREST_OPTIONS, id)) return undefined;
  const values = isRecord(option) ? Object.values(option) : [option];
  return values.every((value) => value === "always") ? NEAREST_OPTIONS[id] : undefined;
}

/** The successor has keys in its options object that must be set for it to behave like the core rule. */
interface AddedKeys {
  kind: "keys";
  /** The values to use for keys that the config does not set. */
  defaults: Record<string, Json>;
  /** The default of the first option, which has to be written out before a second option can be added. */
  firstOption?: Json;
  /** If the option is a string instead of an object, the string is short for setting each of these keys. */
  shorthandFor?: readonly string[];
  /** The keys are added only if this key is `true`. */
  onlyIf?: string;
}

/** One way in which a rule of @stylistic reads the option at `index` differently from the core rule. */
type OptionDifference = { index: number } & (
  | AddedKeys
  /** The option needs this value if the config omits it. */
  | { kind: "default"; value: Json }
  /** A value was replaced: that of `key` in the options object, or without `key` the option itself. */
  | { kind: "value"; key?: string; from: Json; to: Json }
  /** A key was renamed. */
  | { kind: "key"; from: string; to: string }
);

/**
 * The differences of each core rule. They name no version of @stylistic, because each one is applied only if the
 * installed rule's schema accepts the result.
 */
export const DIFFERENCES: Readonly<Record<string, readonly OptionDifference[]>> = {
  "comma-dangle": [
    { index: 0, kind: "keys", defaults: { dynamicImports: "ignore", importAttributes: "ignore" } },
    { index: 0, kind: "keys", defaults: { enums: "ignore", generics: "ignore", tuples: "ignore" } },
  ],
  "dot-location": [{ index: 0, kind: "default", value: "object" }],
  "eol-last": [
    { index: 0, kind: "value", from: "unix", to: "always" },
    { index: 0, kind: "value", from: "windows", to: "always" },
  ],
  indent: [
    { index: 1, kind: "keys", firstOption: 4, defaults: { SwitchCase: 0 } },
    { index: 1, kind: "keys", defaults: { assignmentOperator: "off" } },
    {
      index: 1,
      kind: "value",
      key: "offsetTernaryExpressions",
      from: true,
      to: { CallExpression: false, AwaitExpression: false, NewExpression: false },
    },
    {
      index: 1,
      kind: "keys",
      onlyIf: "offsetTernaryExpressions",
      defaults: { offsetTernaryExpressionsOffsetCallExpressions: false },
    },
  ],
  "line-comment-position": [{ index: 0, kind: "key", from: "applyDefaultPatterns", to: "applyDefaultIgnorePatterns" }],
  "no-mixed-spaces-and-tabs": [{ index: 0, kind: "value", from: true, to: "smart-tabs" }],
  "no-multi-spaces": [
    { index: 0, kind: "default", value: {} },
    { index: 0, kind: "keys", defaults: { exceptions: { Property: true } } },
    { index: 0, kind: "keys", defaults: { includeTabs: false } },
  ],
  "object-property-newline": [
    { index: 0, kind: "key", from: "allowMultiplePropertiesPerLine", to: "allowAllPropertiesOnSameLine" },
  ],
  quotes: [
    { index: 1, kind: "value", from: "avoid-escape", to: { avoidEscape: true } },
    { index: 1, kind: "value", key: "allowTemplateLiterals", from: true, to: "always" },
    { index: 1, kind: "value", key: "allowTemplateLiterals", from: false, to: "never" },
  ],
  "space-before-function-paren": [
    { index: 0, kind: "keys", shorthandFor: ["anonymous", "named", "asyncArrow"], defaults: { catch: "ignore" } },
  ],
};

/** Whether a deprecated rule's successor is the same rule, either moved to another plugin or renamed. */
export function isSameRule(id: string, successorId: string): boolean {
  const { name } = nameOf(successorId);
  return nameOf(id).name === name || (Object.hasOwn(ALIASES, id) && ALIASES[id] === name);
}

/** Whether this is the package that took over ESLint's layout rules, which `--fix` may add to a config. */
export function isLayoutPackage(name: unknown): boolean {
  return name === stylistic.package;
}

/**
 * Returns that package with the version to install. Version 3 is the last to support ESLint 8 and eslintrc, and version
 * 6 deprecates some of the rules.
 */
export function layoutPackageFor(needsLegacySupport: boolean): string {
  return `${stylistic.package}@${needsLegacySupport ? 3 : 5}`;
}

function withDefaults(option: Record<string, unknown>, defaults: Record<string, Json>): Record<string, unknown> {
  const added = Object.entries(defaults).map(([key, value]) => {
    const written = option[key];
    return [key, isRecord(written) && isRecord(value) ? withDefaults(written, value) : (written ?? value)] as const;
  });
  return { ...option, ...Object.fromEntries(added) };
}

function addKeys(option: unknown, { defaults, firstOption, shorthandFor, onlyIf }: AddedKeys): unknown {
  if (isRecord(option)) {
    const applies = onlyIf === undefined || option[onlyIf] === true;
    return applies ? withDefaults(option, defaults) : undefined;
  }
  if (option === undefined) return firstOption !== undefined || shorthandFor ? defaults : undefined;
  if (!isText(option) || !shorthandFor) return undefined;
  return { ...Object.fromEntries(shorthandFor.map((key) => [key, option])), ...defaults };
}

/** Returns the option as the successor needs it, or `undefined` if the difference does not apply. */
function convertOption(option: unknown, difference: OptionDifference): unknown {
  switch (difference.kind) {
    case "default":
      return option ?? difference.value;
    case "value": {
      const { key, from, to } = difference;
      if (key === undefined) return option === from ? to : undefined;
      return isRecord(option) && option[key] === from ? { ...option, [key]: to } : undefined;
    }
    case "key": {
      const { from, to } = difference;
      if (!isRecord(option) || to in option) return undefined;
      return Object.fromEntries(Object.entries(option).map(([key, value]) => [key === from ? to : key, value]));
    }
    case "keys":
      return addKeys(option, difference);
  }
}

/**
 * Converts a core rule's options so that its successor behaves the same. `accepts` checks options against the
 * successor's schema.
 */
export function convertToSuccessorOptions(
  id: string,
  successor: { id: string; package: unknown },
  options: readonly unknown[],
  accepts: (options: readonly unknown[]) => boolean,
): unknown[] {
  const isLayout = isLayoutPackage(successor.package) || sourceOf(nameOf(successor.id)) === stylistic;
  const differences = isLayout && Object.hasOwn(DIFFERENCES, id) ? (DIFFERENCES[id] ?? []) : [];
  let result = [...options];
  for (const difference of differences) {
    const converted = convertOption(result[difference.index], difference);
    if (converted === undefined) continue;
    const candidate = [...result];
    if (difference.kind === "keys" && difference.firstOption !== undefined) candidate[0] ??= difference.firstOption;
    candidate[difference.index] = converted;
    if (accepts(candidate)) result = candidate;
  }
  return result;
}
