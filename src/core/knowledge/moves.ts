import { isRecord, isText, type Json } from "../util/index.js";
import { nameOf, sourceOf } from "./lookup.js";
import { stylistic } from "./sources/stylistic.js";

/** Deprecated core rules whose successor has another name, and does the same work. */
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

/** For rules that became a part of another: the options that come nearest to their "always". Advice, never an edit. */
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

/** Which options bring a successor that is another rule nearest to what this one does? */
export function nearestOptionsOf(id: string, [option = "always"]: readonly unknown[]): readonly Json[] | undefined {
  const words = isRecord(option) ? Object.values(option) : [option];
  return words.every((word) => word === "always") && Object.hasOwn(NEAREST_OPTIONS, id)
    ? NEAREST_OPTIONS[id]
    : undefined;
}

/** One way in which a rule of @stylistic reads the option at index `at` otherwise than the core rule did. */
type Difference = { at: number } & (
  | { kind: "default"; value: Json }
  /** `first` is the default of the option before. A word in place of the object stands for the keys in `wordSets`. */
  | { kind: "keys"; defaults: Record<string, Json>; first?: Json; wordSets?: readonly string[]; onlyBeside?: string }
  | { kind: "value"; key?: string; from: Json; to: Json }
  | { kind: "key"; from: string; to: string }
);

/** No version is named: each entry is applied where the installed rule's schema takes the result. */
export const DIFFERENCES: Readonly<Record<string, readonly Difference[]>> = {
  "comma-dangle": [
    { at: 0, kind: "keys", defaults: { dynamicImports: "ignore", importAttributes: "ignore" } },
    { at: 0, kind: "keys", defaults: { enums: "ignore", generics: "ignore", tuples: "ignore" } },
  ],
  "dot-location": [{ at: 0, kind: "default", value: "object" }],
  "eol-last": [
    { at: 0, kind: "value", from: "unix", to: "always" },
    { at: 0, kind: "value", from: "windows", to: "always" },
  ],
  indent: [
    { at: 1, kind: "keys", first: 4, defaults: { SwitchCase: 0 } },
    { at: 1, kind: "keys", defaults: { assignmentOperator: "off" } },
    {
      at: 1,
      kind: "value",
      key: "offsetTernaryExpressions",
      from: true,
      to: { CallExpression: false, AwaitExpression: false, NewExpression: false },
    },
    {
      at: 1,
      kind: "keys",
      onlyBeside: "offsetTernaryExpressions",
      defaults: { offsetTernaryExpressionsOffsetCallExpressions: false },
    },
  ],
  "line-comment-position": [{ at: 0, kind: "key", from: "applyDefaultPatterns", to: "applyDefaultIgnorePatterns" }],
  "no-mixed-spaces-and-tabs": [{ at: 0, kind: "value", from: true, to: "smart-tabs" }],
  "no-multi-spaces": [
    { at: 0, kind: "default", value: {} },
    { at: 0, kind: "keys", defaults: { exceptions: { Property: true } } },
    { at: 0, kind: "keys", defaults: { includeTabs: false } },
  ],
  "object-property-newline": [
    { at: 0, kind: "key", from: "allowMultiplePropertiesPerLine", to: "allowAllPropertiesOnSameLine" },
  ],
  quotes: [
    { at: 1, kind: "value", from: "avoid-escape", to: { avoidEscape: true } },
    { at: 1, kind: "value", key: "allowTemplateLiterals", from: true, to: "always" },
    { at: 1, kind: "value", key: "allowTemplateLiterals", from: false, to: "never" },
  ],
  "space-before-function-paren": [
    { at: 0, kind: "keys", wordSets: ["anonymous", "named", "asyncArrow"], defaults: { catch: "ignore" } },
  ],
};

/** Is the successor of a deprecated rule the same rule: moved under its own name, or a true alias? */
export function isSameRule(id: string, successorId: string): boolean {
  const { name } = nameOf(successorId);
  return nameOf(id).name === name || (Object.hasOwn(ALIASES, id) && ALIASES[id] === name);
}

/** Does it hold the layout rules that ESLint gave up, so that `--fix` may load it? */
export function isLayoutPackage(name: unknown): boolean {
  return name === stylistic.package;
}

/** What to install for them. Version 3 is the last for ESLint 8 and for eslintrc; 6 deprecates some of the rules. */
export function layoutPackageFor(needsLegacySupport: boolean): string {
  return `${stylistic.package}@${needsLegacySupport ? 3 : 5}`;
}

function withDefaults(own: Record<string, unknown>, defaults: Record<string, Json>): Record<string, unknown> {
  const added = Object.entries(defaults).map(([key, value]) => {
    const written = own[key];
    return [key, isRecord(written) && isRecord(value) ? withDefaults(written, value) : (written ?? value)] as const;
  });
  return { ...own, ...Object.fromEntries(added) };
}

/** The option as the new rule needs it; `undefined` if the difference does not concern it. */
function adapt(option: unknown, difference: Difference): unknown {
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
    case "keys": {
      const { defaults, first, wordSets, onlyBeside } = difference;
      if (isRecord(option))
        return onlyBeside === undefined || option[onlyBeside] === true ? withDefaults(option, defaults) : undefined;
      if (option === undefined) return first !== undefined || wordSets ? defaults : undefined;
      if (!isText(option) || !wordSets) return undefined;
      return { ...Object.fromEntries(wordSets.map((key) => [key, option])), ...defaults };
    }
  }
}

/** The options with which a successor does what a core rule did with `options`. */
export function carryOptions(
  id: string,
  successor: { id: string; package: unknown },
  options: readonly unknown[],
  accepts: (options: readonly unknown[]) => boolean,
): unknown[] {
  const isLayout = isLayoutPackage(successor.package) || sourceOf(nameOf(successor.id)) === stylistic;
  const differences = isLayout && Object.hasOwn(DIFFERENCES, id) ? (DIFFERENCES[id] ?? []) : [];
  let carried = [...options];
  for (const difference of differences) {
    const adapted = adapt(carried[difference.at], difference);
    if (adapted === undefined) continue;
    const next = [...carried];
    if (difference.kind === "keys" && difference.first !== undefined) next[0] ??= difference.first;
    next[difference.at] = adapted;
    if (accepts(next)) carried = next;
  }
  return carried;
}
