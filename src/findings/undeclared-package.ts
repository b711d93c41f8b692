import { isBuiltin } from "node:module";
import path from "node:path";
import { placeOf, type SourceFile } from "../core/config/index.js";
import { defineFinding, type CheckedProject, type Report } from "../core/finding/index.js";
import { WHOLE_CONFIG, sourcesOf } from "../core/rules/index.js";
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
} from "../core/util/index.js";

interface UndeclaredPackage {
  name: string;
  version: string;
  /** The command that adds the package. */
  install: string;
}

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

async function findUndeclaredPackages({ configs }: CheckedProject): Promise<Report<UndeclaredPackage>[]> {
  const sources = configs.flatMap(({ config, origins }) => sourcesOf(origins).map((source) => ({ config, source })));
  const problems: Report<UndeclaredPackage>[] = [];
  for (const { config, source } of uniqueBy(sources, (each) => each.source.path)) {
    for (const { name, specifier } of undeclaredImportsOf(source)) {
      const at = ['"', "'"].map((mark) => source.text.indexOf(mark + specifier + mark)).find((index) => index >= 0);
      const { version } = manifestIn(findPackage(name, path.dirname(source.path)) ?? "")?.data ?? {};
      problems.push({
        config,
        origin: { ...WHOLE_CONFIG, file: source.path },
        place: placeOf(source, at ?? 0),
        data: {
          name,
          version: String(version),
          install: await installCommand([`${name}@${String(version)}`], path.dirname(source.path)),
        },
      });
    }
  }
  return problems;
}

export const undeclaredPackage = defineFinding<"undeclared-package", UndeclaredPackage>({
  code: "undeclared-package",
  severity: "warning",
  consequence: "will-break",
  help: {
    cause: "The config imports a package that no package.json declares.",
    fix: "Add it to `devDependencies`.",
  },
  find: findUndeclaredPackages,
  message: ({ data }) =>
    `No package.json declares ${data.name}. It is there only since another package needs it, and can go with any update. Run: ${data.install}`,
});
