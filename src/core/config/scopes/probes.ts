import fs from "node:fs";
import type { OpenedConfig, Selector } from "../../eslint/index.js";
import { filesBelow } from "../../project/index.js";
import { relativePath, unique } from "../../util/index.js";
import { selectorOf } from "./globs.js";
import type { Sample, Sampler } from "./sampler.js";

const EXTENSIONS =
  "js mjs cjs jsx ts mts cts tsx d.ts vue svelte astro json jsonc json5 md mdx css html yml yaml".split(" ");
/** The start of a path, and the glob that stands for it. */
const PLACES = {
  "src/file": "src/**",
  "test/file": "test/**",
  "tests/file": "tests/**",
  "__tests__/file": "**/__tests__/**",
  "file.test": "**/*.test.*",
  "file.spec": "**/*.spec.*",
  "file.config": "**/*.config.*",
  "file.md/file": "**/*.md/**",
};

/** A function has no globs to show, so these describe the paths that it took. */
export const PROBE_LABELS = selectorOf([
  ...EXTENSIONS.map((extension) => `**/*.${extension}`),
  ...Object.values(PLACES),
]);

export function hasFunctions({ layers }: OpenedConfig): boolean {
  return layers.some(({ selector }) => selector.opaque);
}

/** A function in `files` cannot be read, only asked: about the common kinds of file, and the project's real ones. */
export function probesFor(config: OpenedConfig, sampler: Sampler): Sample[] {
  if (!hasFunctions(config)) return [];
  const { directory } = config.source;
  const probes = ["file", ...Object.keys(PLACES)].flatMap((place) =>
    EXTENSIONS.map((extension) => sampler.sampleOf(`${place}.${extension}`)),
  );
  const real = filesBelow(directory, { enters: (folder) => !config.ignoresDirectory(folder) });
  return [...probes, ...real.map((file) => ({ ...sampler.sampleOf(relativePath(directory, file)), found: true }))];
}

/** The globs in a config's text. FlatCompat turns those of `overrides` into functions, and they lead to its paths. */
export function globsInTextOf(config: OpenedConfig): Selector[] {
  if (!hasFunctions(config)) return [];
  const strings = fs.readFileSync(config.source.file, "utf8").matchAll(/["']([\w@./{},*-]*\*[\w@./{},*-]*)["']/gu);
  const globs = [...strings].map(([, glob = ""]) => (glob.includes("/") ? glob.replace(/^\.\//u, "") : `**/${glob}`));
  return unique(globs).map((glob) => selectorOf([glob]));
}
