import { optionsSchema, overDefaults, type Installation, type Rule } from "../../../core/eslint/index.js";
import {
  bansNewerForm,
  guessIsCheckKey,
  guessIsLenientKey,
  guessIsLenientValue,
  guessOpposites,
  guessPicksForm,
  guessSetsExtent,
} from "../../../core/knowledge/index.js";
import { branchesOf, defaultsOf, positionsOf } from "../../../core/rules/index.js";
import { dig, fingerprint, isList, isRecord, toArray, unique } from "../../../core/util/index.js";

/** A position in the options array, then keys of objects. */
type Path = readonly [number, ...string[]];

/** One option set to one value. */
export interface Variation {
  path: Path;
  value: unknown;
  /** What its name says: that it asks for the opposite, that it picks one of several forms, or nothing. */
  reading: "opposite" | "choice" | "unclear";
}

const MAX_DEPTH = 3;
/** The numbers to try: a bare one is a width of indentation, and one under a key counts lines or levels. */
const BARE_NUMBERS = [2, 4, 3, 8];
const KEYED_NUMBERS = [0, 1, 2, 4];

function setAt(container: unknown, [key, ...rest]: readonly (string | number)[], value: unknown): unknown {
  if (key === undefined) return value;
  return { ...(isRecord(container) ? container : {}), [key]: setAt(dig(container, key), rest, value) };
}

/** What can be tried for a rule, read from its schema. */
export class OptionSpace {
  readonly #schema: unknown;
  readonly #positions: unknown[][];
  readonly #defaults: unknown[];

  constructor(
    private readonly rule: Rule,
    eslint: Installation,
  ) {
    this.#schema = optionsSchema(rule, eslint);
    this.#positions = positionsOf(this.#schema);
    this.#defaults = defaultsOf(rule, eslint);
  }

  #branches(schemas: readonly unknown[]): Record<string, unknown>[] {
    return schemas.flatMap((schema) => branchesOf(schema, this.#schema));
  }

  #choices(schemas: readonly unknown[]): unknown[] {
    return unique(
      this.#branches(schemas).flatMap((branch) => (isList(branch.enum) ? branch.enum : toArray(branch.const))),
    );
  }

  #properties(schemas: readonly unknown[]): Map<string, unknown[]> {
    const properties = new Map<string, unknown[]>();
    for (const [key, schema] of this.#branches(schemas).flatMap((branch) =>
      Object.entries(isRecord(branch.properties) ? branch.properties : {}),
    )) {
      properties.set(key, [...(properties.get(key) ?? []), schema]);
    }
    return properties;
  }

  #valuesOf(schemas: readonly unknown[], path: Path): unknown[] {
    const types = this.#branches(schemas).flatMap(({ type }) => toArray(type));
    // Only a fix can tell a number that is a style from one that is a limit.
    const takesNumber = this.rule.fixable && types.some((type) => type === "integer" || type === "number");
    const numbers = path.length === 1 ? BARE_NUMBERS : KEYED_NUMBERS;
    const values = [
      ...(takesNumber ? numbers : []),
      ...this.#choices(schemas).filter((choice) => !guessIsLenientValue(choice) && !bansNewerForm(this.rule, choice)),
      ...(types.includes("boolean") ? [true, false] : []),
    ];
    return guessIsCheckKey(String(path.at(-1))) ? values.filter((value) => value === true) : values;
  }

  #read(value: unknown, path: Path, current: unknown, choices: readonly unknown[]): Variation["reading"] {
    const key = String(path.at(-1));
    if (guessSetsExtent(this.rule, key)) return "unclear";
    const others = guessOpposites(value);
    if (others.some((word) => word === current || (current === undefined && choices.includes(word)))) return "opposite";
    return guessPicksForm(key, value) ? "choice" : "unclear";
  }

  #walk(schemas: readonly unknown[], path: Path, current: unknown): Variation[] {
    const choices = this.#choices(schemas);
    const own = this.#valuesOf(schemas, path)
      .filter((value) => value !== current)
      .map((value) => ({ path, value, reading: this.#read(value, path, current, choices) }));
    // Without the value that it would replace, an object of single checks would switch off those that it leaves out.
    const isBlind = choices.length > 0 && current === undefined;
    const nested = [...(path.length < MAX_DEPTH && !isBlind ? this.#properties(schemas) : [])].filter(
      ([key]) => !guessIsLenientKey(key) && key !== "__proto__",
    );
    const inherited = (inner: unknown[]): unknown => (this.#choices(inner).includes(current) ? current : undefined);
    return [
      ...own,
      ...nested.flatMap(([key, inner]) =>
        this.#walk(inner, [...path, key], isRecord(current) ? current[key] : inherited(inner)),
      ),
    ];
  }

  /** Each single change to these options. */
  variationsOf(options: readonly unknown[]): Variation[] {
    const current = overDefaults(this.#defaults, options);
    return this.#positions.flatMap((schemas, position) => this.#walk(schemas, [position], current[position]));
  }

  /** The options with the variations made; `undefined` if an earlier position has no known value to write. */
  apply(options: readonly unknown[], variations: readonly Variation[]): unknown[] | undefined {
    const result = [...options];
    for (const {
      path: [position, ...keys],
      value,
    } of variations) {
      const schemas = this.#positions[position] ?? [];
      const current = result[position] ?? this.#defaults[position];
      // `"never"` spelt out for each kind, so that changing one kind leaves the others checked.
      const spelt = [...this.#properties(schemas)]
        .filter(([, inner]) => this.#choices(inner).includes(current))
        .map(([key]) => [key, current] as const);
      result[position] = setAt(isRecord(current) ? result[position] : Object.fromEntries(spelt), keys, value);
    }
    const filled = Array.from(
      result,
      (option, position) =>
        option ??
        (isRecord(this.#defaults[position])
          ? {}
          : (this.#defaults[position] ?? this.#choices(this.#positions[position] ?? [])[0])),
    );
    // What the defaults say anyway is left out.
    const isDefault = (position: number): boolean =>
      fingerprint(overDefaults([this.#defaults[position]], [filled[position]])) ===
      fingerprint([this.#defaults[position]]);
    return filled.includes(undefined)
      ? undefined
      : filled.slice(0, filled.findLastIndex((_option, position) => !isDefault(position)) + 1);
  }
}
