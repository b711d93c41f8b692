import path from "node:path";
import { packageOfExtends } from "../../eslint/index.js";
import { installedPackageOf, isPathSpecifier, nearestManifest } from "../../util/index.js";
import { isInOwnPackage } from "../workspace-packages.js";

/** The package that an eslintrc layer came from; `null` if it is the audited project's. */
export function packageOfLayer(file: string, chain: readonly string[], entry: string): string | null {
  if (file === "") return "eslint";
  const installed = installedPackageOf(file);
  if (installed !== null) return installed === installedPackageOf(entry) ? null : installed;
  // A package that is linked from outside the workspace is a dependency, though it is not in node_modules.
  const named = chain
    .filter((step) => !isPathSpecifier(step))
    .map(packageOfExtends)
    .at(-1);
  if (named === undefined || named === nearestManifest(path.dirname(entry))?.data.name) return null;
  return isInOwnPackage(file, entry) ? null : named;
}
