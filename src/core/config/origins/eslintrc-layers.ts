// ESLint says which file each eslintrc layer came from, so its package and its literal can be looked up directly.
import path from "node:path";
import { packageOfExtends, type Layer } from "../../eslint/index.js";
import { installedPackageOf, isPathSpecifier, nearestManifest } from "../../util/index.js";
import { isInOwnPackage } from "../workspace-packages.js";
import type { Evaluator, ResolvedValue } from "./evaluator.js";
import type { LayerSite } from "./sites.js";

/**
 * Returns the package that an eslintrc layer came from, or `null` for the audited project.
 * `chain` has the `extends` entries that led from `configFile` to the layer's `file`.
 */
export function packageOfLayer(file: string, chain: readonly string[], configFile: string): string | null {
  if (file === "") return "eslint";
  const installed = installedPackageOf(file);
  if (installed !== null) return installed === installedPackageOf(configFile) ? null : installed;
  // A package that is linked from outside the workspace is a dependency, although it is not in node_modules.
  const lastName = chain.findLast((name) => !isPathSpecifier(name));
  if (lastName === undefined) return null;
  const packageName = packageOfExtends(lastName);
  if (packageName === nearestManifest(path.dirname(configFile))?.data.name) return null;
  return isInOwnPackage(file, configFile) ? null : packageName;
}

/** Follows a layer's name, such as `.eslintrc.js#overrides[1]`, from the value that its file exports to the layer. */
export function findSiteByName({ name }: Layer, exported: ResolvedValue, evaluator: Evaluator): LayerSite | undefined {
  const nameInFile = name?.split(" » ").at(-1) ?? "";
  let value = exported;
  for (const [, index] of nameInFile.matchAll(/#overrides\[(\d+)\]/gu)) {
    const override = evaluator.leadingItems(evaluator.member(value, "overrides"))[Number(index)];
    if (!override) return undefined;
    value = override;
  }
  if (value.kind === "object") return { object: value, package: null };
  return value.kind === "external" ? { package: value.package } : undefined;
}
