// Turns the eslintrc files of a cascade into one list of blocks. A block is a file's top level or one of its overrides,
// and becomes one object of the flat config.
import { createRequire } from "node:module";
import { isInOwnPackage, matchesSelector, type Collection, type Member } from "../../../core/config/index.js";
import { fromOverrideGlob, specifierOfExtends } from "../../../core/eslint/index.js";
import {
  installedPackageOf,
  isInside,
  isNegated,
  isPathSpecifier,
  isRecord,
  isText,
  literalGlob,
  relativePath,
  toArray,
  tryOrUndefined,
  unique,
  withoutNegation,
} from "../../../core/util/index.js";
import { allComments, collectionOf, memberOf, ownComments } from "./copier.js";
import { asObject, type EslintrcData, type OldFile } from "./old-file.js";

/** An eslintrc file, and the directory that its globs are relative to. */
export interface EslintrcFile {
  file: string;
  directory: string;
}

/** An entry of `extends`. */
export interface Extension {
  entry: string;
  /** The file that the entry refers to, if it is a path or the project's own code. */
  file: string | undefined;
  comments: string[];
}

export interface Block {
  file: OldFile;
  data: EslintrcData;
  written: Collection | undefined;
  /** The path from the new config's directory to the directory that the block applies to. */
  prefix: string;
  /** Whether the block applies to that whole directory, apart from `otherRoots`. */
  isWholeDirectory: boolean;
  /** The subdirectories whose own config has `root: true`. */
  otherRoots: string[];
  /** A file must match all globs of one inner list. `undefined` matches every file. */
  files: string[][] | undefined;
  ignores: string[];
  extensions: Extension[];
  comments: string[];
  /** Whether the block comes before those of the outer config, as the preset does in `extends: [preset, outerConfig]`. */
  precedesOuter?: true;
}

type Conditions = Pick<Block, "prefix" | "isWholeDirectory" | "otherRoots" | "files" | "ignores">;

export interface BlockSources {
  read(file: string): OldFile;
  /** Whether the blocks of an extended file take the place of the entry. Otherwise it is imported, like a preset. */
  isInlined(file: string, prefix: string): boolean;
}

/** Resolves an entry of `extends` that is a path, or that names a package of the project's workspace. */
export function fileOfExtends(entry: string, from: string): string | undefined {
  if (/^(?:eslint|plugin):/u.test(entry)) return undefined;
  const isPath = isPathSpecifier(entry);
  const file = tryOrUndefined(() => createRequire(from).resolve(isPath ? entry : specifierOfExtends(entry)));
  return file !== undefined && (isPath || isInOwnPackage(file, from)) ? file : undefined;
}

export function layersOf(data: EslintrcData): EslintrcData[] {
  return [data, ...toArray(data.overrides).filter(isRecord).flatMap(layersOf)];
}

/** Returns the project's own files that a config extends directly. */
export function filesExtendedBy({ data, path: from }: OldFile): string[] {
  return layersOf(data)
    .flatMap((layer) => toArray(layer.extends).filter(isText))
    .flatMap((entry) => fileOfExtends(entry, from) ?? [])
    .filter((file) => installedPackageOf(file) === null);
}

/** The globs of an extended file are relative to the config that extends it, which matters if they have a slash. */
export function hasAnchoredGlobs({ data }: OldFile): boolean {
  const globs = layersOf(data).flatMap(({ files, excludedFiles }) => [...toArray(files), ...toArray(excludedFiles)]);
  return globs.filter(isText).some((glob) => glob.includes("/") && !withoutNegation(glob).startsWith("**/"));
}

export function withPrefix(prefix: string, glob: string): string {
  return prefix === "" ? glob : glob.replace(/^!?/u, (negation) => `${negation}${literalGlob(prefix)}/`);
}

export function appliesTo({ files, ignores }: Block, file: string): boolean {
  return matchesSelector({ clauses: [{ base: "", prefix: "", files: files ?? null, ignores }] }, file);
}

/** Whether `outer` applies to every file that `inner` does. */
export function covers(outer: Block, inner: Block): boolean {
  const contains = (directory: string): boolean => directory === "" || `${inner.prefix}/`.startsWith(`${directory}/`);
  return outer === inner || (outer.isWholeDirectory && contains(outer.prefix) && !outer.otherRoots.some(contains));
}

function narrow(outer: Conditions, { files, excludedFiles }: EslintrcData): Conditions {
  const convert = (globs: unknown): string[] =>
    toArray(globs)
      .filter(isText)
      .map((glob) => withPrefix(outer.prefix, glob.startsWith("./") ? glob.slice(2) : fromOverrideGlob(glob, true)));
  // A negated exclusion re-includes nothing. It excludes every path that it does not name.
  const required = convert(excludedFiles).filter(isNegated).map(withoutNegation);
  const own = convert(files).map((glob) => [glob, ...required]);
  const isWithinDirectory = outer.isWholeDirectory && !own.flat().some(isNegated);
  const outerFiles = isWithinDirectory ? undefined : outer.files;
  return {
    ...outer,
    isWholeDirectory: false,
    files: outerFiles?.flatMap((globs) => own.map((inner) => unique([...globs, ...inner]))) ?? own,
    ignores: [...outer.ignores, ...convert(excludedFiles).filter((glob) => !isNegated(glob))],
  };
}

function extensionsOf(file: OldFile, data: EslintrcData, member: Member | undefined): Extension[] {
  const list = collectionOf(member?.value);
  return toArray(data.extends)
    .filter(isText)
    .map((entry, index) => ({
      entry,
      file: fileOfExtends(entry, file.path),
      comments: [...(index === 0 ? ownComments(member) : []), ...allComments(memberOf(list, index))],
    }));
}

/** `applied` has the files whose blocks already apply to all the files in question. */
function blocksOfLayer(
  layer: Pick<Block, "file" | "data" | "written" | "comments">,
  conditions: Conditions,
  applied: readonly string[],
  sources: BlockSources,
): Block[] {
  const { file, data, written } = layer;
  const blocks: Block[] = [];
  let extensions: Extension[] = [];
  const takeExtensions = (): void => {
    if (extensions.length > 0)
      blocks.push({ ...conditions, file, data: {}, written: undefined, extensions, comments: [] });
    extensions = [];
  };
  for (const extension of extensionsOf(file, data, memberOf(written, "extends"))) {
    const isOwn = extension.file !== undefined && installedPackageOf(extension.file) === null;
    const extended = isOwn ? sources.read(extension.file ?? "") : undefined;
    const isApplied = extended !== undefined && applied.includes(extended.path);
    if (isApplied && (conditions.prefix === "" || !hasAnchoredGlobs(extended))) {
      takeExtensions();
      for (const block of blocks) block.precedesOuter = true;
      continue;
    }
    if (!extended || !(isApplied || sources.isInlined(extended.path, conditions.prefix))) {
      extensions.push(extension);
      continue;
    }
    takeExtensions();
    const comments = [...extension.comments, ...extended.header];
    const top = { file: extended, data: extended.data, written: extended.root, comments };
    blocks.push(...blocksOfLayer(top, conditions, applied, sources));
  }
  blocks.push({ ...layer, ...conditions, extensions });

  const overrides = memberOf(written, "overrides");
  for (const [index, override] of toArray(data.overrides).filter(isRecord).entries()) {
    const member = memberOf(collectionOf(overrides?.value), index);
    const comments = [...(index === 0 ? ownComments(overrides) : []), ...ownComments(member)];
    const inner = { file, data: override, written: asObject(member?.value), comments };
    blocks.push(...blocksOfLayer(inner, narrow(conditions, override), [], sources));
  }
  return blocks;
}

/** Whether ESLint looks no further up for configs. A config also inherits `root` from the files that it extends. */
export function isRootConfig(file: OldFile, read: BlockSources["read"]): boolean {
  if (file.data.root !== undefined) return file.data.root === true;
  return filesExtendedBy(file).some((extended) => isRootConfig(read(extended), read));
}

/** `files` are in the order in which ESLint merges them. The new config is in the directory of the first. */
export function blocksOf(files: readonly EslintrcFile[], sources: BlockSources): Block[] {
  const top = files[0]?.directory ?? "";
  // A nested config that extends the outer one gets the outer blocks anyway, so it need not be set apart from them.
  const startsAnew = ({ file }: EslintrcFile): boolean => {
    const old = sources.read(file);
    const extendsOuter = filesExtendedBy(old).some((extended) => files.some((other) => other.file === extended));
    return !extendsOuter && isRootConfig(old, (extended) => sources.read(extended));
  };
  const blocks = files.flatMap(({ file, directory }, index) => {
    const old = sources.read(file);
    const prefix = relativePath(top, directory);
    const roots = files
      .filter((other) => isInside(directory, other.directory) && other.directory !== directory)
      .filter(startsAnew);
    const otherRoots = roots.map((root) => relativePath(top, root.directory));
    const above = files.slice(0, index).filter((other) => isInside(other.directory, directory));
    const applied = above.slice(Math.max(0, above.findLastIndex(startsAnew))).map((other) => other.file);
    const conditions: Conditions = {
      prefix,
      isWholeDirectory: true,
      otherRoots,
      files: prefix === "" ? undefined : [[withPrefix(prefix, "**")]],
      ignores: otherRoots.map((root) => withPrefix(root, "**")),
    };
    const comments = index === 0 ? [] : old.header;
    return blocksOfLayer({ file: old, data: old.data, written: old.root, comments }, conditions, applied, sources);
  });
  return [
    ...blocks.filter(({ precedesOuter }) => precedesOuter),
    ...blocks.filter(({ precedesOuter }) => !precedesOuter),
  ];
}
