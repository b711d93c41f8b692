import fs from "node:fs";
import path from "node:path";
import { cached, loadLibrary } from "../util/index.js";
import { toFlatGlob } from "./prettier-files.js";

/** The `.editorconfig` properties that apply to one path. */
export interface EditorconfigSettings {
  values: Record<string, unknown>;
  /** For each property, the path of the file whose value wins, as results show it. */
  files: Record<string, string>;
}

type Sections = [glob: string | null, properties: Record<string, string>][];

/** Reads `.editorconfig` files, and caches their content. */
export class EditorconfigReader {
  readonly #cache = new Map();
  readonly #sections = new Map<string, Sections>();

  constructor(private readonly show: (file: string) => string) {}

  #sectionsOf(file: string): Sections {
    return cached(this.#sections, file, () => loadLibrary("editorconfig").parseBuffer(fs.readFileSync(file)));
  }

  /** The glob of each section, converted to the syntax of flat config, where `**` cannot be part of a name. */
  globsOf(file: string): string[] {
    const globs = this.#sectionsOf(file)
      .map(([glob]) => glob)
      .filter((glob) => glob !== null);
    return globs.map((glob) => toFlatGlob(glob).replace(/\*\*(?=[^/])/gu, "**/*"));
  }

  settingsFor(target: string): EditorconfigSettings {
    const matched: { fileName: string; glob: string }[] = [];
    const values = { ...loadLibrary("editorconfig").parseSync(target, { cache: this.#cache, files: matched }) };
    const files = matched.flatMap(({ fileName, glob }) =>
      this.#sectionsOf(path.resolve(fileName))
        .filter(([sectionGlob]) => sectionGlob === glob)
        .flatMap(([, properties]) => Object.keys(properties))
        .map((property): [string, string] => [property.toLowerCase(), this.show(fileName)]),
    );
    return { values, files: Object.fromEntries(files) };
  }
}
