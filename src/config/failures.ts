import path from "node:path";
import { isScript, packageOfExtends, type ConfigSource } from "../eslint/index.js";
import {
  dig,
  encodingOf,
  ExitAttempt,
  FindRulesError,
  isFile,
  isPathSpecifier,
  isText,
  LIMITS,
  messageOf,
  packageOfSpecifier,
  readBytes,
  type Context,
} from "../shared/index.js";
import { findSyntaxError } from "./syntax/sources.js";

/** Refuses early what ESLint would fail on with a message that hides the cause. */
export function assertReadable(file: string, context: Context): void {
  const bytes = readBytes(file, context.show(file), LIMITS.configBytes);
  if (bytes.length > 1 && encodingOf(bytes) !== "utf-8") {
    throw new FindRulesError(`${context.show(file)} is saved as UTF-16, which ESLint cannot read. Save it as UTF-8.`);
  }
}

function install(name: string): string {
  return `Run: npm install --save-dev ${name}`;
}

function missingDependency(error: unknown): string | undefined {
  const [template, name] = [dig(error, "messageTemplate"), dig(error, "messageData", "configName")];
  const plugin = dig(error, "messageData", "pluginName");
  if (template === "plugin-missing" && isText(plugin))
    return `the plugin ${plugin} is not installed. ${install(plugin)}`;
  if (template === "extend-config-missing" && isText(name)) {
    const isPackage = !isPathSpecifier(name) && !/^(?:plugin|eslint):/u.test(name);
    return `it extends "${name}", which was not found.${isPackage ? ` ${install(packageOfExtends(name))}` : ""}`;
  }
  const module = /Cannot find (?:package|module) '([^']+)'/u.exec(messageOf(error))?.[1];
  if (module === undefined) return undefined;
  return isPathSpecifier(module)
    ? `${module} was not found.`
    : `${module} is not installed. ${install(packageOfSpecifier(module))}`;
}

/** The first line of the project's own code in a stack trace. */
function placeOfThrow(error: unknown, source: ConfigSource, context: Context): string {
  const frames = String(dig(error, "stack")).matchAll(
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

function causeOf(error: unknown, source: ConfigSource, context: Context): string {
  if (error instanceof ExitAttempt) return `${error.message}.`;
  const named = /Cannot read config file: (.*)/u.exec(messageOf(error))?.[1];
  const file = named !== undefined && isFile(named) ? named : source.file;
  assertReadable(file, context);
  if (/Maximum call stack/u.test(messageOf(error)))
    return `it is circular, or nested over ${LIMITS.nesting} levels deep.`;

  const isParseFailure =
    /^(?:SyntaxError|YAMLException)$/u.test(String(dig(error, "name"))) || /ParseError/u.test(messageOf(error));
  const syntax = isParseFailure ? findSyntaxError(file, (each) => assertReadable(each, context)) : undefined;
  if (syntax) return `syntax error at ${context.show(syntax.file)}:${syntax.line}:${syntax.column}: ${syntax.message}`;
  return (
    missingDependency(error) ??
    tidy(error, context) + (isScript(source.file) ? placeOfThrow(error, source, context) : "")
  );
}

export function explainFailure(error: unknown, source: ConfigSource, context: Context): FindRulesError {
  const shown = context.show(source.file);
  if (error instanceof FindRulesError && error.message.startsWith(shown)) return error;
  return new FindRulesError(`Cannot load ${shown}: ${causeOf(error, source, context)}`, { cause: error });
}
