import { parseArgs } from "node:util";

/** The names of flags, with a space between them and without their dashes. */
export type FlagNames = string;

export interface Syntax {
  takesValue?: FlagNames;
  /** These take all the words up to the next flag. */
  takesList?: FlagNames;
  /** All from the first word that is no flag belongs to another command. */
  endsAtWord?: boolean;
}

export function namesIn(names: FlagNames = ""): string[] {
  return names.split(/\s+/u).filter(Boolean);
}

/** The arguments of a runner. */
export class Flags {
  /** Those before `--` that are no flags. */
  readonly words: string[] = [];
  /** What it hands on. */
  readonly rest: string[] = [];
  readonly #given: { name: string; value?: string }[] = [];

  constructor(args: readonly string[], { takesValue, takesList, endsAtWord }: Syntax) {
    const lists = namesIn(takesList);
    const options = Object.fromEntries(
      [...namesIn(takesValue), ...lists].map((name) => [name, { type: "string" as const }]),
    );
    // With two dashes, npm's `-ws` is one flag, and `-t=lint` has a value.
    const spelt = args.map((word) => word.replace(/^-(?=\w)/u, "--"));
    for (const token of parseArgs({ args: spelt, options, strict: false, tokens: true }).tokens) {
      const last = this.#given.at(-1)?.name ?? "";
      const isEnd = token.kind === "option-terminator" || (token.kind === "option" && token.value === "--");
      if (isEnd || (token.kind === "positional" && endsAtWord)) {
        this.rest = args.slice(isEnd ? args.indexOf("--", token.index) + 1 : token.index);
        return;
      }
      if (token.kind === "option") this.#given.push(token);
      else if (lists.includes(last)) this.#given.push({ name: last, value: token.value });
      else this.words.push(token.value);
    }
  }

  has(names: FlagNames | undefined): boolean {
    return this.#given.some(({ name }) => namesIn(names).includes(name));
  }

  values(names: FlagNames | undefined): string[] {
    return this.#given.flatMap(({ name, value }) => (namesIn(names).includes(name) ? (value ?? []) : []));
  }

  /** These flags as arguments for ESLint. */
  handOn(names: FlagNames): string[] {
    const wanted = this.#given.filter(({ name }) => namesIn(names).includes(name));
    return wanted.map(({ name, value }) => (value === undefined ? `--${name}` : `--${name}=${value}`));
  }
}
