import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { cached, findPackage, FindRulesError, firstLineOf, manifestIn, MissingPackageError } from "../util/index.js";
import type { Insides } from "./insides.js";
import {
  checkExports,
  checkInternals,
  notSupportedYet,
  UnsupportedEslintError,
  type PrivateFile,
  type Release,
} from "./internals.js";

/** A package that ESLint depends on, or an entry point that it publishes. */
type PublishedModule = Exclude<keyof Insides, PrivateFile>;

export class Installation implements Release {
  readonly version: string;
  readonly major: number;
  readonly minor: number;
  /** Why we cannot rely on its private files; `undefined` if we can. */
  #unsupported: string | undefined;
  readonly #load: NodeJS.Require;

  constructor(
    readonly root: string,
    /** The project has no ESLint, so this is the one beside find-rules. */
    readonly borrowed: boolean,
  ) {
    this.version = String(manifestIn(root)?.data.version);
    [this.major = 0, this.minor = 0] = this.version.split(".").map(Number);
    if (this.major < 8 || (this.major === 8 && this.minor < 57)) {
      throw new FindRulesError(`ESLint ${this.version} in ${root} is too old: find-rules needs 8.57 or later.`);
    }
    this.#load = createRequire(path.join(root, "package.json"));
    this.#unsupported = checkInternals(this);
  }

  /** A sentence that says why only its public API can be used; `undefined` if its private files can be too. */
  get unsupported(): string | undefined {
    return this.#unsupported === undefined ? undefined : notSupportedYet(this, this.#unsupported);
  }

  assertSupported(): void {
    if (this.unsupported === undefined) return;
    throw new UnsupportedEslintError(
      `${this.unsupported} This command needs ESLint's internals, and only the lists work without them. Update find-rules, or use an earlier ESLint.`,
    );
  }

  requirePublished<Specifier extends PublishedModule>(specifier: Specifier): Insides[Specifier] {
    try {
      return this.#load(specifier) as Insides[Specifier];
    } catch (error) {
      if (this.#unsupported === undefined) throw error;
      const reason = `${this.#unsupported}, and "${specifier}" does not load (${firstLineOf(error)})`;
      throw new UnsupportedEslintError(notSupportedYet(this, reason), { cause: error });
    }
  }

  /** Loads a private file, for a caller that can do without it. The result is `undefined` if ESLint is not supported. */
  tryRequire<File extends PrivateFile>(file: File): Insides[File] | undefined {
    if (this.#unsupported !== undefined) return undefined;
    const exports = this.#load(file) as Insides[File];
    this.#unsupported = checkExports(file, exports);
    return this.#unsupported === undefined ? exports : undefined;
  }

  /** Loads a private file, or throws an `UnsupportedEslintError`. */
  require<File extends PrivateFile>(file: File): Insides[File] {
    const exports = this.tryRequire(file);
    this.assertSupported();
    return exports as Insides[File];
  }
}

export const OWN_DIRECTORY = path.dirname(fileURLToPath(import.meta.url));

const installations = new Map<string, Installation>();

export function findEslint(lookIn: readonly string[]): Installation {
  for (const directory of [...lookIn, OWN_DIRECTORY]) {
    const root = findPackage("eslint", directory);
    const borrowed = directory === OWN_DIRECTORY;
    if (root) return cached(installations, `${root}:${borrowed}`, () => new Installation(root, borrowed));
  }
  throw new MissingPackageError("ESLint is not installed.", "eslint");
}

/** Whether it refuses to run a rule on a language that the rule does not name. */
export function enforcesRuleLanguages({ major }: Installation): boolean {
  return major >= 10;
}
