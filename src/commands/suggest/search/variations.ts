import { optionsSchema, mergeOverDefaults, type Installation, type Rule } from "../../../core/eslint/index.js";
import {
  bansNewerForm,
  guessIsCheckKey,
  guessIsLenientKey,
  guessIsLenientValue,
  guessOpposites,
  guessChoosesStyle,
  guessSetsExtent,
} from "../../../core/knowledge/index.js";
import { schemaBranches, defaultsOf, schemasByPosition } from "../../../core/rules/index.js";
import {
  cached,
  getNested,
  fingerprint,
  isList,
  isRecord,
  recordOrEmpty,
  toArray,
  unique,
} from "../../../core/util/index.js";

/** Where an option is: a position in the options array, followed by the keys of nested objects. */
type OptionPath = readonly [number, ...string[]];

/** One option set to one value. */
export interface Variation {
  path: OptionPath;
  value: unknown;
  /** A guess from the names alone: the value asks for the opposite of the current one, or picks one of some styles. */
  meaning: "opposite" | "choice" | "unclear";
}

const MAX_DEPTH = 3;
/** The numbers to try. A bare number is usually an indentation width, and one under a key counts lines or levels. */
const BARE_NUMBERS = [2, 4, 3, 8];
const KEYED_NUMBERS = [0, 1, 2, 4];

/** Returns a copy of `container` that has `value` at the given keys. */
function setAt(container: unknown, [key, ...rest]: readonly (string | number)[], value: unknown): unknown {
  if (key === undefined) return value;
  return { ...recordOrEmpty(container), [key]: setAt(getNested(container, key), rest, value) };
}

/** The options that can be tried for a rule, as read from its schema. */
export class OptionSpace {
  readonly #schema: unknown;
  readonly #positions: unknown[][];
  readonly #defaults: unknown[];

  constructor(
    private readonly rule: Rule,
    eslint: Installation,
  ) {
    this.#schema = optionsSchema(rule, eslint);
    this.#positions = schemasByPosition(this.#schema);
    this.#defaults = defaultsOf(rule, eslint);
  }

  #branches(schemas: readonly unknown[]): Record<string, unknown>[] {
    return schemas.flatMap((schema) => schemaBranches(schema, this.#schema));
  }

  /** The values that the schemas list with `enum` or `const`. */
  #choices(schemas: readonly unknown[]): unknown[] {
    return unique(
      this.#branches(schemas).flatMap((branch) => (isList(branch.enum) ? branch.enum : toArray(branch.const))),
    );
  }

  /** For each property that the schemas declare, the schemas that its value may have. */
  #properties(schemas: readonly unknown[]): Map<string, unknown[]> {
    const properties = new Map<string, unknown[]>();
    for (const branch of this.#branches(schemas)) {
      for (const [key, schema] of Object.entries(recordOrEmpty(branch.properties)))
        cached(properties, key, () => []).push(schema);
    }
    return properties;
  }

  /** The values to try for one option, without those whose name suggests that they only turn a check off. */
  #valuesToTry(schemas: readonly unknown[], path: OptionPath): unknown[] {
    const types = this.#branches(schemas).flatMap(({ type }) => toArray(type));
    // Numbers are tried only for fixable rules, since only a fix shows whether a number is a style or a limit.
    const takesNumber = this.rule.fixable && types.some((type) => type === "integer" || type === "number");
    const numbers = path.length === 1 ? BARE_NUMBERS : KEYED_NUMBERS;
    const values = [
      ...(takesNumber ? numbers : []),
      ...this.#choices(schemas).filter((choice) => !guessIsLenientValue(choice) && !bansNewerForm(this.rule, choice)),
      ...(types.includes("boolean") ? [true, false] : []),
    ];
    return guessIsCheckKey(String(path.at(-1))) ? values.filter((value) => value === true) : values;
  }

  #guessMeaning(value: unknown, path: OptionPath, current: unknown, choices: readonly unknown[]): Variation["meaning"] {
    const key = String(path.at(-1));
    if (guessSetsExtent(this.rule, key)) return "unclear";
    const mayBeCurrent = (word: unknown): boolean =>
      word === current || (current === undefined && choices.includes(word));
    if (guessOpposites(value).some(mayBeCurrent)) return "opposite";
    return guessChoosesStyle(key, value) ? "choice" : "unclear";
  }

  /** The variations of the option at `path`, whose value is now `current`, and of the options nested in it. */
  #variationsAt(schemas: readonly unknown[], path: OptionPath, current: unknown): Variation[] {
    const choices = this.#choices(schemas);
    const variations: Variation[] = this.#valuesToTry(schemas, path)
      .filter((value) => value !== current)
      .map((value) => ({ path, value, meaning: this.#guessMeaning(value, path, current, choices) }));

    // Some options take either a word, or an object with a word for each kind of code. If the current word is unknown,
    // the object cannot repeat it, and would turn off the checks that it leaves out.
    const isCurrentUnknown = choices.length > 0 && current === undefined;
    if (path.length >= MAX_DEPTH || isCurrentUnknown) return variations;

    for (const [key, keySchemas] of this.#properties(schemas)) {
      if (guessIsLenientKey(key) || key === "__proto__") continue;
      let keyValue: unknown;
      if (isRecord(current)) keyValue = current[key];
      else if (this.#choices(keySchemas).includes(current)) keyValue = current;
      variations.push(...this.#variationsAt(keySchemas, [...path, key], keyValue));
    }
    return variations;
  }

  /** Lists each single change to these options. */
  variationsOf(options: readonly unknown[]): Variation[] {
    const current = mergeOverDefaults(this.#defaults, options);
    return this.#positions.flatMap((schemas, position) => this.#variationsAt(schemas, [position], current[position]));
  }

  /** Turns a word such as `"never"` into an object that has it for each kind of code, so that one kind can change. */
  #expandToObject(word: unknown, position: number): Record<string, unknown> {
    const properties = [...this.#properties(this.#positions[position] ?? [])];
    const accepting = properties.filter(([, schemas]) => this.#choices(schemas).includes(word));
    return Object.fromEntries(accepting.map(([key]) => [key, word]));
  }

  /** The value to write at a position that is set only because a later position is. */
  #placeholderAt(position: number): unknown {
    const defaultValue = this.#defaults[position];
    if (isRecord(defaultValue)) return {};
    return defaultValue ?? this.#choices(this.#positions[position] ?? [])[0];
  }

  #isDefault(option: unknown, position: number): boolean {
    const defaults = [this.#defaults[position]];
    return fingerprint(mergeOverDefaults(defaults, [option])) === fingerprint(defaults);
  }

  /**
   * Returns the options with the variations applied, and without trailing options that equal the defaults.
   * Returns `undefined` if an earlier position would have to be written, and no value is known for it.
   */
  apply(options: readonly unknown[], variations: readonly Variation[]): unknown[] | undefined {
    const result = [...options];
    for (const { path, value } of variations) {
      const [position, ...keys] = path;
      const current = result[position] ?? this.#defaults[position];
      const container = isRecord(current) ? result[position] : this.#expandToObject(current, position);
      result[position] = setAt(container, keys, value);
    }
    const filled = Array.from(result, (option, position) => option ?? this.#placeholderAt(position));
    if (filled.includes(undefined)) return undefined;
    return filled.slice(0, filled.findLastIndex((option, position) => !this.#isDefault(option, position)) + 1);
  }
}
