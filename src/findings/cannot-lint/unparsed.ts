import path from "node:path";
import type { ConfigWithOrigins, Scope } from "../../core/config/index.js";
import { nameOfParser, type FileSetup, type Message } from "../../core/eslint/index.js";
import { BABEL_PARSER, COMPONENT_PARSERS, DEFAULT_PARSER } from "../../core/knowledge/index.js";
import type { RuleProber } from "../../core/lint/index.js";
import { labelAsWritten, originOfKey, readSome, type SourceText } from "../../core/rules/index.js";
import { cached, dig, firstLineOf, uniqueBy, type Context } from "../../core/util/index.js";
import type { Found, ParseCause } from "./failure.js";
import type { Probed } from "./probed.js";
import { causeOfFailure, hasBrokenRegex, traitsOf } from "./syntax.js";

/** How many files of one extension and setup are read to find their kinds. One component in many may have TypeScript. */
const MOST_READ = { scripts: 32, components: 300 };
/** After so many files with errors of their own, the rest are taken to be test data. */
const MOST_BROKEN = 3;

interface Alike {
  extension: string;
  scope: Scope;
  files: string[];
}

interface Failure {
  file: string;
  message: Message;
  cause: ParseCause;
  setup: FileSetup;
}

function groupFiles(files: ReadonlyMap<Scope, string[]>, probed: Probed): Map<string, Alike> {
  const groups = new Map<string, Alike>();
  for (const [scope, ofScope] of files) {
    const syntax = probed.syntaxOf(scope);
    for (const file of ofScope) {
      const extension = path.extname(file);
      cached(groups, `${extension} ${syntax}`, () => ({ extension, scope, files: [] })).files.push(file);
    }
  }
  return groups;
}

function judge(
  source: SourceText,
  message: Message,
  setup: FileSetup,
  scope: Scope,
  prober: RuleProber,
): ParseCause | undefined {
  const failsOnAnyText = !message.line && prober.parse(source.file, "")?.message === message.message;
  // Babel looks for its config in the working directory.
  if (!prober.runsInPlace && (failsOnAnyText || setup.parser === BABEL_PARSER)) return undefined;
  if (hasBrokenRegex(source, message.message)) return undefined;
  return failsOnAnyText ? "setup" : causeOfFailure(source, setup, scope.plugins.has("html"));
}

/** Too much is newer than such a version for signs in a text to tell. */
function knowsOldSyntaxOnly(setup: FileSetup | undefined): boolean {
  return setup?.parser === DEFAULT_PARSER && Number(setup.parserOptions.ecmaVersion) < 2022;
}

function findFailure(
  key: string,
  alike: Alike,
  { config }: ConfigWithOrigins,
  prober: RuleProber,
  probed: Probed,
): Failure | undefined {
  let broken = 0;
  const most = COMPONENT_PARSERS.has(alike.extension) ? MOST_READ.components : MOST_READ.scripts;
  const triesAll = knowsOldSyntaxOnly(config.opened.setupFor(alike.files[0] ?? ""));
  for (const source of readSome(alike.files, most)) {
    const { file, text } = source;
    const untried = traitsOf(text)
      .map((trait) => `parse ${key} ${trait}`)
      .filter((name) => !probed.passed.has(name));
    const message = triesAll || untried.length > 0 ? prober.parse(file, text) : undefined;
    if (!message) {
      for (const name of untried) probed.passed.add(name);
      continue;
    }
    const setup = config.opened.setupFor(file);
    const cause = setup && judge(source, message, setup, alike.scope, prober);
    if (cause) return { file, message, cause, setup };
    if (++broken === MOST_BROKEN) break;
  }
  return undefined;
}

const OPTION_AT_FAULT: Partial<Record<ParseCause, string>> = {
  "inner-typescript": "parser",
  jsx: "ecmaFeatures",
  module: "sourceType",
  script: "sourceType",
  version: "ecmaVersion",
};

function toFound(
  { file, message, cause, setup }: Failure,
  { extension, scope }: Alike,
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): Found {
  const withParser = scope.layersWithParser.at(-1);
  const parser = setup.parser ?? setup.language;
  const earlier = scope.layersWithParser.map((layer) => nameOfParser(layer.setup.parser));
  const option = OPTION_AT_FAULT[cause];
  const withOption = option === undefined ? undefined : scope.layerWithParserOption(option);
  const authorOfParser = withParser && originOfKey(withParser, configWithOrigins, "languageOptions", "parser");
  return {
    failure: {
      why: "unparsed",
      cause,
      extension: /\.svelte\.\w+$/u.exec(file)?.[0] ?? extension,
      message: firstLineOf(message.message)
        .replace(/^Parsing error: /u, "")
        .replaceAll(context.cwd + path.sep, ""),
      parser,
      setBy: withParser && labelAsWritten(withParser, configWithOrigins, context),
      replaced: earlier.findLast((name) => name !== parser),
      isInParserOptions: dig(withOption?.data, "languageOptions", "parserOptions", option ?? "") !== undefined,
      isFlat: configWithOrigins.config.opened.format === "flat",
    },
    origin: withOption
      ? originOfKey(withOption, configWithOrigins, "languageOptions", "parserOptions", option ?? "")
      : authorOfParser,
    scopes: [scope],
    seenOn: [file],
  };
}

/** Parses a few real files of each kind, in each way in which the config parses. */
export function findUnparsed(
  configWithOrigins: ConfigWithOrigins,
  files: ReadonlyMap<Scope, string[]>,
  prober: () => RuleProber,
  probed: Probed,
  context: Context,
): Found[] {
  const found = [...groupFiles(files, probed)].flatMap(([key, alike]) => {
    const failure = findFailure(key, alike, configWithOrigins, prober(), probed);
    return failure ? toFound(failure, alike, configWithOrigins, context) : [];
  });
  return uniqueBy(found, ({ failure, origin }) =>
    JSON.stringify([{ ...failure, message: null }, origin?.file, origin?.member?.start]),
  );
}
