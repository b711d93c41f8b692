import { readFileSync } from "node:fs";
import path from "node:path";
import { cached, isFile } from "../../core/util/index.js";

export interface UnreadFile {
  /** Absolute. */
  file: string;
  /** The key, if the file is a package.json. */
  key?: "eslintConfig" | "eslintIgnore";
  /** `outranked`: a config of its own format in the same directory comes first. `nested`: a flat config below the one in use. */
  why: "ignore-file" | "eslintrc" | "outranked" | "nested";
}

/** The files that may read a config in ESLint's place: other configs, and the scripts of a package.json. */
export class Readers {
  readonly #files = new Set<string>();
  readonly #texts = new Map<string, string>();

  add(...files: readonly string[]): void {
    for (const file of files) this.#files.add(file);
  }

  /** Whether one of them holds this text outside its comments. */
  mention(text: string): boolean {
    return [...this.#files].some((reader) => this.#codeOf(reader).includes(text));
  }

  /** A computed path cannot be followed, so a bare name stands for every file of that name. */
  mayRead({ file, key }: Pick<UnreadFile, "file" | "key">): boolean {
    const name = path.basename(file);
    const withoutEnding = file.replace(/\.(?:[cm]?[jt]s|json)$/u, "");
    return [...this.#files].some((reader) => {
      const code = reader === file ? "" : this.#codeOf(reader);
      if (key !== undefined) return code.includes(name) && code.includes(key) && path.basename(reader) !== name;
      return code.split(/[\s"'`=\\,;()[\]]+/u).some((word) => {
        if (!/^\.\.?\//u.test(word)) return word === name || word.endsWith(`/${name}`);
        return [file, withoutEnding].includes(path.resolve(path.dirname(reader), word));
      });
    });
  }

  #codeOf(file: string): string {
    const withoutComments = (text: string): string => text.replace(/^\s*(?:\/\/|\/?\*|#).*|\s\/\/ .*/gmu, "");
    return cached(this.#texts, file, () => (isFile(file) ? withoutComments(readFileSync(file, "utf8")) : ""));
  }
}
