// Where a config asks for types, typescript-eslint refuses each file that no tsconfig holds.
import path from "node:path";
import type { ConfigWithOrigins, Scope } from "../../core/config/index.js";
import { innerParserOf, type FileSetup, type Layer } from "../../core/eslint/index.js";
import { TYPESCRIPT_PARSER } from "../../core/knowledge/index.js";
import { blocksOf } from "../../core/lint/index.js";
import { mayBeGenerated } from "../../core/project/index.js";
import { originOfKey } from "../../core/rules/index.js";
import {
  ancestors,
  compileGlob,
  dig,
  groupBy,
  isFile,
  isRecord,
  isText,
  once,
  readText,
  relativePath,
  toArray,
  unique,
  unlessThrown,
  type Context,
} from "../../core/util/index.js";
import type { Found, TypeFault } from "./failure.js";
import { TYPESCRIPT_BLOCK } from "./syntax.js";
import { tsconfigReaderFor, type Tsconfig, type TsconfigReader } from "./tsconfigs.js";

const JUDGED = /\.(?:[cm]?[jt]sx?|vue|svelte)$/u;
/** So many files are searched for a code block. */
const MOST_WITH_BLOCKS = 30;

/** The parser options that say where types come from. */
interface Typing {
  /** `undefined` for the project service. */
  project: true | string[] | undefined;
  allowed: string[];
  extensions: string[];
  root: string;
}

type Fault = TypeFault & { files: string[] };

function typingOf(setup: FileSetup | undefined, { config }: ConfigWithOrigins): Typing | undefined {
  if (!setup || ![setup.parser, innerParserOf(setup)].includes(TYPESCRIPT_PARSER)) return undefined;
  const { project, projectService, tsconfigRootDir, extraFileExtensions, programs } = setup.parserOptions;
  if (programs !== undefined || setup.parserOptions.EXPERIMENTAL_useProjectService) return undefined;
  if (!project && !projectService) return undefined;
  const paths = toArray(project).filter(isText);
  const { directory, invocation } = config.opened.source;
  // Unless it is told, typescript-eslint takes the directory of a flat config that uses its presets, or else its own.
  const roots = config.opened.format === "flat" ? [directory, invocation?.cwd] : [invocation?.cwd, directory];
  const holdsProjects = (each: string | undefined): boolean =>
    each !== undefined && paths.every((name) => isFile(path.resolve(each, name)));
  const guessed = roots.find(holdsProjects) ?? roots.find(isText) ?? directory;
  return {
    project: projectService ? undefined : project === true || paths,
    allowed: toArray(dig(projectService, "allowDefaultProject")).filter(isText),
    extensions: toArray(extraFileExtensions).filter(isText),
    root: isText(tsconfigRootDir) ? path.resolve(directory, tsconfigRootDir) : guessed,
  };
}

/** A component's parser may have one parser for each language of its scripts. */
function goesToTypeScript(file: string, { parser: outer, parserOptions: { parser } }: FileSetup): boolean {
  if (outer === TYPESCRIPT_PARSER || !isRecord(parser) || parser.js === TYPESCRIPT_PARSER) return true;
  return /\.[cm]?tsx?$/u.test(file) || TYPESCRIPT_BLOCK.test(unlessThrown(() => readText(file)) ?? "");
}

/** A framework writes the tsconfig that the project's extends, as `svelte-kit sync` does. */
function awaitsBuild(fault: TypeFault): boolean {
  if (fault.fault !== "tsconfig") return false;
  const [, missing] = /^(?:Cannot read file|File) '(.+)'/u.exec(fault.error) ?? [];
  const directory = path.dirname(fault.tsconfig);
  return missing !== undefined && mayBeGenerated(relativePath(directory, path.resolve(directory, missing)), directory);
}

function tsconfigsAbove(directory: string, names: readonly string[]): string[] {
  return ancestors(directory).flatMap((each) => names.map((name) => path.join(each, name)).filter(isFile));
}

/** The tsconfigs in which a directory's files are looked for. */
function candidatesFor(directory: string, typing: Typing, named: () => string[], reader: TsconfigReader): string[] {
  if (typing.project === true) return tsconfigsAbove(directory, ["tsconfig.json"]).slice(0, 1);
  if (typing.project) return named();
  const found = new Set(tsconfigsAbove(directory, ["tsconfig.json", "jsconfig.json"]));
  for (const file of found) for (const other of reader.read(file, typing.extensions).references) found.add(other);
  return [...found];
}

function faultsOf(files: readonly string[], typing: Typing, reader: TsconfigReader): Fault[] {
  const { project, root, allowed, extensions } = typing;
  const named = once(() =>
    (project === true ? [] : (project ?? [])).flatMap((name) =>
      /[*?{([]/u.test(name) ? reader.expand(name, root) : path.resolve(root, name),
    ),
  );
  const isAllowed = (file: string): boolean =>
    allowed.some((glob) => compileGlob(glob).match(relativePath(root, file)));
  const byDirectory = [...groupBy(files, (file) => path.dirname(file))];
  const alike = groupBy(byDirectory, ([directory]) => candidatesFor(directory, typing, named, reader).join("\0"));
  return [...alike].flatMap(([key, directories]): Fault[] => {
    const own = directories.flatMap(([, each]) => each);
    const names = key.split("\0").filter(Boolean);
    const tsconfigs: Tsconfig[] = names.map((name) => reader.read(name, extensions));
    // The project service goes on past a tsconfig's errors.
    const broken = project ? tsconfigs.findIndex(({ error }) => error !== undefined) : -1;
    const sound = broken === -1 ? tsconfigs : tsconfigs.slice(0, broken);
    const unlisted = own.filter((file) => !isAllowed(file) && !sound.some(({ lists }) => lists(file)));
    const outside = sound.reduce((left, each) => (left.length > 0 ? each.notImported(left) : left), unlisted);
    // A tsconfig is read only for a file that those before it lack.
    if (broken !== -1)
      return [
        { fault: "tsconfig", tsconfig: names[broken] ?? "", error: tsconfigs[broken]?.error ?? "", files: outside },
      ];
    const isUnknown = (file: string): boolean =>
      !/\.[cm]?[jt]sx?$/u.test(file) && !extensions.includes(path.extname(file));
    return [
      { fault: "extension", files: outside.filter(isUnknown) },
      { fault: "outside", hasService: !project, files: outside.filter((file) => !isUnknown(file)) },
      { fault: "allowed", files: own.filter((file) => isAllowed(file) && tsconfigs[0]?.lists(file)) },
    ];
  });
}

/** A code block is on no disk, so no tsconfig holds it. */
function faultsOfBlocks(
  files: readonly string[],
  configWithOrigins: ConfigWithOrigins,
): { fault: Fault; scope: Scope }[] {
  const { config } = configWithOrigins;
  const scopeOf = (block: string): Scope => config.scopeOf(config.opened.layersFor(block) ?? []);
  const isRefused = (block: string): boolean =>
    JUDGED.test(block) &&
    scopeOf(block).typed &&
    typingOf(config.opened.setupFor(block), configWithOrigins)?.allowed.length === 0;
  if (![".js", ".ts", ".tsx"].some((extension) => isRefused(path.join(files[0] ?? "", `0_0${extension}`)))) return [];
  for (const file of files.slice(0, MOST_WITH_BLOCKS)) {
    const block = unlessThrown(() => blocksOf(config.opened, file))?.find(isRefused);
    if (block !== undefined) return [{ fault: { fault: "blocks", files: [file] }, scope: scopeOf(block) }];
  }
  return [];
}

/** `files` are the project's, by scope. */
export function findUntypable(
  configWithOrigins: ConfigWithOrigins,
  files: ReadonlyMap<Scope, string[]>,
  context: Context,
): Found[] {
  const { config } = configWithOrigins;
  const reader = once(() => tsconfigReaderFor(config.opened.source.directory));
  const found = [...files].flatMap(([scope, all]) => {
    const judged = scope.typed ? all.filter((file) => JUDGED.test(file)) : [];
    const setup = judged[0] === undefined ? undefined : config.opened.setupFor(judged[0]);
    const typing = typingOf(setup, configWithOrigins);
    const ofBlocks = scope.hasProcessor && judged.length === 0 ? faultsOfBlocks(all, configWithOrigins) : [];
    if (!setup || !typing) return ofBlocks;
    const own = judged.filter((file) => goesToTypeScript(file, setup));
    const asked = reader();
    if (!asked) context.note(`${config.name}: TypeScript could not be asked which files its tsconfigs hold.`);
    return (asked ? faultsOf(own, typing, asked) : []).map((fault) => ({ fault, scope }));
  });
  const layerOf = (scope: Scope): Layer | undefined => scope.layerWithParserOption("project", "projectService");
  const alike = groupBy(
    found.filter(({ fault }) => fault.files.length > 0),
    ({ fault, scope }) => JSON.stringify([{ ...fault, files: null }, layerOf(scope)?.index]),
  );
  return [...alike.values()].flatMap((group) =>
    group.slice(0, 1).map(({ fault, scope }): Found => {
      const layer = layerOf(scope);
      const seenOn = group.flatMap((each) => each.fault.files).sort();
      return {
        failure: { ...fault, why: "untypable", files: seenOn },
        origin:
          layer &&
          originOfKey(layer, configWithOrigins, "languageOptions", "parserOptions", "projectService", "project"),
        scopes: unique(group.map((each) => each.scope)),
        seenOn,
        sparesLint: awaitsBuild(fault),
      };
    }),
  );
}
