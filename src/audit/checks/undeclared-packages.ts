import { isBuiltin } from "node:module";
import path from "node:path";
import { placeOf, type SourceFile, type Traced } from "../../config/index.js";
import {
  ancestors,
  findPackage,
  installCommand,
  installedPackageOf,
  isPathSpecifier,
  manifestIn,
  packageOfSpecifier,
  uniqueBy,
  unlessThrown,
} from "../../shared/index.js";
import { OWN } from "./authors.js";
import type { Problem } from "./problem.js";
import { sourcesOf } from "./written.js";

const FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"] as const;

/** What the manifests in and above a directory declare, and what they are called themselves. */
function namesKnownIn(directory: string): unknown[] {
  const manifests = ancestors(directory).flatMap((each) => unlessThrown(() => manifestIn(each)) ?? []);
  return manifests.flatMap(({ data }) => [data.name, ...FIELDS.flatMap((field) => Object.keys(data[field] ?? {}))]);
}

/** The installed packages that a file imports by luck, each with the specifier. A workspace's members are linked on purpose. */
function undeclaredImportsOf({ path: file, imports }: SourceFile): { name: string; specifier: string }[] {
  const directory = path.dirname(file);
  const known = namesKnownIn(directory);
  // A project that does not declare ESLint gets its lint from elsewhere.
  if (!known.includes("eslint")) return [];
  const named = imports
    .filter(
      ({ specifier, isStatic, how }) =>
        (isStatic || how === "require") && !isPathSpecifier(specifier) && !isBuiltin(specifier),
    )
    .map(({ specifier }) => ({ name: packageOfSpecifier(specifier), specifier }));
  return uniqueBy(named, ({ name }) => name).filter(
    ({ name }) => !known.includes(name) && installedPackageOf(findPackage(name, directory) ?? "") !== null,
  );
}

export async function findUndeclaredPackages(audited: readonly Traced[]): Promise<Problem[]> {
  const sources = audited.flatMap(({ config, origins }) => sourcesOf(origins).map((source) => ({ config, source })));
  const problems: Problem[] = [];
  for (const { config, source } of uniqueBy(sources, (each) => each.source.path)) {
    for (const { name, specifier } of undeclaredImportsOf(source)) {
      const at = ['"', "'"].map((mark) => source.text.indexOf(mark + specifier + mark)).find((index) => index >= 0);
      const { version } = manifestIn(findPackage(name, path.dirname(source.path)) ?? "")?.data ?? {};
      problems.push({
        code: "undeclared-package",
        config,
        rule: null,
        author: { ...OWN, file: source.path },
        repairs: [],
        name,
        version: String(version),
        place: placeOf(source, at ?? 0),
        install: await installCommand([`${name}@${String(version)}`], path.dirname(source.path)),
      });
    }
  }
  return problems;
}
