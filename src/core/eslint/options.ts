import { cached, isList, isRecord, library, messageOf, unlessThrown } from "../util/index.js";
import type { Ajv, Schema, SchemaError, Validator } from "./insides.js";
import type { Installation } from "./installation.js";
import { appliesDefaultOptions } from "./internals.js";
import type { Rule } from "./rules.js";

const ajvs = new WeakMap<Installation, Ajv>();
const validators = new WeakMap<Installation, WeakMap<Rule, Validator>>();

/** The schema of a rule's whole options array; `null` if the rule takes anything. */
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
  const own = (record: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(record, key) ? record[key] : undefined;
  return Object.fromEntries([...keys].map((key) => [key, mergeOption(own(fallback, key), own(option, key))]));
}

/** Lays options over defaults as ESLint does: objects merge, all else replaces. */
export function overDefaults(defaults: readonly unknown[], options: readonly unknown[]): unknown[] {
  return Array.from({ length: Math.max(defaults.length, options.length) }, (_, at) =>
    mergeOption(defaults[at], options[at]),
  );
}

/** The options as `calculateConfigForFile` gives them, before the schema's defaults. */
export function withDefaultOptions(rule: Rule, written: readonly unknown[], eslint: Installation): unknown[] {
  const declared = rule.meta.defaultOptions;
  return overDefaults(appliesDefaultOptions(eslint) && isList(declared) ? declared : [], written);
}

/** The validator writes the schema's defaults into what it checks. */
export function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value);
  const isPlain = isRecord(value) && Object.prototype.toString.call(value) === "[object Object]";
  if (!isList(value) && !isPlain) return value;
  const copy = isList(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) {
    Object.defineProperty(copy, key, {
      value: copyOf(member, copies),
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
  return copy;
}

export interface Judgement {
  errors: SchemaError[];
  /** The options as the rule receives them, defaults filled in. */
  options: unknown[];
}

/** The public `Linter` validates options too, but gives only a message. It gets a rule with this schema and no code. */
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

/** Judges options with the validator of the project's ESLint. */
export function judgeOptions(rule: Rule, written: readonly unknown[], eslint: Installation): Judgement {
  const options = copyOf(withDefaultOptions(rule, written, eslint)) as unknown[];
  const schema = optionsSchema(rule, eslint);
  if (!schema) return { errors: [], options };
  const createAjv = eslint.tryRequire("./lib/shared/ajv.js");
  if (!createAjv) return { errors: errorsFromLinter(schema, options, eslint), options };
  try {
    const ajv = cached(ajvs, eslint, createAjv);
    const validate = cached(
      cached(validators, eslint, () => new WeakMap()),
      rule,
      () => ajv.compile(schema),
    );
    return { errors: validate(options) ? [] : (validate.errors ?? []), options };
  } catch (error) {
    const message = `cannot be checked against the rule's schema: ${messageOf(error)}`;
    return { errors: [{ keyword: "schema", dataPath: "", message, data: options, params: {} }], options };
  }
}

export function optionErrors(rule: Rule, written: readonly unknown[], eslint: Installation): SchemaError[] {
  // Compiling a schema is slow, and no options at all suit every rule that lists its options. Core rules need none.
  if (written.length === 0 && (rule.plugin === null || !isRecord(rule.meta.schema))) return [];
  return judgeOptions(rule, written, eslint).errors;
}

/** The options as the rule receives them; `undefined` if ESLint refuses them. It compiles a schema only if it must. */
export function optionsAsReceived(
  rule: Rule,
  written: readonly unknown[],
  eslint: Installation,
): unknown[] | undefined {
  const hasSchemaDefaults = (): boolean => JSON.stringify(optionsSchema(rule, eslint)).includes('"default":');
  const needsNoSchema = written.length === 0 && (rule.plugin === null || !hasSchemaDefaults());
  if (needsNoSchema) return copyOf(withDefaultOptions(rule, written, eslint)) as unknown[];
  const { errors, options } = judgeOptions(rule, written, eslint);
  return errors.length === 0 ? options : undefined;
}

/**
 * Whether a validator that compiles nothing takes the options. Compiling each schema, as ESLint's does, is a tenth of the
 * time of a list. Only `false` needs ESLint's word, unless the answer is to be a verdict.
 */
export function looksValid(rule: Rule, written: readonly unknown[], eslint: Installation): boolean {
  const schema = optionsSchema(rule, eslint);
  if (!schema) return true;
  const options = withDefaultOptions(rule, written, eslint);
  const { Validator } = library("@cfworker/json-schema");
  return unlessThrown(() => new Validator(copyOf(schema) as object, "4").validate(options).valid) ?? false;
}
