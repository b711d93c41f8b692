import fs from "node:fs";
import path from "node:path";
import { cached, library } from "../util/index.js";
import { anchored } from "./prettier-files.js";

/** What `.editorconfig` files ask of one path. */
export interface EditorSettings {
  values: Record<string, unknown>;
  /** For each property, the file that has the last word on it, as results show it. */
  files: Record<string, string>;
}

type Sections = [glob: string | null, properties: Record<string, string>][];

export class Editorconfigs {
  readonly #cache = new Map();
  readonly #sections = new Map<string, Sections>();

  constructor(private readonly show: (file: string) => string) {}

  #sectionsOf(file: string): Sections {
    return cached(this.#sections, file, () => library("editorconfig").parseBuffer(fs.readFileSync(file)));
  }

  /** The glob of each section, in flat config's dialect, where `**` cannot be part of a name. */
  globsOf(file: string): string[] {
    return this.#sectionsOf(file).flatMap(([glob]) =>
      glob === null ? [] : anchored(glob).replace(/\*\*(?=[^/])/gu, "**/*"),
    );
  }

  settingsFor(target: string): EditorSettings {
    const matched: { fileName: string; glob: string }[] = [];
    const values = { ...library("editorconfig").parseSync(target, { cache: this.#cache, files: matched }) };
    const files = matched.flatMap(({ fileName, glob }) =>
      this.#sectionsOf(path.resolve(fileName))
        .filter(([written]) => written === glob)
        .flatMap(([, properties]) => Object.keys(properties))
        .map((property): [string, string] => [property.toLowerCase(), this.show(fileName)]),
    );
    return { values, files: Object.fromEntries(files) };
  }
}
