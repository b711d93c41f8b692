// Builds the config layers that several repair steps add.
import type { SourceFile } from "../../../../core/config/index.js";
import { RawCode, importPackage, Multiline, printString, detectStyle, type Item } from "../../../../core/edit/index.js";
import { extensionWithDot, loadLibrary, unique } from "../../../../core/util/index.js";
import type { RepairStep } from "../step.js";

export function layerOf(...items: Item[]): Item {
  return { value: new Multiline("object", items) };
}

export function globOfExtensions(extensions: readonly string[]): string {
  const names = unique(extensions.map((extension) => extensionWithDot(extension).slice(1)));
  return `**/*.${names.length > 1 ? `{${names.join()}}` : names.join()}`;
}

/** Returns an environment's key in the package `globals`, if it has one. For example, `jest/globals` becomes `jest`. */
export function globalsKeyOf(name: string): string | undefined {
  const key = name.replace(/^es6$/u, "es2015").replace(/\/globals$/u, "");
  return Object.hasOwn(loadLibrary("globals"), key) && /^[\w-]+$/u.test(key) ? key : undefined;
}

/**
 * Builds `languageOptions` with the globals of the environments and with `otherOptions`, and imports `globals`. Returns
 * `undefined` if that package has none of the environments.
 */
export function buildLanguageOptions(
  environments: readonly string[],
  entry: SourceFile,
  step: RepairStep,
  otherOptions: readonly Item[] = [],
): Item | undefined {
  const known = unique(environments.map(globalsKeyOf).filter((key) => key !== undefined));
  if (known.length === 0) return undefined;
  const isImported = step.draft.insertions.some(
    ({ source, text }) => source === entry && /["']globals["']/u.test(text),
  );
  const variable = isImported ? "globals" : importPackage(entry, "globals", "globals", () => false, step.draft);
  step.needPackage("globals", "latest", entry.path);
  const expressions = known.map((name) =>
    name.includes("-") ? `${variable}[${printString(name, detectStyle(entry))}]` : `${variable}.${name}`,
  );
  const globals =
    expressions.length === 1 ? expressions.join() : `{ ${expressions.map((code) => `...${code}`).join(", ")} }`;
  return {
    key: "languageOptions",
    value: new Multiline("object", [{ key: "globals", value: new RawCode(globals) }, ...otherOptions]),
  };
}
