// If a config asks for type information, typescript-eslint rejects each file that no tsconfig includes. To ask it would
// build a TypeScript program, so this file repeats how it looks for tsconfigs, and asks TypeScript what they include.
import path from "node:path";
import type { ConfigWithOrigins, Scope } from "../../core/config/index.js";
import { innerParserOf, type FileSetup, type Layer } from "../../core/eslint/index.js";
import { TYPESCRIPT_PARSER } from "../../core/knowledge/index.js";
import { codeBlockPathsOf } from "../../core/lint/index.js";
import { mayBeGenerated } from "../../core/project/index.js";
import { originOfKey } from "../../core/rules/index.js";
import {
  ancestors,
  compileGlob,
  getNested,
  groupBy,
  isFile,
  isRecord,
  isText,
  once,
  readText,
  relativePath,
  toArray,
  unique,
  tryOrUndefined,
  type Context,
} from "../../core/util/index.js";
import type { DetectedFailure, TypeInfoCause } from "./failure.js";
import { TYPESCRIPT_BLOCK } from "./parse-cause.js";
import { tsconfigReaderFor, type Tsconfig, type TsconfigReader } from "./tsconfigs.js";

const TYPED_EXTENSIONS = /\.(?:[cm]?[jt]sx?|vue|svelte)$/u;
/** How many files are searched for a code block. */
const MAX_FILES_WITH_BLOCKS = 30;

/** The parser options that say where types come from. */
interface TypeOptions {
  /** `parserOptions.project`. It is `undefined` if the project service is used. */
  project: true | string[] | undefined;
  /** The globs of `allowDefaultProject`. */
  allowed: string[];
  extensions: string[];
  root: string;
}

type RejectedFiles = TypeInfoCause & { files: string[] };

function typeOptionsOf(setup: FileSetup | undefined, { config }: ConfigWithOrigins): TypeOptions | undefined {
  if (!setup || ![setup.parser, innerParserOf(setup)].includes(TYPESCRIPT_PARSER)) return undefined;
  const { project, projectService, tsconfigRootDir, extraFileExtensions, programs } = setup.parserOptions;
  if (programs !== undefined || setup.parserOptions.EXPERIMENTAL_useProjectService) return undefined;
  if (!project && !projectService) return undefined;
  const paths = toArray(project).filter(isText);
  const { directory, invocation } = config.opened.source;
  // By default, the root is the directory of a flat config that uses typescript-eslint's presets, or else the cwd.
  const roots = config.opened.format === "flat" ? [directory, invocation?.cwd] : [invocation?.cwd, directory];
  const holdsProjects = (each: string | undefined): boolean =>
    each !== undefined && paths.every((name) => isFile(path.resolve(each, name)));
  const guessed = roots.find(holdsProjects) ?? roots.find(isText) ?? directory;
  return {
    project: projectService ? undefined : project === true || paths,
    allowed: toArray(getNested(projectService, "allowDefaultProject")).filter(isText),
    extensions: toArray(extraFileExtensions).filter(isText),
    root: isText(tsconfigRootDir) ? path.resolve(directory, tsconfigRootDir) : guessed,
  };
}

/** A component's parser may have one parser for each language of its scripts. */
function goesToTypeScript(file: string, { parser: outer, parserOptions: { parser } }: FileSetup): boolean {
  if (outer === TYPESCRIPT_PARSER || !isRecord(parser) || parser.js === TYPESCRIPT_PARSER) return true;
  return /\.[cm]?tsx?$/u.test(file) || TYPESCRIPT_BLOCK.test(tryOrUndefined(() => readText(file)) ?? "");
}

/** Whether the missing tsconfig is one that a framework generates before the lint, as `svelte-kit sync` does. */
function isGeneratedLater(rejected: TypeInfoCause): boolean {
  if (rejected.cause !== "bad-tsconfig") return false;
  const [, missing] = /^(?:Cannot read file|File) '(.+)'/u.exec(rejected.error) ?? [];
  const directory = path.dirname(rejected.tsconfig);
  return missing !== undefined && mayBeGenerated(relativePath(directory, path.resolve(directory, missing)), directory);
}

function tsconfigsAbove(directory: string, names: readonly string[]): string[] {
  return ancestors(directory).flatMap((each) => names.map((name) => path.join(each, name)).filter(isFile));
}

/** The tsconfigs in which a directory's files are looked for. */
function candidatesFor(
  directory: string,
  typeOptions: TypeOptions,
  named: () => string[],
  reader: TsconfigReader,
): string[] {
  if (typeOptions.project === true) return tsconfigsAbove(directory, ["tsconfig.json"]).slice(0, 1);
  if (typeOptions.project) return named();
  const found = new Set(tsconfigsAbove(directory, ["tsconfig.json", "jsconfig.json"]));
  for (const file of found) for (const other of reader.read(file, typeOptions.extensions).references) found.add(other);
  return [...found];
}

function findRejectedFiles(
  files: readonly string[],
  typeOptions: TypeOptions,
  reader: TsconfigReader,
): RejectedFiles[] {
  const { project, root, allowed, extensions } = typeOptions;
  const named = once(() =>
    (project === true ? [] : (project ?? [])).flatMap((name) =>
      /[*?{([]/u.test(name) ? reader.expand(name, root) : path.resolve(root, name),
    ),
  );
  const isAllowed = (file: string): boolean =>
    allowed.some((glob) => compileGlob(glob).match(relativePath(root, file)));
  const byDirectory = [...groupBy(files, (file) => path.dirname(file))];
  const groups = groupBy(byDirectory, ([directory]) => candidatesFor(directory, typeOptions, named, reader).join("\0"));
  return [...groups].flatMap(([key, directories]): RejectedFiles[] => {
    const candidates = directories.flatMap(([, each]) => each);
    const names = key.split("\0").filter(Boolean);
    const tsconfigs: Tsconfig[] = names.map((name) => reader.read(name, extensions));
    // The project service goes on past a tsconfig's errors.
    const broken = project ? tsconfigs.findIndex(({ error }) => error !== undefined) : -1;
    const usable = broken === -1 ? tsconfigs : tsconfigs.slice(0, broken);
    const unlisted = candidates.filter((file) => !isAllowed(file) && !usable.some(({ lists }) => lists(file)));
    const outside = usable.reduce((left, each) => (left.length > 0 ? each.notImported(left) : left), unlisted);
    // typescript-eslint reaches the broken tsconfig only for a file that the earlier ones do not include.
    if (broken !== -1)
      return [
        { cause: "bad-tsconfig", tsconfig: names[broken] ?? "", error: tsconfigs[broken]?.error ?? "", files: outside },
      ];
    const isUnknown = (file: string): boolean =>
      !/\.[cm]?[jt]sx?$/u.test(file) && !extensions.includes(path.extname(file));
    return [
      { cause: "unknown-extension", files: outside.filter(isUnknown) },
      { cause: "not-included", usesProjectService: !project, files: outside.filter((file) => !isUnknown(file)) },
      { cause: "included-twice", files: candidates.filter((file) => isAllowed(file) && tsconfigs[0]?.lists(file)) },
    ];
  });
}

/** A processor's code block is not a file on disk, so no tsconfig can include it. */
function findRejectedBlocks(
  files: readonly string[],
  configWithOrigins: ConfigWithOrigins,
): { rejected: RejectedFiles; scope: Scope }[] {
  const { config } = configWithOrigins;
  const scopeOf = (block: string): Scope => config.scopeOf(config.opened.layersFor(block) ?? []);
  const isRefused = (block: string): boolean =>
    TYPED_EXTENSIONS.test(block) &&
    scopeOf(block).typed &&
    typeOptionsOf(config.opened.setupFor(block), configWithOrigins)?.allowed.length === 0;
  if (![".js", ".ts", ".tsx"].some((extension) => isRefused(path.join(files[0] ?? "", `0_0${extension}`)))) return [];
  for (const file of files.slice(0, MAX_FILES_WITH_BLOCKS)) {
    const block = tryOrUndefined(() => codeBlockPathsOf(config.opened, file))?.find(isRefused);
    if (block !== undefined) return [{ rejected: { cause: "code-blocks", files: [file] }, scope: scopeOf(block) }];
  }
  return [];
}

/** `files` are the linted files of the project, by scope. */
export function findTypeInfoFailures(
  configWithOrigins: ConfigWithOrigins,
  files: ReadonlyMap<Scope, string[]>,
  context: Context,
): DetectedFailure[] {
  const { config } = configWithOrigins;
  const reader = once(() => tsconfigReaderFor(config.opened.source.directory));
  const found = [...files].flatMap(([scope, all]) => {
    const typedFiles = scope.typed ? all.filter((file) => TYPED_EXTENSIONS.test(file)) : [];
    const setup = typedFiles[0] === undefined ? undefined : config.opened.setupFor(typedFiles[0]);
    const typeOptions = typeOptionsOf(setup, configWithOrigins);
    const rejectedBlocks =
      scope.hasProcessor && typedFiles.length === 0 ? findRejectedBlocks(all, configWithOrigins) : [];
    if (!setup || !typeOptions) return rejectedBlocks;
    const candidates = typedFiles.filter((file) => goesToTypeScript(file, setup));
    const tsconfigReader = reader();
    if (!tsconfigReader) context.note(`${config.name}: TypeScript could not be asked which files its tsconfigs hold.`);
    return (tsconfigReader ? findRejectedFiles(candidates, typeOptions, tsconfigReader) : []).map((rejected) => ({
      rejected,
      scope,
    }));
  });
  const layerOf = (scope: Scope): Layer | undefined => scope.layerWithParserOption("project", "projectService");
  const groups = groupBy(
    found.filter(({ rejected }) => rejected.files.length > 0),
    ({ rejected, scope }) => JSON.stringify([{ ...rejected, files: null }, layerOf(scope)?.index]),
  );
  return [...groups.values()].flatMap((group): DetectedFailure[] => {
    const [first] = group;
    if (!first) return [];
    const layer = layerOf(first.scope);
    const keys = ["languageOptions", "parserOptions", "projectService", "project"];
    const seenOn = group.flatMap(({ rejected }) => rejected.files).sort();
    return [
      {
        failure: { ...first.rejected, why: "untypable", files: seenOn },
        origin: layer && originOfKey(layer, configWithOrigins, ...keys),
        scopes: unique(group.map(({ scope }) => scope)),
        seenOn,
        lintStillRuns: isGeneratedLater(first.rejected),
      },
    ];
  });
}
