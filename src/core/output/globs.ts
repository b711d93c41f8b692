// The HTML report imports this file, so it must not import any Node code.

/** Joins globs that differ only in their extension: `*.js` and `*.ts` become `*.{js,ts}`. */
export function joinGlobs(globs: readonly string[]): string[] {
  const extensionsByStem = new Map<string, string[]>();
  for (const glob of globs) {
    const [, stem = glob, extension = ""] = /^(.*\*(?:\.\w+)*\.)(\w+)$/u.exec(glob) ?? [];
    extensionsByStem.set(stem, [...(extensionsByStem.get(stem) ?? []), extension]);
  }
  return [...extensionsByStem].map(([stem, extensions]) => {
    const joined = extensions.join(",");
    return extensions.length > 1 ? `${stem}{${joined}}` : stem + joined;
  });
}
