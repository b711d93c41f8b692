import fs from "node:fs";
import path from "node:path";
import { eslint, findRules, flat, modulesOf, peakMegabytes, project, race, range, report, run } from "./harness.js";

const PACKAGES = [
  "eslint/lib",
  "eslint-plugin-vue/lib",
  "eslint-plugin-react/lib",
  "eslint-plugin-jsx-a11y/lib",
  "es-abstract/helpers",
  "es-abstract/2023",
];
const BASE = [{ ignores: ["*.mjs", "*.cjs"] }, { languageOptions: { sourceType: "commonjs" } }];
// Printing half a million problems would slow ESLint down, and flatter us.
const SILENT = { "silent.cjs": 'module.exports = () => "";' };
const plainLint = (...args) => eslint(".", "--format", "./silent.cjs", ...args);

/** The first 1,000 JavaScript files of some installed packages, as [path, text]. */
function corpus() {
  const files = PACKAGES.flatMap((folder) =>
    fs
      .readdirSync(path.join(modulesOf(8), folder), { recursive: true })
      .filter((name) => name.endsWith(".js"))
      .sort()
      .map((name) => `${folder}/${name}`),
  );
  if (files.length < 1000) throw new Error(`The corpus has only ${files.length} files.`);
  return files.slice(0, 1000).map((file) => [file, fs.readFileSync(path.join(modulesOf(8), file), "utf8")]);
}

const placed = (files, folderOf) =>
  Object.fromEntries(files.map(([file, text], at) => [`src/${folderOf(at)}${file}`, text]));

export function suggest() {
  const sources = placed(corpus(), () => "");
  const cwd = project(10, { ...sources, ...SILENT, "eslint.config.mjs": flat(BASE) });
  for (const [name, flags] of [
    ["core rules", []],
    ["core rules with the deprecated layout rules", ["-i", "deprecated"]],
  ]) {
    const { lists } = JSON.parse(run(cwd, findRules("-u", "-f", "json", ...flags)).stdout);
    fs.writeFileSync(
      path.join(cwd, "all.mjs"),
      flat([...BASE, { rules: Object.fromEntries(lists.unused.map(({ id }) => [id, "error"])) }]),
    );
    const suggesting = (threads) => [cwd, findRules("suggest", "--concurrency", threads, ...flags)];
    const linting = (threads) => [cwd, plainLint("--config", "all.mjs", "--concurrency", threads)];
    const [plain, plainOnTwo, one, two] = race(3, linting("off"), linting("2"), suggesting("off"), suggesting("2"));
    report(`\`suggest\` on one thread / \`eslint\`: ${name}`, one, plain, "≤ 2");
    report(`\`suggest\` on one thread / on two: ${name}`, one, two, "≥ 1");
    report(`\`eslint\` itself on one thread / on two: ${name}`, plain, plainOnTwo);
  }
}

export function autoconfig() {
  const sources = placed(corpus(), () => "");
  const cwd = project(10, { ...sources, "eslint.config.mjs": flat(BASE) });
  const suggesting = (...flags) => [cwd, findRules("suggest", "--concurrency", "off", ...flags)];
  // ESLint 7's core rules include the layout rules, which are deprecated now.
  const [old, core, withLayout] = race(
    3,
    [project(7, sources), [path.join(import.meta.dirname, "autoconfig.cjs")]],
    suggesting(),
    suggesting("-i", "deprecated"),
  );
  report("ESLint 7's autoconfig / `suggest` on one thread: core rules", old, core);
  report("the same: core rules with the deprecated layout rules", old, withLayout);
}

export function memory() {
  const files = corpus();
  const peakWith = (copies) => {
    const sources = Object.assign({}, ...range(copies).map((copy) => placed(files, () => `${copy}/`)));
    return peakMegabytes(project(10, { ...sources, "eslint.config.mjs": flat(BASE) }), findRules("suggest"));
  };
  report("peak memory of `suggest`, 10,000 files / 1,000", peakWith(10), peakWith(1), "≤ 1.5", "MB");
}

export function prune() {
  const relaxed = [
    "no-unused-vars",
    "no-undef",
    "no-empty",
    "no-useless-escape",
    "no-fallthrough",
    "no-debugger",
    "no-cond-assign",
    "no-redeclare",
  ];
  const overrides = range(50).map((at) => ({
    files: [`src/${at}/**`],
    rules: { [relaxed[at % relaxed.length]]: "off" },
  }));
  const config = `import js from "@eslint/js";\n${flat([...BASE, ...overrides]).replace("[", "[js.configs.recommended,")}`;
  const cwd = project(10, { ...placed(corpus(), (at) => `${at % 50}/`), ...SILENT, "eslint.config.mjs": config });
  report(
    "`prune` / `eslint .`, 50 overrides that govern all 1,000 files",
    ...race(5, [cwd, findRules("prune")], [cwd, plainLint()]),
    "≤ 1",
  );
}

export function impact() {
  const config = (layer) =>
    `import js from "@eslint/js";\n${flat([...BASE, layer]).replace("[", "[js.configs.recommended,")}`;
  const rules = {
    "no-unused-vars": [2, { args: "none" }],
    "no-empty": [2, { allowEmptyCatch: true }],
    eqeqeq: 2,
    "no-shadow": 2,
    "prefer-const": 2,
    "no-undef": 0,
  };
  const cwd = project(10, {
    ...placed(corpus(), () => ""),
    ...SILENT,
    "eslint.config.mjs": config({}),
    "one.mjs": config({ rules: { "no-unused-vars": rules["no-unused-vars"] } }),
    "six.mjs": config({ rules }),
    "globals.mjs": config({ languageOptions: { globals: { process: "readonly" } } }),
  });
  const comparing = (other) => [cwd, findRules("diff", "eslint.config.mjs", other, "--impact")];
  const [plain, one, six, setup] = race(
    3,
    [cwd, plainLint()],
    comparing("one.mjs"),
    comparing("six.mjs"),
    comparing("globals.mjs"),
  );
  report("`diff --impact` / `eslint .`: one rule's options differ", one, plain, "≤ 0.7");
  report("the same: six rules differ", six, plain, "≤ 1.5");
  report("the same: the globals differ, so every rule runs on both sides", setup, plain, "≤ 1.5");
}
