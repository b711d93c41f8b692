import { installedProject } from "../test/ecosystem/install.js";
import { eslint, findRules, flat, peakMegabytes, project, race, range, report } from "./harness.js";

const ROUNDS = 11;
const PRESETS = `import js from "@eslint/js";
import ts from "typescript-eslint";
import vue from "eslint-plugin-vue";
import prettier from "eslint-config-prettier";
export default [js.configs.recommended, ...ts.configs.recommended, ...vue.configs["flat/recommended"], prettier,
  { rules: { eqeqeq: ["error", "smart"] } }, { files: ["test/**"], rules: { "no-console": "off" } }];`;
const SMALL = 'import js from "@eslint/js";\nexport default [js.configs.recommended, { rules: { eqeqeq: "error" } }];';

const CASES = [
  [
    "airbnb, eslintrc, ESLint 8",
    8,
    ".eslintrc.json",
    { root: true, extends: ["airbnb"], rules: { eqeqeq: ["error", "smart"] } },
  ],
  ["presets, flat, ESLint 9", 9, "eslint.config.mjs", PRESETS],
  ["presets, flat, ESLint 10", 10, "eslint.config.mjs", PRESETS],
  [
    "core only, eslintrc, ESLint 8",
    8,
    ".eslintrc.json",
    { root: true, extends: ["eslint:recommended"], rules: { eqeqeq: "error" } },
  ],
  ["core only, flat, ESLint 9", 9, "eslint.config.mjs", SMALL],
  ["core only, flat, ESLint 10", 10, "eslint.config.mjs", SMALL],
];

export function lists() {
  for (const [name, version, file, config] of CASES) {
    const cwd = project(version, { [file]: config, "a.js": "" });
    const [printing, unused, checking] = race(
      ROUNDS,
      [cwd, eslint("--print-config", "a.js")],
      [cwd, findRules("-u", file)],
      [cwd, findRules("check", file)],
    );
    report(`\`-u\` / \`--print-config\`: ${name}`, unused, printing, "≤ 1.1");
    report(`\`check\` / \`--print-config\`: ${name}`, checking, printing, "≤ 1.35");
  }
}

/** Configs that people really use, with hundreds of scopes. They are two of the ecosystem test's projects. */
export async function large() {
  for (const [name, title] of [
    ["antfu", "@antfu/eslint-config"],
    ["nuxt", "@nuxt/eslint-config"],
  ]) {
    const cwd = await installedProject(name);
    const commands = [
      ["`-u`", ["-u"], "≤ 1.05"],
      ["`snapshot`", ["snapshot"], "≤ 1.2"],
      ["`check`", ["check"], "≤ 1.35"],
      ["`--format html`", ["--format", "html"], "≤ 1.5"],
    ];
    const floor = ["--input-type=module", "--eval", 'await (await import("./eslint.config.mjs")).default;'];
    const [printing, importing, ...times] = race(
      7,
      [cwd, eslint("--print-config", "a.ts")],
      [cwd, floor],
      ...commands.map(([, args]) => [cwd, findRules(...args)]),
    );
    report(`importing the config / \`--print-config\`: ${title}`, importing, printing);
    commands.forEach(([label, , target], at) =>
      report(`${label} / \`--print-config\`: ${title}`, times[at], printing, target),
    );
  }
}

export function tree() {
  const sources = Object.fromEntries(range(20_000).map((at) => [`src/${at % 40}/${at % 1000}/${at}.js`, ""]));
  for (const [name, version, file, config] of [CASES[0], CASES[2]]) {
    const [small, large] = [{ "a.js": "" }, sources].map((files) => project(version, { [file]: config, ...files }));
    const [alone, named, searched] = race(
      ROUNDS,
      [small, findRules("-u", file)],
      [large, findRules("-u", file)],
      [large, findRules("-u")],
    );
    report(`\`-u <config>\`, 20,000 files / 1 file: ${name}`, named, alone, "≤ 1.05");
    report(`\`-u\`, which looks for nested configs, the same: ${name}`, searched, alone);
    if (version !== 8) continue;
    const old = ["node_modules/eslint-find-rules/dist/bin/find.js", "-u", file];
    report("`-u` / eslint-find-rules 5, 20,000 files", named, race(5, [large, old])[0]);
    report("the same, peak memory", peakMegabytes(large, findRules("-u", file)), peakMegabytes(large, old), "", "MB");
  }
}

export function monorepo() {
  const kinds = [
    [
      "eslintrc, ESLint 8",
      8,
      { ".eslintrc.json": { root: true }, "base.json": { extends: "airbnb" } },
      (at) => [".eslintrc.json", { extends: "../../base.json", rules: { "max-depth": [2, at + 1] } }],
    ],
    [
      "flat, ESLint 10",
      10,
      { "base.mjs": PRESETS },
      (at) => [
        "eslint.config.mjs",
        `import base from "../../base.mjs";\nexport default [...base, { rules: { "max-depth": [2, ${at + 1}] } }];`,
      ],
    ],
  ];
  for (const [name, version, shared, nested] of kinds) {
    const withPackages = (count) =>
      project(version, {
        ...shared,
        ...Object.fromEntries(range(count).map((at) => [`packages/p${at}/${nested(at)[0]}`, nested(at)[1]])),
      });
    report(
      `\`-u\`, 200 nested configs / 1: ${name}`,
      ...race(5, [withPackages(200), findRules("-u")], [withPackages(1), findRules("-u")]),
      "≤ 3",
    );
  }
}

/** Each entry adds a rule to a base that they all share. */
export function entries() {
  for (const [name, base] of [
    ["presets", PRESETS],
    ["core only", SMALL],
  ]) {
    const withEntries = (count) => {
      const addOns = range(count - 1).map((at) => [
        `entries/e${at}.js`,
        `import base from "../index.js";\nexport default [...base, { rules: { "max-depth": [2, ${at + 1}] } }];`,
      ]);
      const exports = { ".": "./index.js", "./*": "./entries/*.js" };
      const manifest = { name: "eslint-config-bench", type: "module", exports };
      return project(10, { "package.json": manifest, "index.js": base, ...Object.fromEntries(addOns) });
    };
    const times = race(ROUNDS, [withEntries(50), findRules("-u")], [withEntries(1), findRules("-u")]);
    report(`\`-u\`, a package of 50 entries / 1: ${name}, ESLint 10`, ...times, "≤ 2");
  }
}

/** Our share is what we take beyond a process that only loads ESLint and the config. */
export function scaling() {
  const floor = 'await import("./node_modules/eslint/lib/eslint/eslint.js"); await import("./eslint.config.mjs");';
  const layers = (count) =>
    flat(
      range(count).map((at) => ({
        files: [`packages/p${at}/**/*.{js,ts}`],
        rules: { eqeqeq: at % 3, "max-depth": [2, at + 1] },
      })),
    );
  const rules = (count) => `const ids = Array.from({ length: ${count} }, (_, at) => "r" + at);
const plugin = { rules: Object.fromEntries(ids.map((id) => [id, { meta: { schema: [] }, create: () => ({}) }])) };
export default [{ plugins: { plugin }, rules: Object.fromEntries(ids.slice(${count / 2}).map((id) => ["plugin/" + id, 2])) }];`;
  for (const [name, configs] of [
    ["300 layers / 30", [layers(300), layers(30)]],
    ["5,000 rules / 500", [rules(5000), rules(500)]],
  ]) {
    const commands = configs
      .map((config) => project(10, { "eslint.config.mjs": config, "floor.mjs": floor }))
      .flatMap((cwd) => [
        [cwd, findRules("-u", "eslint.config.mjs")],
        [cwd, ["floor.mjs"]],
      ]);
    const [many, manyFloor, few, fewFloor] = race(ROUNDS, ...commands);
    report(`our share of \`-u\`, ${name}`, many - manyFloor, few - fewFloor, "≤ 10");
  }
}

/** Layers for packages, for kinds of directory at any depth and for kinds of file. Each sets three rules of a hundred. */
function overlapping(count) {
  const globs = [(at) => `packages/p${at}/**`, (at) => `**/kind${at}/**`, (at) => `**/*.role${at}.{js,ts}`];
  const layers = range(count).map((at) => ({
    files: [globs[at % globs.length](at)],
    rules: Object.fromEntries([at, at * 7 + 1, at * 13 + 2].map((id) => [`plugin/r${id % 100}`, (at + id) % 3])),
  }));
  return `const rule = { meta: { schema: [] }, create: () => ({}) };
const plugin = { rules: Object.fromEntries(Array.from({ length: 100 }, (_, at) => ["r" + at, rule])) };
export default [{ plugins: { plugin } }, ...${JSON.stringify(layers, null, 2)}];`;
}

export function overlaps() {
  for (const count of [60, 600]) {
    const cwd = project(10, { "eslint.config.mjs": overlapping(count), "a.js": "" });
    const [printing, unused, checking] = race(
      7,
      [cwd, eslint("--print-config", "a.js")],
      [cwd, findRules("-u")],
      [cwd, findRules("check")],
    );
    report(`\`-u\` / \`--print-config\`: ${count} overlapping layers`, unused, printing);
    report(`\`check\` / \`--print-config\`: ${count} overlapping layers`, checking, printing);
  }
}
