// The `platform` parameters let tests check Windows paths on any system.
import path, { type PlatformPath } from "node:path";

/** Like `path.relative`, but with forward slashes on every platform. */
export function relativePath(from: string, to: string, platform: PlatformPath = path): string {
  return platform.relative(from, to).split(platform.sep).join("/");
}

/** Whether `target` is `directory` or lies below it. */
export function isInside(directory: string, target: string, platform: PlatformPath = path): boolean {
  const relative = relativePath(directory, target, platform);
  // If the paths are on different Windows drives, `path.relative` returns an absolute path.
  return relative !== ".." && !relative.startsWith("../") && !platform.isAbsolute(relative);
}

/** Lists `directory` itself, and then each of its parents up to the root. */
export function ancestors(directory: string, platform: PlatformPath = path): string[] {
  const parent = platform.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestors(parent, platform)];
}

/** The name of the installed package that contains `file`, or `null` if the file is not in node_modules. */
export function installedPackageOf(file: string, platform: PlatformPath = path): string | null {
  const segments = file.split(platform.sep);
  const index = segments.lastIndexOf("node_modules");
  return index === -1 ? null : packageOfSpecifier(segments.slice(index + 1).join("/"));
}

/** The package name in an import specifier: `@scope/name/flat` gives `@scope/name`. */
export function packageOfSpecifier(specifier: string): string {
  const segmentCount = specifier.startsWith("@") ? 2 : 1;
  return specifier.split("/").slice(0, segmentCount).join("/");
}

/** Whether an import specifier is a relative or absolute path, as opposed to a package name. */
export function isPathSpecifier(specifier: string, platform: PlatformPath = path): boolean {
  return specifier.startsWith(".") || platform.isAbsolute(specifier);
}

export function extensionWithDot(extension: string): string {
  return extension.startsWith(".") ? extension : `.${extension}`;
}
