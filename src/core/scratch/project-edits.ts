import fs from "node:fs";
import path from "node:path";
import type { FileChange } from "../edit/index.js";
import { isFile, isText, library, readText, withoutBom } from "../util/index.js";
import type { Scratch } from "./scratch.js";
import { placeManifest, placeSettings, rewrite } from "./settings.js";

function readIfThere(file: string): string | null {
  return isFile(file) ? fs.readFileSync(file, "utf8") : null;
}

/** What a trial would change in the project. Nothing but the copy is written. */
export class ProjectEdits {
  /** By real path: the new text of a manifest or settings file, whose copy differs from what the project is to get. */
  readonly #texts = new Map<string, string>();
  /** By real path: its text before the trial changed its copy. */
  readonly #before = new Map<string, string | null>();

  constructor(
    private readonly root: string,
    private readonly scratch: Scratch,
  ) {}

  textOf(file: string): string {
    return this.#texts.get(file) ?? readText(file);
  }

  /** Its copy is what the project is to get. */
  take(file: string): void {
    if (!this.#before.has(file)) this.#before.set(file, readIfThere(file));
  }

  /** `undefined` removes the key. A new key goes where the alphabet has it. */
  setInManifest(file: string, keys: readonly (string | number)[], value: unknown): void {
    const { modify, applyEdits } = library("jsonc-parser");
    const text = this.textOf(file);
    const indent = /^[ \t]+/mu.exec(text)?.[0];
    const formattingOptions =
      indent === undefined
        ? undefined
        : { insertSpaces: indent !== "\t", tabSize: indent.length, eol: text.includes("\r\n") ? "\r\n" : "\n" };
    const name = String(keys.at(-1));
    const getInsertionIndex = (names: string[]): number =>
      keys.length === 1 ? names.length : names.findLastIndex((other) => other.localeCompare(name, "en") < 0) + 1;
    this.take(file);
    const edited = (old: string): string =>
      applyEdits(old, modify(old, [...keys], value, { formattingOptions, getInsertionIndex }));
    this.#texts.set(file, edited(text));
    // The copy may have packages that are not adopted yet.
    const twin = this.scratch.twinOf(file);
    rewrite(twin, edited(readText(twin)));
  }

  /** Replaces a value that is there, and keeps its quotes. */
  setInCatalog(file: string, keys: readonly string[], value: string): void {
    if (path.basename(file) === "package.json") {
      this.setInManifest(file, keys, value);
      return;
    }
    const { parseDocument, isScalar } = library("yaml");
    const text = this.textOf(file);
    const node: unknown = parseDocument(text).getIn(keys, true);
    if (!isScalar(node) || !node.range) return;
    const [start, end] = node.range;
    const needsQuotes = !isText(library("yaml").parse(value.replace(/^[>*].*/u, "0")));
    const quote = /^["']/u.exec(text.slice(start))?.[0] ?? (needsQuotes ? '"' : "");
    this.take(file);
    this.#texts.set(file, text.slice(0, start) + quote + value + quote + text.slice(end));
    this.restore(file);
  }

  /** Undoes what a package manager did to a file's copy. */
  restore(file: string): void {
    if (path.basename(file) === "package.json") placeManifest(file, this.textOf(file), this.scratch);
    else placeSettings(file, this.textOf(file), this.root, this.scratch);
  }

  changes(): FileChange[] {
    return [...this.#before].flatMap(([file, before]): FileChange[] => {
      const own = this.#texts.get(file);
      const mark = before !== null && before !== withoutBom(before) ? "\uFEFF" : "";
      const after = own === undefined ? readIfThere(this.scratch.twinOf(file)) : mark + own;
      if (after === before) return [];
      if (after === null) return [{ file, before, after: "", isDeleted: true }];
      // A lockfile names a local package by the path of its copy.
      return [{ file, before, after: after.includes(this.scratch.directory) ? this.scratch.scrub(after) : after }];
    });
  }
}
