import { isList, isText } from "../util/index.js";
import type { RuleName } from "./types.js";

/** By a rule's name, in any plugin: the options that pass every name of some form, such as `^_`. */
export const NAMING_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  camelcase: ["allow"],
  "dot-notation": ["allowPattern"],
  "id-length": ["exceptions", "exceptionPatterns"],
  "new-cap": ["capIsNewExceptionPattern", "newIsCapExceptionPattern"],
  "no-param-reassign": ["ignorePropertyModificationsForRegex"],
  "no-shadow": ["allow"],
  "no-underscore-dangle": ["allow", "allowAfterThis"],
  "no-unused-vars": [
    "argsIgnorePattern",
    "caughtErrorsIgnorePattern",
    "destructuredArrayIgnorePattern",
    "varsIgnorePattern",
    "ignorePattern",
  ],
};

/** In a list, `^UNSAFE_` and `_` are conventions, and `old_name` is one exception. */
const FORM_OF_NAME = /^_+$|[\^*+[]|\$$/u;

/** Does this option, in place of the inherited one, say how code is to be named? That is also for code yet to come. */
export function isNamingConvention({ name }: RuleName, key: string, value: unknown, inherited: unknown): boolean {
  if (!Object.hasOwn(NAMING_OPTIONS, name) || !NAMING_OPTIONS[name]?.includes(key)) return false;
  if (!isList(value)) return Boolean(value) && value !== inherited;
  const added = value.filter((item) => !isList(inherited) || !inherited.includes(item));
  return added.some((item) => isText(item) && FORM_OF_NAME.test(item));
}
