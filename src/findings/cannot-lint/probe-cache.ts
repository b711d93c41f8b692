import type { Scope } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import { cached } from "../../core/util/index.js";

function changesSyntax({ setup, language, hasProcessor }: Layer): boolean {
  const hasOptions = Object.keys(setup.parserOptions).length + Object.keys(setup.env).length > 0;
  return setup.parser !== undefined || language !== undefined || hasProcessor || hasOptions;
}

/**
 * Remembers the probes that passed, across all configs of one command. A probe parses a text or runs a rule on it.
 * The configs of a monorepo mostly run the same rules in the same way, so most probes need to run only once.
 */
export class ProbeCache {
  /** The keys of the probes that passed. */
  readonly passed = new Set<string>();
  readonly #ids = new Map<unknown, number>();

  /** A number that stands for a value in a key. Objects are compared by identity. */
  idOf(value: unknown): number {
    return cached(this.#ids, value, () => this.#ids.size);
  }

  /** A key that is equal for scopes that accept the same syntax, even if they belong to different configs. */
  syntaxKeyOf(scope: Scope): string {
    return this.#keyOf(scope.layers.filter(changesSyntax));
  }

  /** A key that is equal for scopes in which a plugin's rule gets the same kind of AST and the same `settings`. */
  parserKeyOf(scope: Scope): string {
    return `${String(scope.typed)} ${this.#keyOf(scope.layers.filter(({ changesParsing }) => changesParsing))}`;
  }

  /** A flat layer is identified by its config object, and an eslintrc layer by its file and the end of its name. */
  #keyOf(layers: readonly Layer[]): string {
    return layers
      .map(({ eslintrc, name, data }) =>
        this.idOf(eslintrc ? `${eslintrc.file} ${name?.split(" » ").at(-1) ?? ""}` : data),
      )
      .join();
  }
}
