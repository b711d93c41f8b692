// The paths that the oracle asks ESLint about. They come from common practice, not from any config's globs.
const DIRECTORIES = ["", "src/", "test/", "tests/", "src/__tests__/", "scripts/", "bin/", "app/routes/", "pages/"];
const STEMS = ["a", "a.test", "a.spec", "a.config", "a.d", "a.stories", "index", "cli"];
const SCRIPTS = ["js", "cjs", "mjs", "jsx", "ts", "cts", "mts", "tsx"];
const COMPONENTS = ["vue", "svelte", "astro", "svelte.js", "svelte.ts"];
const OTHERS = ["html", "css", "md", "json", "jsonc", "json5", "yml", "yaml", "toml"];
/** Processors give their blocks names below the file's. */
const BLOCKS = ["a.md/0.js", "a.md/0.ts", "a.md/0.vue", "a.astro/0.js", "a.astro/0.ts"];
const WELL_KNOWN = [
  "package.json",
  "tsconfig.json",
  "pnpm-workspace.yaml",
  "README.md",
  "eslint.config.js",
  "metro.config.js",
  "nuxt.config.ts",
  "app.vue",
  "src/App.vue",
  "components/a.vue",
  "layouts/a.vue",
];

const NAMES = [
  ...STEMS.flatMap((stem) => SCRIPTS.map((extension) => `${stem}.${extension}`)),
  ...[...COMPONENTS, ...OTHERS].map((extension) => `a.${extension}`),
  ...BLOCKS,
];

export const PATHS = [...WELL_KNOWN, ...DIRECTORIES.flatMap((directory) => NAMES.map((name) => directory + name))];
