import { parseSource, type Collection, type Member, type SourceFile } from "../config/index.js";
import type { OptionEdit } from "../rules/index.js";
import {
  cached,
  editRefusal,
  FindRulesError,
  firstLineOf,
  groupBy,
  installedPackageOf,
  type Context,
  type Json,
} from "../util/index.js";
import { FileEditor } from "./file-editor.js";
import { prepended } from "./prepend.js";
import type { Item } from "./style.js";

export interface FileChange {
  /** Absolute. */
  file: string;
  /** `null` for a new file. */
  before: string | null;
  after: string;
  isDeleted?: true;
  /** It is not a config. */
  isSource?: boolean;
  /** It is changed only if git can bring it back. Default: `isSource`. */
  mustBeCommitted?: boolean;
  /** `after` was made from an older text than `before`, so writing it would undo someone's changes. */
  isStale?: boolean;
}

/** Collects edits to config files, and gives their new texts. Nothing is written. */
export class Draft {
  readonly removals = new Set<Member>();
  readonly spreads = new Set<Member>();
  readonly renames = new Map<Member, string>();
  readonly replacements = new Map<Member, Json>();
  /** Default exports that become the first item of a list, each with the text around it and the items after it. */
  readonly wrappings = new Map<SourceFile, { around: readonly [string, string]; items: readonly Item[] }>();
  readonly insertions: { source: SourceFile; at: number; text: string }[] = [];
  readonly #additions = new Map<Collection, Item[]>();
  readonly #openings = new Map<Collection, Item[]>();
  readonly #inlineAdditions = new Map<Collection, Item[]>();
  readonly #newKeys: { object: Collection; before: string; item: Item }[] = [];
  readonly #valueEdits: Extract<OptionEdit, { span: unknown }>[] = [];

  appendInline(collection: Collection, item: Item): void {
    cached(this.#inlineAdditions, collection, () => []).push(item);
  }

  /** Adds a key before another, or at the end if there is no such key. */
  insertBefore(object: Collection, before: string, item: Item): void {
    this.#newKeys.push({ object, before, item });
  }

  editOption(edit: OptionEdit): void {
    if (edit.kind === "add") this.appendInline(edit.to, { key: edit.key, value: edit.value });
    else if (edit.kind === "key") this.renames.set(edit.member, edit.key);
    else this.#valueEdits.push(edit);
  }

  append(collection: Collection, ...items: Item[]): void {
    cached(this.#additions, collection, () => []).push(...items);
  }

  prepend(list: Collection, ...items: Item[]): void {
    cached(list.members.length === 0 ? this.#additions : this.#openings, list, () => []).unshift(...items);
  }

  changes(context: Context): FileChange[] {
    const editors = new Map<SourceFile, FileEditor>();
    const editorOf = ({ source }: Pick<Collection, "source">): FileEditor =>
      cached(editors, source, () => new FileEditor(source));
    const isInsideRemoval = ({ parent: { holder } }: Member): boolean =>
      holder !== undefined && (this.removals.has(holder) || isInsideRemoval(holder));

    for (const member of this.spreads) editorOf(member.parent).spread(member);
    for (const [member, key] of this.renames)
      if (!this.removals.has(member)) editorOf(member.parent).rename(member, key);
    for (const [member, value] of this.replacements) editorOf(member.parent).replaceValue(member, value);
    for (const edit of this.#valueEdits) {
      if (edit.kind === "wrap") editorOf(edit.member.parent).addOptions(edit.span, edit.options);
      else editorOf(edit.member.parent).replaceSpan(edit.span, edit.value);
    }
    for (const [parent, members] of groupBy(
      [...this.removals].filter((member) => !isInsideRemoval(member)),
      (member) => member.parent,
    )) {
      editorOf(parent).remove(parent, new Set(members));
    }
    for (const { source, at, text } of this.insertions) editorOf({ source }).insert(at, text);
    for (const [list, items] of this.#openings) {
      const { at, text } = prepended(list, items, this.#additions.has(list));
      editorOf(list).insert(at, text);
    }
    for (const [collection, items] of [...this.#inlineAdditions].sort(([a], [b]) => b.start - a.start))
      editorOf(collection).appendInline(collection, items);
    for (const { object, before, item } of this.#newKeys) {
      const next = object.members.find((member) => member.key === before && !this.removals.has(member));
      if (next) editorOf(object).insertBefore(next, item);
      else editorOf(object).append(object, [item]);
    }
    // In YAML a list and the map around it may end at one offset, and the list's items must come first.
    const innerFirst = [...this.#additions].sort(([a], [b]) => b.start - a.start);
    for (const [collection, items] of innerFirst) editorOf(collection).append(collection, items);

    for (const [source, { around, items }] of this.wrappings)
      if (source.exportSpan) editorOf({ source }).wrap(source.exportSpan, around, items);

    return [...editors].map(([{ path: file, text }, editor]) => {
      if (installedPackageOf(file) !== null)
        throw new FindRulesError(`${context.show(file)} is installed in node_modules, and is never edited.`);
      const after = editor.toString();
      try {
        parseSource(file, after);
      } catch (error) {
        throw editRefusal(
          `${context.show(file)} is written in a way that cannot be edited safely (${firstLineOf(error)}).`,
        );
      }
      return { file, before: text, after };
    });
  }
}
