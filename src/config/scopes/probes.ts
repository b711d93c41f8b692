import path from "node:path";
import type { OpenedConfig } from "../../eslint/index.js";
import { relativePath } from "../../shared/index.js";
import { walk } from "../walk.js";
import { literalGlob } from "./globs.js";
import type { Sample } from "./samples.js";

const EXTENSIONS =
  "js mjs cjs jsx ts mts cts tsx d.ts vue svelte astro json jsonc json5 md mdx css html yml yaml".split(" ");
const PLACES = [
  "file",
  "src/file",
  "test/file",
  "tests/file",
  "__tests__/file",
  "file.test",
  "file.spec",
  "file.config",
  "file.md/file",
];

/** A function in `files` cannot be read, only asked: about the common kinds of file, and the project's real ones. */
export function probesFor(config: OpenedConfig): Sample[] {
  const { directory } = config.source;
  const common = PLACES.flatMap((place) =>
    EXTENSIONS.map((extension) => ({
      path: `${place}.${extension}`,
      globs: [
        `${place.includes("/") ? place.replace("/", "/**/") : `**/${place}`}.${extension}`.replaceAll("file", "*"),
      ],
      speculative: false,
    })),
  );
  const real: Sample[] = [];
  walk(directory, (folder, files) => {
    if (config.ignoresDirectory(folder)) return false;
    for (const file of files) {
      const relative = relativePath(directory, path.join(folder, file));
      real.push({ path: relative, globs: [literalGlob(relative)], speculative: false, found: true });
    }
    return true;
  });
  return [...common, ...real];
}
