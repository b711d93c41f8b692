import path from "node:path";
import { packageOfExtends } from "../../eslint/index.js";
import { installedPackageOf, isPathSpecifier, nearestManifest } from "../../shared/index.js";

/** The package that an eslintrc layer came from; `null` if it is the audited project's. */
export function packageOfLayer(file: string, chain: readonly string[], entry: string): string | null {
  if (file === "") return "eslint";
  const installed = installedPackageOf(file);
  if (installed !== null) return installed === installedPackageOf(entry) ? null : installed;
  // A workspace's package is linked, not installed, and is a dependency all the same.
  const named = chain
    .filter((step) => !isPathSpecifier(step))
    .map(packageOfExtends)
    .at(-1);
  return named === undefined || named === nearestManifest(path.dirname(entry))?.data.name ? null : named;
}
