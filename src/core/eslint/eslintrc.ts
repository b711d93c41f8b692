import path from "node:path";
import { isInside, once, recordOrEmpty, relativePath, unlessThrown } from "../util/index.js";
import { builtinRules, flatEngine } from "./engine.js";
import { eslintrcLinter, eslintrcSetup, translateToFlat } from "./eslintrc-linter.js";
import {
  eslintrcLibrary,
  type Element,
  type ElementArray,
  type EslintrcLoader,
  type Extracted,
} from "./eslintrc-loader.js";
import { loadProjectIgnores, loadSequence, RULES_DIRECTORY } from "./eslintrc-sequence.js";
import { typedBy } from "./flat.js";
import type { Installation } from "./installation.js";
import { copyOf } from "./options.js";
import { anchorOf, fromIgnorePattern, fromOverrideGlob } from "./selectors.js";
import type { Clause, ConfigSource, Layer, OpenedConfig, Refusal } from "./types.js";

type Matchers = NonNullable<Element["criteria"]>["patterns"][number]["includes"];

const SETUP_KEYS = [
  "env",
  "globals",
  "noInlineConfig",
  "parser",
  "parserOptions",
  "processor",
  "reportUnusedDisableDirectives",
  "settings",
] as const;
/** What eslintrc ignores unasked. */
const DOTFILES: Clause = { base: "", prefix: "", files: null, ignores: ["**/.*", "!**/.eslintrc.*"] };

function ignoreClauses(elements: readonly Element[], directory: string): Clause[] {
  return elements.flatMap(({ ignorePattern }) => {
    if (!ignorePattern) return [];
    return {
      ...anchorOf(directory, ignorePattern.basePath),
      files: null,
      ignores: ignorePattern.patterns.map(fromIgnorePattern),
    };
  });
}

function written(matchers: Matchers): { glob: string; matchBase: boolean }[] {
  return (matchers ?? []).map(({ pattern, negate, options }) => ({
    glob: negate ? `!${pattern}` : pattern,
    matchBase: options.matchBase,
  }));
}

function clausesOf({ criteria }: Element, directory: string): Clause[] {
  const globs = (matchers: Matchers): string[] =>
    written(matchers).map(({ glob, matchBase }) => fromOverrideGlob(glob, matchBase));
  return (criteria?.patterns ?? []).flatMap(({ includes, excludes }) => {
    const anchor = anchorOf(directory, criteria?.basePath ?? directory);
    // A negated exclusion does not re-include, as in flat config: it excludes all else.
    const required = globs(excludes).filter((glob) => glob.startsWith("!"));
    const ignores = globs(excludes).filter((glob) => !glob.startsWith("!"));
    return [
      { ...anchor, files: globs(includes).map((glob) => [glob]), ignores },
      ...required.map((glob) => ({ ...anchor, files: [[glob.slice(1)]], ignores: [] })),
    ];
  });
}

function toLayer(element: Element, index: number, source: ConfigSource, fromParent: boolean): Layer {
  const plugins = Object.entries(element.plugins ?? {}).flatMap(([name, { definition, original, error }]) => {
    // The missing plugin of an override stops ESLint only on that override's files.
    if (error && !element.criteria) throw error;
    return error ? [] : [[name, original ?? definition ?? {}] as const];
  });
  const globLists = (element.criteria?.patterns ?? []).map(({ includes }) => written(includes).map(({ glob }) => glob));
  const steps = element.name.split(" » ");
  return {
    index,
    name: element.name,
    selector: { clauses: clausesOf(element, source.directory), opaque: false },
    globs: globLists.length > 1 ? [globLists.map((globs) => globs.join(", ")).join(" & ")] : (globLists[0] ?? []),
    data: element.rules ? { rules: element.rules } : {},
    rules: element.rules ?? {},
    plugins: Object.fromEntries(plugins),
    setup: {
      parser: element.parser?.definition ?? undefined,
      parserOptions: recordOrEmpty(element.parserOptions),
      globals: recordOrEmpty(element.globals),
      env: recordOrEmpty(element.env),
      settings: recordOrEmpty(element.settings),
    },
    hasProcessor: element.processor !== undefined,
    changesParsing: [element.parser, element.parserOptions?.parser, element.processor, element.settings].some(Boolean),
    changesSetup: SETUP_KEYS.some((key) => element[key] !== undefined),
    typed: typedBy(element.parserOptions),
    fromScript: element.name === RULES_DIRECTORY,
    eslintrc: {
      file: element.filePath,
      extends: steps.slice(1).map((step) => step.replace(/#(?:overrides|processors)\[.*$/u, "")),
      fromParent,
      implicit: element.type === "implicit-processor",
    },
  };
}

export function openEslintrc(
  source: ConfigSource,
  eslint: Installation,
  loader: EslintrcLoader,
  data?: unknown,
): OpenedConfig {
  const { file, directory, invocation } = source;
  const { Legacy } = eslintrcLibrary(eslint);
  const { before, own, after } = loadSequence(source, eslint, loader, data);
  const elements = [...before, ...own, ...after];
  const isOwn = new Set(own);
  const layers = elements.map((element, index) => toLayer(element, index, source, !isOwn.has(element)));

  const honoursIgnores = invocation?.ignores !== false;
  const projectIgnores = once((): Element[] => (honoursIgnores ? loadProjectIgnores(source, eslint) : []));
  const whole = once((): ElementArray => {
    // The validator writes defaults into the options, which the layers above must keep as written.
    const copies = elements.map((element) => ({ ...element, rules: copyOf(element.rules) }));
    return new Legacy.ConfigArray(...copies);
  });
  // The validator remembers the layers that it has seen, also those that it refused.
  const refusal = once((): unknown => {
    try {
      new Legacy.ConfigValidator({ builtInRules: builtinRules(eslint) }).validateConfigArray(whole());
      return undefined;
    } catch (error) {
      return error;
    }
  });
  const validated = (): ElementArray => {
    if (eslint.major < 10 && refusal()) throw refusal();
    return whole();
  };
  // A config that ignores everything, as Nx's root config does, is a base for nested ones. Its rules still count.
  const withIgnores = honoursIgnores ? elements : [];
  const ignoring = withIgnores.filter(({ ignorePattern }) => ignorePattern?.patterns.join() !== "**/*");
  const ignoreElements = (array: readonly Element[]): ElementArray =>
    new Legacy.ConfigArray(...array.flatMap(({ ignorePattern }) => (ignorePattern ? [{ ignorePattern }] : [])));
  const ignoredByConfig = once(() => ignoreElements(ignoring).extractConfig(file).ignores);
  const ignoredWith = (some: readonly Element[]): (() => Extracted["ignores"]) =>
    once(() => ignoreElements([...loader.defaultIgnores, ...some, ...projectIgnores()]).extractConfig(file).ignores);
  const ignoredFiles = ignoredWith(withIgnores);
  const ignoredDirectories = ignoredWith(ignoring);
  // With `--ext`, ESLint takes those extensions and no others.
  const extensions = invocation?.extensions ?? source.eslintrcExtensions ?? [];
  const claims = (target: string): boolean =>
    extensions.length > 0
      ? extensions.some((extension) => target.endsWith(extension))
      : target.endsWith(".js") || whole().isAdditionalTargetPath(target);

  const isOutOfReach = (target: string): boolean =>
    !isInside(directory, target) || /(?:^|\/)node_modules\/|^\.git\//u.test(relativePath(directory, target));

  return {
    source,
    format: "eslintrc",
    eslint,
    layers,
    ignores: ignoreClauses(ignoring, directory),
    allIgnores: () => [DOTFILES, ...ignoreClauses([...withIgnores, ...projectIgnores()], directory)],
    setupFor: (target) => unlessThrown(() => eslintrcSetup(eslint, directory, whole(), target)),
    processorFor: (target) => whole().pluginProcessors.get(whole().extractConfig(target).processor ?? ""),
    layersFor(target): number[] | undefined {
      if (isOutOfReach(target) || ignoredByConfig()?.(target, true)) return undefined;
      return elements.flatMap(({ criteria }, index) => (!criteria || criteria.test(target) ? index : []));
    },
    refusalOf(applied): Refusal | undefined {
      const withParser = applied.findLast((index) => elements[index]?.parser);
      for (const index of applied) {
        const { parser, plugins = {} } = elements[index] ?? {};
        const needed = [...Object.values(plugins), index === withParser ? parser : undefined];
        const error = needed.find((dependency) => dependency?.error)?.error;
        if (error) return { error, culprits: () => [index] };
      }
      return undefined;
    },
    fault(): unknown {
      try {
        const withoutRules = new Legacy.ConfigArray(...elements.map((element) => ({ ...element, rules: undefined })));
        new Legacy.ConfigValidator({ builtInRules: builtinRules(eslint) }).validateConfigArray(withoutRules);
        // Two copies of one plugin show only when the layers are merged.
        withoutRules.extractConfig(file);
        return undefined;
      } catch (error) {
        return error;
      }
    },
    async calculateRules(target): Promise<Record<string, unknown> | undefined> {
      if (eslint.major >= 10) {
        const translated = translateToFlat(eslint, directory, whole(), whole().extractConfig(target));
        return (await flatEngine(eslint, directory, translated).calculateConfigForFile(target))?.rules;
      }
      return validated().extractConfig(target).rules;
    },
    ignoresDirectory: (target) => ignoredDirectories()?.(target + path.sep) ?? false,
    ignoresFile: (target) => ignoredFiles()?.(target) ?? false,
    claims,
    createLinter: (swap) => eslintrcLinter(eslint, directory, swap ? whole() : validated(), claims, swap),
  };
}
