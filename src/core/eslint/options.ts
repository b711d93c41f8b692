// Validates rule options and fills in their defaults, as the project's ESLint does.
import { cached, isList, isRecord, loadLibrary, messageOf, tryOrUndefined } from "../util/index.js";
import type { Ajv, Schema, SchemaError, Validator } from "./eslint-types.js";
import type { Installation } from "./installation.js";
import { appliesDefaultOptions } from "./internals.js";
import type { Rule } from "./rules.js";

const ajvInstances = new WeakMap<Installation, Ajv>();
const validators = new WeakMap<Installation, WeakMap<Rule, Validator>>();

/** Returns the schema of a rule's whole options array, or `null` if the rule accepts any options. */
export function optionsSchema(rule: Rule, eslint: Installation): Schema | null {
  const schema = (eslint.major === 8 ? rule.definition?.schema : undefined) ?? rule.meta.schema;
  if (isRecord(schema)) return schema;
  // From ESLint 9 on, a rule without a schema takes no options.
  if (!isList(schema) && (schema === false || eslint.major === 8)) return null;
  const items = isList(schema) ? schema : [];
  return { type: "array", ...(items.length > 0 ? { items } : {}), minItems: 0, maxItems: items.length };
}

function mergeOption(fallback: unknown, option: unknown): unknown {
  if (option === undefined) return fallback;
  if (!isRecord(fallback) || !isRecord(option)) return option;
  const keys = new Set([...Object.keys(fallback), ...Object.keys(option)]);
  const getOwn = (record: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(record, key) ? record[key] : undefined;
  return Object.fromEntries([...keys].map((key) => [key, mergeOption(getOwn(fallback, key), getOwn(option, key))]));
}

/** Merges options over defaults as ESLint does: objects are merged, and any other value replaces the default. */
export function mergeOverDefaults(defaults: readonly unknown[], options: readonly unknown[]): unknown[] {
  return Array.from({ length: Math.max(defaults.length, options.length) }, (_, index) =>
    mergeOption(defaults[index], options[index]),
  );
}

/** Applies the rule's `meta.defaultOptions`, if this ESLint does. The defaults in the schema are not applied. */
export function withDefaultOptions(rule: Rule, written: readonly unknown[], eslint: Installation): unknown[] {
  const declared = rule.meta.defaultOptions;
  return mergeOverDefaults(appliesDefaultOptions(eslint) && isList(declared) ? declared : [], written);
}

/** Makes a deep copy of arrays and plain objects. Ajv writes the schema's defaults into the value that it validates. */
export function deepCopy(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value);
  const isPlain = isRecord(value) && Object.prototype.toString.call(value) === "[object Object]";
  if (!isList(value) && !isPlain) return value;
  const copy = isList(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) {
    Object.defineProperty(copy, key, {
      value: deepCopy(member, copies),
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
  return copy;
}

interface ValidatedOptions {
  errors: SchemaError[];
  /** The options as the rule receives them, with all defaults filled in. */
  options: unknown[];
}

/**
 * Validates options through the public API, by running an empty rule with the same schema. `Linter` gives only a
 * message, not the details of each error.
 */
function errorsFromLinter(schema: Schema, options: unknown[], eslint: Installation): SchemaError[] {
  const { Linter } = eslint.requirePublished("eslint");
  const rule = { meta: { schema }, create: (): object => ({}) };
  const config = { plugins: { probe: { rules: { rule } } }, rules: { "probe/rule": ["error", ...options] } };
  try {
    new Linter({ configType: "flat" }).verify("", [config], {});
    return [];
  } catch (error) {
    return [{ keyword: "schema", dataPath: "", message: messageOf(error), data: options, params: {} }];
  }
}

/** Validates options with the validator of the project's ESLint. */
export function validateOptions(rule: Rule, written: readonly unknown[], eslint: Installation): ValidatedOptions {
  const options = deepCopy(withDefaultOptions(rule, written, eslint)) as unknown[];
  const schema = optionsSchema(rule, eslint);
  if (!schema) return { errors: [], options };
  const createAjv = eslint.tryRequire("./lib/shared/ajv.js");
  if (!createAjv) return { errors: errorsFromLinter(schema, options, eslint), options };
  try {
    const ajv = cached(ajvInstances, eslint, createAjv);
    const validatorsByRule = cached(validators, eslint, () => new WeakMap());
    const validate = cached(validatorsByRule, rule, () => ajv.compile(schema));
    return { errors: validate(options) ? [] : (validate.errors ?? []), options };
  } catch (error) {
    const message = `cannot be checked against the rule's schema: ${messageOf(error)}`;
    return { errors: [{ keyword: "schema", dataPath: "", message, data: options, params: {} }], options };
  }
}

export function optionErrors(rule: Rule, written: readonly unknown[], eslint: Installation): SchemaError[] {
  // Compiling a schema is slow. Empty options are valid for every core rule, and for every schema that is an array.
  if (written.length === 0 && (rule.plugin === null || !isRecord(rule.meta.schema))) return [];
  return validateOptions(rule, written, eslint).errors;
}

/**
 * Returns the options as the rule receives them, or `undefined` if ESLint rejects them. The schema is compiled only if
 * necessary.
 */
export function optionsAsReceived(
  rule: Rule,
  written: readonly unknown[],
  eslint: Installation,
): unknown[] | undefined {
  const hasSchemaDefaults = (): boolean => JSON.stringify(optionsSchema(rule, eslint)).includes('"default":');
  const needsNoSchema = written.length === 0 && (rule.plugin === null || !hasSchemaDefaults());
  if (needsNoSchema) return deepCopy(withDefaultOptions(rule, written, eslint)) as unknown[];
  const { errors, options } = validateOptions(rule, written, eslint);
  return errors.length === 0 ? options : undefined;
}

/**
 * A fast first check, with a validator that does not compile the schema. Compiling every schema, as ESLint does, would
 * take a tenth of the time of a list. Always confirm `false` with ESLint's validator. `true` is enough for a note, but
 * not where the answer has to be certain.
 */
export function looksValid(rule: Rule, written: readonly unknown[], eslint: Installation): boolean {
  const schema = optionsSchema(rule, eslint);
  if (!schema) return true;
  const options = withDefaultOptions(rule, written, eslint);
  const { Validator } = loadLibrary("@cfworker/json-schema");
  return tryOrUndefined(() => new Validator(deepCopy(schema) as object, "4").validate(options).valid) ?? false;
}
