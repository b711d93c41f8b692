// Turns the errors that ESLint, Node or a config throws during loading into messages that name the cause.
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
  tryOrUndefined,
  withInstallHint,
  type Context,
} from "../util/index.js";
import { findSyntaxError } from "./syntax/sources.js";

/** Throws a clear error for a file that is unreadable, too large or UTF-16. ESLint's own error hides the cause. */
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

/** A config can throw any value, so the error may not be an object. */
function detailsOf(error: unknown): EslintError {
  return isRecord(error) ? error : {};
}

function toMissingDependencyError(error: unknown): FindRulesError | undefined {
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

/** If a config failed to load because a package is not installed, returns the name of that package. */
export function missingPackageOf(failure: unknown): string | undefined {
  const missing = failure instanceof FindRulesError ? toMissingDependencyError(failure.cause) : undefined;
  return missing instanceof MissingPackageError ? missing.missing : undefined;
}

/**
 * If the error comes from extending a flat config in eslintrc, returns the package of that flat config.
 * The eslintrc validator does not name the package: it says that an array is not an object, or fails to print the
 * array. So we take the config package that was loaded last among those that export an array.
 */
function findFlatConfigInExtends(error: unknown): string | undefined {
  const isFromValidator = /ConfigValidator|config-validator/u.test(String(detailsOf(error).stack));
  const symptoms =
    /circular structure|expected object but got `\[|Unexpected top-level property "(?:default|__esModule)"/u;
  if (!isFromValidator || !symptoms.test(messageOf(error))) return undefined;
  const exportsList = (exports: unknown): boolean =>
    isList(exports) || isList(Object.getOwnPropertyDescriptor(Object(exports), "default")?.value);
  const packages = Object.values(createRequire(import.meta.url).cache)
    .filter((module) => module?.loaded && exportsList(module.exports))
    .map((module) => installedPackageOf(module?.filename ?? ""));
  return packages.findLast((name) => name?.includes("eslint-config")) ?? undefined;
}

/** Returns ` (file:line)` for the first stack frame in the config file, or an empty string if there is none. */
function describeThrowLocation(error: unknown, source: ConfigSource, context: Context): string {
  const frames = String(detailsOf(error).stack).matchAll(
    /^\s+at (?:.*?\()?(file:\/\/)?(.+?)(?:\?mtime=[\d.]+)?:(\d+):\d+\)?$/gmu,
  );
  for (const [, isUrl, location = "", line = ""] of frames) {
    const file = isUrl ? decodeURIComponent(location) : location;
    if (file === source.file) return ` (${context.show(file)}:${line})`;
  }
  return "";
}

/** Shortens an error message, and removes the require stack, the repeated file name and the working directory. */
function shortenMessage(error: unknown, context: Context): string {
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

/** Returns the cause as a sentence. For a missing dependency it returns an error, which `withInstallHint` needs. */
function diagnose(error: unknown, source: ConfigSource, context: Context): string | FindRulesError {
  if (error instanceof ExitAttempt) return `${error.message}.`;
  const reportedFile = /Cannot read config file: (.*)/u.exec(messageOf(error))?.[1];
  const file = reportedFile !== undefined && isFile(reportedFile) ? reportedFile : source.file;
  assertReadable(file, context);
  if (/Maximum call stack/u.test(messageOf(error)))
    return `it is circular, or nested over ${LIMITS.nesting} levels deep.`;

  const flatPackage = findFlatConfigInExtends(error);
  if (flatPackage !== undefined)
    return `${flatPackage} is a flat config, which \`extends\` of eslintrc and FlatCompat cannot read. Import it in eslint.config.js, and spread it.`;

  if (source.invocation?.config === source.file && messageOf(error).includes("expected object but got `["))
    return "it is a flat config, and ESLint 8 takes the file of `--config` for an eslintrc one. Set ESLINT_USE_FLAT_CONFIG=true in the lint script.";

  const isParseFailure =
    /^(?:SyntaxError|YAMLException)$/u.test(String(detailsOf(error).name)) || /ParseError/u.test(messageOf(error));
  const syntax = isParseFailure ? findSyntaxError(file, (module) => assertReadable(module, context)) : undefined;
  if (syntax) return `syntax error at ${context.show(syntax.file)}:${syntax.line}:${syntax.column}: ${syntax.message}`;
  const missing = toMissingDependencyError(error);
  if (missing) return missing;
  return shortenMessage(error, context) + (isScript(source.file) ? describeThrowLocation(error, source, context) : "");
}

/** Explains in a sentence why a config, or one of its scopes, does not load. */
export async function describeLoadError(error: unknown, source: ConfigSource, context: Context): Promise<string> {
  return messageOf(await withInstallHint(diagnose(error, source, context), source.directory));
}

/** A sentence for an eslintrc file that the project's ESLint does not read. That matters more than any error in it. */
function migrationNotice({ format, cascade, lookIn, invocation }: ConfigSource): string {
  const eslint = format === "eslintrc" && cascade ? tryOrUndefined(() => findEslint(lookIn)) : undefined;
  if (!eslint || readsEslintrc(eslint, invocation) === "yes") return "";
  return `ESLint ${eslint.version} does not read this file. Migrate it with \`npx @eslint/migrate-config\`. Besides, `;
}

/** Wraps a load error in one that names the config and the cause, unless the error is already clear. */
export async function explainFailure(error: unknown, source: ConfigSource, context: Context): Promise<FindRulesError> {
  const shown = context.show(source.file);
  if (error instanceof UnsupportedEslintError) return error;
  const namesConfigAlready = error instanceof FindRulesError && error.details.file === shown;
  if (namesConfigAlready) return error;
  const diagnosis = diagnose(error, source, context);
  const entry = source.packageRoot === undefined || source.entry === "." ? "" : ` (the entry ${source.entry ?? ""})`;
  const opening = `Cannot load ${shown}${entry}: ${migrationNotice(source)}`;
  return new FindRulesError(opening + messageOf(await withInstallHint(diagnosis, source.directory)), {
    cause: error,
    code: "cannot-load",
    file: shown,
    withoutInstallHint: opening + messageOf(diagnosis),
  });
}
