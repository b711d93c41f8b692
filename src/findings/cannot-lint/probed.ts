import type { Scope } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import { cached } from "../../core/util/index.js";

function changesSyntax({ setup, language, hasProcessor }: Layer): boolean {
  const hasOptions = Object.keys(setup.parserOptions).length + Object.keys(setup.env).length > 0;
  return setup.parser !== undefined || language !== undefined || hasProcessor || hasOptions;
}

/** What the configs of one command have tried. Those of a monorepo mostly run the same rules in the same way. */
export class Probed {
  /** Names for the trials that went well. */
  readonly passed = new Set<string>();
  readonly #ids = new Map<unknown, number>();

  idOf(thing: unknown): number {
    return cached(this.#ids, thing, () => this.#ids.size);
  }

  /** The same for scopes in which a text parses alike, also in another config. */
  syntaxOf(scope: Scope): string {
    return this.#keyOf(scope.layers.filter(changesSyntax));
  }

  /** The same for scopes that give a plugin's rule the same kind of tree, and the same settings. */
  setupOf(scope: Scope): string {
    return `${String(scope.typed)} ${this.#keyOf(scope.layers.filter(({ changesParsing }) => changesParsing))}`;
  }

  #keyOf(layers: readonly Layer[]): string {
    return layers
      .map(({ eslintrc, name, data }) =>
        this.idOf(eslintrc ? `${eslintrc.file} ${name?.split(" » ").at(-1) ?? ""}` : data),
      )
      .join();
  }
}
