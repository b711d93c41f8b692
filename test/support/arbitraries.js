import fc from "fast-check";

const FOLDERS = ["src", "test", "lib", "a.md", ".hidden"];
const NAMES = [
  "a.js",
  "a.mjs",
  "a.ts",
  "a.tsx",
  "a.test.js",
  "a.test.ts",
  "a.d.ts",
  "index.js",
  "index.ts",
  "b.vue",
  "a.test.snap",
  "x.md",
  "_a.js",
];

const GLOBS = [
  "**/*.js",
  "**/*.ts",
  "**/*.{ts,tsx}",
  "**/*.?(m)js",
  "**/*.[jt]s",
  "**/*.test.*",
  "**/*.test.ts",
  "**/*.d.ts",
  "**/index.*",
  "*.js",
  "src/**",
  "src/*",
  "src/**/*.ts",
  "{src,lib}/**/*.js",
  "test/**",
  "**/test/**",
  "**/lib/*.js",
  "*/test/**/*.js",
  "src/index.js",
  "**/*.vue",
  "**/*.md",
  "**/*.md/*.js",
  "**/*.md/**",
  "**/_*",
  "**/!(index).ts",
  "./lib/**",
  "./*.ts",
  "*",
  "**/*",
];

export const paths = fc
  .tuple(fc.array(fc.constantFrom(...FOLDERS), { maxLength: 3 }), fc.constantFrom(...NAMES))
  .map(([folders, name]) => [...folders, name].join("/"));

const glob = fc.constantFrom(...GLOBS);
const globs = (item) => fc.array(item, { minLength: 1, maxLength: 2 });
const severity = fc.constantFrom("off", "warn", "error", 0, 2);
const entry = (...options) => fc.oneof(severity, fc.tuple(severity), fc.tuple(severity, fc.constantFrom(...options)));

/** Few rules and few values, so that layers often repeat and replace each other. */
export const rules = fc.record(
  { eqeqeq: entry("always", "smart"), curly: entry("all", "multi"), "no-var": severity, "no-console": severity },
  { requiredKeys: [], noNullPrototype: true },
);

const optional = (value) => fc.option(value, { freq: 2, nil: undefined });
const seldom = (value) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: value });
const plain = (value) => JSON.parse(JSON.stringify(value));

const oddGlob = fc.constantFrom(
  " src/**",
  "**/*.ts ",
  "lib/../src/**/*.ts",
  "src/./*.js",
  "src//*.ts",
  "/src/**",
  "src/",
);

export function flatLayers(version) {
  const files = globs(
    fc.oneof(
      { weight: 6, arbitrary: glob },
      { weight: 1, arbitrary: oddGlob },
      { weight: 1, arbitrary: fc.tuple(glob, glob) },
      { weight: 1, arbitrary: glob.map((each) => `!${each}`) },
    ),
  );
  const ignores = fc.oneof(
    globs(glob),
    fc.tuple(
      glob,
      glob.map((each) => `!${each}`),
    ),
  );
  const layer = fc.record({
    basePath:
      version > 8 && version !== "9.15" ? seldom(seldom(fc.constantFrom("src", "lib/test"))) : fc.constant(undefined),
    files: optional(files),
    ignores: seldom(ignores),
    rules,
  });
  const ignoring = fc.record({
    ignores: fc.constantFrom(
      ["lib/**"],
      ["**/*.d.ts"],
      ["src/*", "!src/test/"],
      ["src/*", "!src/test"],
      ["src/!(test)/**"],
      ["lib/!(test)"],
      ["src/[!a]*"],
      ["**/test/"],
      ["./lib/"],
    ),
  });
  return fc
    .array(fc.oneof({ weight: 9, arbitrary: layer }, { weight: 1, arbitrary: ignoring }), {
      minLength: 2,
      maxLength: 7,
    })
    .map(plain);
}

const overrideGlob = fc.oneof(
  { weight: 3, arbitrary: glob },
  { weight: 1, arbitrary: fc.constantFrom("*.ts", "*.test.*", "index.js", "./index.js") },
);
const override = fc.record({ files: globs(overrideGlob), excludedFiles: seldom(globs(overrideGlob)), rules });

export const eslintrcConfigs = fc
  .record({
    root: fc.constant(true),
    rules,
    overrides: fc.array(
      fc.tuple(override, seldom(override)).map(([outer, inner]) => ({ ...outer, overrides: inner && [inner] })),
      { maxLength: 5 },
    ),
  })
  .map(plain);

/** `npm test` makes few runs of each property, and `npm run test:slow` at least 15. SEED and RUNS try others. */
export function seeded(fastRuns, slowRuns = Math.max(fastRuns, 15)) {
  const numRuns = process.env.TEST_TIER === "slow" ? slowRuns : fastRuns;
  return { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? numRuns) };
}

const PLACES = ["src", "lib", "test", "old", "gen"];
const FILES = ["a.js", "a.ts", "a.spec.js", "a.spec.ts", "index.js", "a.vue"];

/** Every path that `largeLayers` can tell apart, down to three directories. */
export const ALL_PATHS = [0, 1, 2, 3]
  .flatMap((depth) =>
    Array.from({ length: depth }).reduce(
      (ways) => ways.flatMap((way) => [...PLACES, "x"].map((place) => `${way}${place}/`)),
      [""],
    ),
  )
  .flatMap((way) => FILES.map((name) => way + name));

const place = fc.constantFrom(...PLACES);
const nestedGlob = fc
  .tuple(
    fc.oneof(
      place.map((name) => `**/${name}/`),
      fc.array(place, { minLength: 1, maxLength: 3 }).map((names) => `${names.join("/")}/`),
      place.map((name) => `*/${name}/`),
      fc.constant(""),
    ),
    fc.constantFrom(
      "**",
      "**",
      "**/*",
      "*",
      "**/*.js",
      "**/*.ts",
      "**/*.{js,vue}",
      "**/*.spec.*",
      "**/index.js",
      "*.ts",
    ),
  )
  .map((parts) => parts.join(""));

const SOME_RULES = ["no-var", "no-console", "no-alert", "no-eval", "no-void", "no-with", "no-caller", "no-proto"];
const fewRules = fc
  .array(
    fc.oneof(
      {
        weight: 4,
        arbitrary: fc.tuple(fc.constantFrom(...SOME_RULES), fc.constantFrom("off", "warn", "error", "error")),
      },
      { weight: 1, arbitrary: fc.tuple(fc.constant("eqeqeq"), entry("always", "smart")) },
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map(Object.fromEntries);

/** 10 to 60 layers, whose globs lie in each other and overlap. */
export const largeLayers = fc
  .tuple(
    fewRules,
    fc.constantFrom(
      [],
      [],
      ["gen/**"],
      ["lib/*", "!lib/old/"],
      ["lib/*", "!lib/old"],
      ["lib/!(old)/**"],
      ["test/**/*.*", "!test/**/index.js"],
    ),
    fc.array(fc.record({ files: globs(nestedGlob), ignores: seldom(seldom(globs(nestedGlob))), rules: fewRules }), {
      minLength: 9,
      maxLength: 58,
      size: "max",
    }),
  )
  .map(([rules, ignores, layers]) => plain([...(ignores.length > 0 ? [{ ignores }] : []), { rules }, ...layers]));

/** The same layers as eslintrc overrides. */
export function asEslintrc(layers) {
  const [base, ...others] = layers.filter(({ rules }) => rules);
  const anchored = (list) => list?.map((each) => (each.includes("/") ? each : `./${each}`));
  const overrides = others.map(({ files, ignores, rules }) => ({
    files: anchored(files),
    excludedFiles: anchored(ignores),
    rules,
  }));
  return plain({ root: true, rules: base.rules, overrides });
}
