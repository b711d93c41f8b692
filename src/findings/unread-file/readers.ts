import { readFileSync } from "node:fs";
import path from "node:path";
import { cached, isFile } from "../../core/util/index.js";

/** A line that starts with `//`, `/*`, `*` or `#`, or a `//` comment at the end of a line. */
const COMMENT = /^\s*(?:\/\/|\/?\*|#).*|\s\/\/ .*/gmu;
const WORD_SEPARATOR = /[\s"'`=\\,;()[\]]+/u;

/**
 * The files that may read a config or ignore file which ESLint does not look up: other configs, and the scripts of a
 * package.json. Their text is only searched, not parsed.
 */
export class Readers {
  readonly #files = new Set<string>();
  readonly #codeByFile = new Map<string, string>();

  add(...files: readonly string[]): void {
    for (const file of files) this.#files.add(file);
  }

  /** Whether any reader contains this text outside its comments. */
  anyContains(text: string): boolean {
    return [...this.#files].some((reader) => this.#codeOf(reader).includes(text));
  }

  /** Whether any reader other than the file itself seems to refer to the file, or to `key` in that package.json. */
  mayRead(file: string, key: string | undefined): boolean {
    const name = path.basename(file);
    const withoutExtension = file.replace(/\.(?:[cm]?[jt]s|json)$/u, "");
    return [...this.#files].some((reader) => {
      const code = reader === file ? "" : this.#codeOf(reader);
      if (key !== undefined) return code.includes(name) && code.includes(key) && path.basename(reader) !== name;
      return code.split(WORD_SEPARATOR).some((word) => {
        const isRelativePath = /^\.\.?\//u.test(word);
        if (isRelativePath) return [file, withoutExtension].includes(path.resolve(path.dirname(reader), word));
        // The name may be part of a computed path, which cannot be followed. So it stands for every file of that name.
        return word === name || word.endsWith(`/${name}`);
      });
    });
  }

  #codeOf(file: string): string {
    return cached(this.#codeByFile, file, () => (isFile(file) ? readFileSync(file, "utf8").replace(COMMENT, "") : ""));
  }
}
