import { createRequire } from "node:module";
import path from "node:path";
import {
  findEslint,
  isScript,
  packageOfExtends,
  readsEslintrc,
  UnsupportedEslintError,
  type ConfigSource,
  type EslintError,
} from "../eslint/index.js";
import {
  encodingOf,
  ExitAttempt,
  FindRulesError,
  installedPackageOf,
  isFile,
  isList,
  isPathSpecifier,
  isRecord,
  isText,
  LIMITS,
  messageOf,
  MissingPackageError,
  packageOfSpecifier,
  readBytes,
  unlessThrown,
  withInstallHint,
  type Context,
} from "../util/index.js";
import { findSyntaxError } from "./syntax/sources.js";

/** Refuses early what ESLint would fail on with a message that hides the cause. */
export function assertReadable(file: string, context: Context): void {
  const shown = context.show(file);
  const bytes = readBytes(file, shown, LIMITS.configBytes);
  if (bytes.length > 1 && encodingOf(bytes) !== "utf-8") {
    throw new FindRulesError(`${shown} is saved as UTF-16, which ESLint cannot read. Save it as UTF-8.`, {
      code: "unreadable",
      file: shown,
    });
  }
}

/** A config can throw any value. */
function detailsOf(error: unknown): EslintError {
  return isRecord(error) ? error : {};
}

function missingDependency(error: unknown): FindRulesError | undefined {
  if (error instanceof MissingPackageError) return error;
  const { messageTemplate: template, messageData } = detailsOf(error);
  const { pluginName: plugin, configName: name } = messageData ?? {};
  if (template === "plugin-missing" && isText(plugin))
    return new MissingPackageError(`the plugin ${plugin} is not installed.`, plugin);
  if (template === "extend-config-missing" && isText(name)) {
    const problem = `it extends "${name}", which was not found.`;
    const isPackage = !isPathSpecifier(name) && !/^(?:plugin|eslint):/u.test(name);
    return isPackage ? new MissingPackageError(problem, packageOfExtends(name)) : new FindRulesError(problem);
  }
  // The second wording is Yarn's.
  const match = /Cannot find (?:package|module) '([^']+)'|Your application tried to access (\S+), but/u.exec(
    messageOf(error),
  );
  const module = match?.[1] ?? match?.[2];
  if (module === undefined) return undefined;
  if (isPathSpecifier(module)) return new FindRulesError(`${module} was not found.`);
  return new MissingPackageError(`${module} is not installed.`, packageOfSpecifier(module));
}

/** The package for want of which a config failed to load, if that is why. */
export function missingPackageOf(failure: unknown): string | undefined {
  const missing = failure instanceof FindRulesError ? missingDependency(failure.cause) : undefined;
  return missing instanceof MissingPackageError ? missing.missing : undefined;
}

/** eslintrc's validator says only that a list is no object, or fails to print the list. The package was loaded last. */
function flatConfigInExtends(error: unknown): string | undefined {
  const isFromValidator = /ConfigValidator|config-validator/u.test(String(detailsOf(error).stack));
  if (
    !isFromValidator ||
    !/circular structure|expected object but got `\[|Unexpected top-level property "(?:default|__esModule)"/u.test(
      messageOf(error),
    )
  )
    return undefined;
  const exportsList = (exports: unknown): boolean =>
    isList(exports) || isList(Object.getOwnPropertyDescriptor(Object(exports), "default")?.value);
  const packages = Object.values(createRequire(import.meta.url).cache)
    .filter((module) => module?.loaded && exportsList(module.exports))
    .map((module) => installedPackageOf(module?.filename ?? ""));
  return packages.findLast((name) => name?.includes("eslint-config")) ?? undefined;
}

/** The first line of the project's own code in a stack trace. */
function placeOfThrow(error: unknown, source: ConfigSource, context: Context): string {
  const frames = String(detailsOf(error).stack).matchAll(
    /^\s+at (?:.*?\()?(file:\/\/)?(.+?)(?:\?mtime=[\d.]+)?:(\d+):\d+\)?$/gmu,
  );
  for (const [, isUrl, location = "", line = ""] of frames) {
    const file = isUrl ? decodeURIComponent(location) : location;
    if (file === source.file) return ` (${context.show(file)}:${line})`;
  }
  return "";
}

/** ESLint's and Node's messages without the stack, the repeated file name and the machine's paths. */
function tidy(error: unknown, context: Context): string {
  return messageOf(error)
    .replace(/^Cannot read config file: .*\nError: /gu, "")
    .replace(/\n(?:Require stack:|Referenced from:)[^]*/u, "")
    .replaceAll(context.cwd + path.sep, "")
    .trim()
    .split("\n")
    .slice(0, 6)
    .map((line) => line.trim().slice(0, 400))
    .join(" ");
}

/** The cause as a sentence. A missing dependency is given as an error, from which `withInstallHint` reads the package. */
function diagnose(error: unknown, source: ConfigSource, context: Context): string | FindRulesError {
  if (error instanceof ExitAttempt) return `${error.message}.`;
  const named = /Cannot read config file: (.*)/u.exec(messageOf(error))?.[1];
  const file = named !== undefined && isFile(named) ? named : source.file;
  assertReadable(file, context);
  if (/Maximum call stack/u.test(messageOf(error)))
    return `it is circular, or nested over ${LIMITS.nesting} levels deep.`;

  const flatPackage = flatConfigInExtends(error);
  if (flatPackage !== undefined)
    return `${flatPackage} is a flat config, which \`extends\` of eslintrc and FlatCompat cannot read. Import it in eslint.config.js, and spread it.`;

  if (source.invocation?.config === source.file && messageOf(error).includes("expected object but got `["))
    return "it is a flat config, and ESLint 8 takes the file of `--config` for an eslintrc one. Set ESLINT_USE_FLAT_CONFIG=true in the lint script.";

  const isParseFailure =
    /^(?:SyntaxError|YAMLException)$/u.test(String(detailsOf(error).name)) || /ParseError/u.test(messageOf(error));
  const syntax = isParseFailure ? findSyntaxError(file, (each) => assertReadable(each, context)) : undefined;
  if (syntax) return `syntax error at ${context.show(syntax.file)}:${syntax.line}:${syntax.column}: ${syntax.message}`;
  const missing = missingDependency(error);
  if (missing) return missing;
  return tidy(error, context) + (isScript(source.file) ? placeOfThrow(error, source, context) : "");
}

/** Why a config, or one scope of it, does not load: a sentence for people. */
export async function causeOf(error: unknown, source: ConfigSource, context: Context): Promise<string> {
  return messageOf(await withInstallHint(diagnose(error, source, context), source.directory));
}

/** ESLint stops at this before it could meet any fault in the file. */
function unreadNotice({ format, cascade, lookIn, invocation }: ConfigSource): string {
  const eslint = format === "eslintrc" && cascade ? unlessThrown(() => findEslint(lookIn)) : undefined;
  if (!eslint || readsEslintrc(eslint, invocation) === "yes") return "";
  return `ESLint ${eslint.version} does not read this file. Migrate it with \`npx @eslint/migrate-config\`. Besides, `;
}

export async function explainFailure(error: unknown, source: ConfigSource, context: Context): Promise<FindRulesError> {
  const shown = context.show(source.file);
  if (error instanceof UnsupportedEslintError) return error;
  const namesConfigAlready = error instanceof FindRulesError && error.details.file === shown;
  if (namesConfigAlready) return error;
  const problem = diagnose(error, source, context);
  const entry = source.packageRoot === undefined || source.entry === "." ? "" : ` (the entry ${source.entry ?? ""})`;
  const opening = `Cannot load ${shown}${entry}: ${unreadNotice(source)}`;
  return new FindRulesError(opening + messageOf(await withInstallHint(problem, source.directory)), {
    cause: error,
    code: "cannot-load",
    file: shown,
    withoutInstallHint: opening + messageOf(problem),
  });
}
