// The terminal and the page say the same about a file. The page bundles this, so it imports only types.
import type { Reason } from "../../core/rules/index.js";
import type { FileExplanation } from "./file.js";
import type { ExplainedLayer } from "./rule.js";

function sourceText({ file, line, column, layer, package: owner }: Reason): string {
  const inLayer = layer === null ? "" : ` in "${layer}"`;
  if (file !== null) return `${inLayer} at ${[file, line, column].filter((part) => part !== null).join(":")}`;
  return owner === null ? inLayer : `${inLayer} of ${owner}`;
}

/** Why a file is linted, or is not: a clause without a full stop. */
export function reasonText({ linted, reason }: Pick<FileExplanation, "linted" | "reason">): string {
  const { kind, pattern, directory } = reason;
  const source = sourceText(reason);
  const quoted = `"${pattern ?? ""}"`;
  const target = directory === null ? "it" : `its directory ${directory}/`;
  switch (kind) {
    case "default":
      return "ESLint takes its extension by default";
    case "files":
      if (!linted) return "no layer's `files` names it; a pattern that ends in `*` adds no file types";
      return pattern === null ? "a layer's `files` names it" : `${quoted}${source} names it`;
    case "ext":
      return `the lint script's --ext (${quoted}${source}) ${linted ? "names" : "leaves out"} its extension`;
    case "script":
      return `the lint script's paths (${quoted}${source}) ${linted ? "name it" : "leave it out"}`;
    case "shell":
      return `the shell expands the lint script's unquoted ${quoted}${source}, and leaves it out`;
    case "ignores":
      return `${pattern === null ? "a pattern" : quoted}${source} ignores ${target}`;
    case "default-ignores":
      return `ESLint's default ${quoted} ignores ${target}`;
    case "dotfile":
      return `eslintrc ignores ${target} by default, since its name starts with a dot`;
    case "outside":
      return "it is outside the config's directory";
  }
}

const SHOWN_GLOBALS = 3;

function withLayer(value: string | null, from: string | null): string | null {
  return value === null || from === null ? value : `${value}, set by ${from}`;
}

function globalsText({ from, environments, count, names }: FileExplanation["globals"][number]): string | null {
  const shown = [...environments.map((name) => `env ${name}`), ...names.slice(0, SHOWN_GLOBALS)].join(", ");
  return withLayer(count > SHOWN_GLOBALS ? `${shown} and ${count - SHOWN_GLOBALS} more` : shown, from);
}

/** How a linted file is read, as labels and values. */
export function setupFacts(explanation: Omit<FileExplanation, "layers">): [label: string, value: string][] {
  const { language, parser, parserFrom, innerParser, innerParserFrom, globals, processor, plugins } = explanation;
  const facts: [string, string | null][] = [
    ["Language", language === "js" ? null : language],
    ["Parser", language === null ? "none, since ESLint refuses these layers" : withLayer(parser, parserFrom)],
    ["Inner parser", withLayer(innerParser, innerParserFrom)],
    ["Processor", processor],
    ...globals.map((each): [string, string | null] => ["Globals", globalsText(each)]),
    ["Plugins", plugins.join(", ") || null],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== null);
}

export function countsText({ error, warn, off, unused }: FileExplanation["counts"]): string {
  return `${error} error, ${warn} warn, ${off} off, ${unused} unused`;
}

export function layerOriginText({ own, file, line, package: owner }: ExplainedLayer): string {
  if (!own) return owner ?? "a dependency";
  return [file, line].filter((part) => part !== null).join(":");
}
