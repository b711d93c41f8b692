import { isList, isText } from "../util/index.js";
import type { RuleName } from "./types.js";

/** The options that exempt every identifier of some form, such as `^_`. The keys are rule names in any plugin. */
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

/** Tells a convention in a list, such as `^UNSAFE_` or `_`, from a single exception, such as `old_name`. */
const NAME_PATTERN = /^_+$|[\^*+[]|\$$/u;

/**
 * Whether an option's value adds a naming convention to the inherited value. A convention also applies to future code,
 * so it is useful even if no file needs it today.
 */
export function isNamingConvention({ name }: RuleName, key: string, value: unknown, inherited: unknown): boolean {
  if (!Object.hasOwn(NAMING_OPTIONS, name) || !NAMING_OPTIONS[name]?.includes(key)) return false;
  if (!isList(value)) return Boolean(value) && value !== inherited;
  const added = value.filter((item) => !isList(inherited) || !inherited.includes(item));
  return added.some((item) => isText(item) && NAME_PATTERN.test(item));
}
