import path, { type PlatformPath } from "node:path";

/** `to` as seen from `from`, with `/` on every platform. */
export function relativePath(from: string, to: string, platform: PlatformPath = path): string {
  return platform.relative(from, to).split(platform.sep).join("/");
}

/** Whether `target` is `directory` or lies below it. */
export function isInside(directory: string, target: string, platform: PlatformPath = path): boolean {
  const relative = relativePath(directory, target, platform);
  // Between two Windows drives the relative path is an absolute one.
  return relative !== ".." && !relative.startsWith("../") && !platform.isAbsolute(relative);
}

/** `directory`, then each of its parents. */
export function ancestors(directory: string, platform: PlatformPath = path): string[] {
  const parent = platform.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestors(parent, platform)];
}

/** The package that holds an installed file; `null` outside node_modules. */
export function installedPackageOf(file: string, platform: PlatformPath = path): string | null {
  const segments = file.split(platform.sep);
  const at = segments.lastIndexOf("node_modules");
  return at === -1 ? null : packageOfSpecifier(segments.slice(at + 1).join("/"));
}

export function packageOfSpecifier(specifier: string): string {
  return specifier
    .split("/")
    .slice(0, specifier.startsWith("@") ? 2 : 1)
    .join("/");
}

export function isPathSpecifier(specifier: string, platform: PlatformPath = path): boolean {
  return specifier.startsWith(".") || platform.isAbsolute(specifier);
}

export function extensionWithDot(extension: string): string {
  return extension.startsWith(".") ? extension : `.${extension}`;
}
