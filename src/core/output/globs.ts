/** Joins globs that differ only in their extension: `*.js` and `*.ts` become `*.{js,ts}`. */
export function joinGlobs(files: readonly string[]): string[] {
  const extensions = new Map<string, string[]>();
  for (const glob of files) {
    const [, stem = glob, extension = ""] = /^(.*\*(?:\.\w+)*\.)(\w+)$/u.exec(glob) ?? [];
    extensions.set(stem, [...(extensions.get(stem) ?? []), extension]);
  }
  return [...extensions].map(([stem, list]) => stem + (list.length > 1 ? `{${list.join()}}` : list.join()));
}
