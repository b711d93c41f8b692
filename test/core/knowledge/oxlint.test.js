import { expect, it } from "vitest";
import {
  eslintIdOf,
  OXLINT_PLUGINS,
  OXLINT_SKIPS,
  OXLINT_TEST_RULES,
  oxlintIdsOf,
} from "../../../src/core/knowledge/oxlint.ts";
import { withOxlint } from "../../support/oxlint.js";

const CODE =
  'import { A } from "a"; let b = 1; let c; const d: A = b + c; if (b) useThing(); e: f(); let g = 1; g = 2; f(g);';
const PLAIN = '/// <reference path="a" />\n// @ts-ignore\nconst self = this; const o = { get a() {} };';
const SCRIPTS = [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts"];
const TESTS = `describe("a", async () => {}); it.only("", () => {}); xit("b", () => {}); it.skip("c", () => {});
it("d", () => { if (a) expect(a).toBeCalled(); expect(a).toMatchInlineSnapshot(\`\${a}\`); a.then(() => { expect(a).toBe(1); }); });
describe("e", (done) => {});`;
const app = withOxlint({
  ...Object.fromEntries(SCRIPTS.map((extension) => [`b${extension}`, PLAIN])),
  "c.js": TESTS,
  "c.test.js": TESTS,
  ".oxlintrc.json": { plugins: ["react", "typescript", "import", "jest", "vitest"] },
  "a.ts": CODE,
  "a.vue": `<script lang="ts">${CODE}</script>`,
  "a.svelte": `<script lang="ts">${CODE}</script>`,
  "a.astro": `---\n${CODE}\n---\n`,
});
const rules = JSON.parse(app.exec("node_modules/oxlint/bin/oxlint", ["--rules", "-f", "json"]).stdout);
const ids = rules.map(({ scope, value }) => `${scope}/${value}`);

it("has each of oxlint's plugins, and an id for each rule that leads back to it", () => {
  const scopes = [...new Set(rules.map(({ scope }) => scope))];
  expect(scopes.sort()).toEqual([...Object.keys(OXLINT_PLUGINS), "eslint", "oxc"].sort());
  expect(ids.filter((id) => !id.startsWith("oxc/") && oxlintIdsOf(eslintIdOf(id))[0] !== id)).toEqual([]);
});

it("finds in oxlint each rule that eslint-plugin-oxlint hands over", async () => {
  const { default: plugin } = await import(`${app.dir}/node_modules/eslint-plugin-oxlint/dist/index.mjs`);
  const handed = plugin.configs["flat/all"].flatMap((layer) => Object.keys(layer.rules));
  expect(handed.length).toBeGreaterThan(500);
  expect(handed.filter((id) => !oxlintIdsOf(id).some((each) => ids.includes(each)))).toEqual([]);
});

const { diagnostics } = JSON.parse(app.exec("node_modules/oxlint/bin/oxlint", ["-D", "all", "-f", "json"]).stdout);
const idsIn = (file) =>
  diagnostics
    .filter(({ filename }) => filename === file)
    .map(({ code }) => code.replace(/\((.*)\)/u, "/$1").replace("react-hooks", "react"));

it("knows the rules that oxlint leaves out for a type of file", () => {
  const skipsAmong = (name, extensions) =>
    extensions
      .flatMap((extension) => idsIn(name + extension))
      .filter((id) => /^(?:eslint|typescript|react)\//u.test(id))
      .map((id) => [id, extensions.filter((extension) => !idsIn(name + extension).includes(id))]);
  const real = [...skipsAmong("a", [".ts", ".vue", ".svelte", ".astro"]), ...skipsAmong("b", SCRIPTS)];
  expect(Object.fromEntries(real.filter(([, skips]) => skips.length > 0))).toEqual(OXLINT_SKIPS);
});

it("knows the rules that oxlint runs only on tests", () => {
  const onlyInTests = idsIn("c.test.js").filter((id) => !idsIn("c.js").includes(id));
  expect(OXLINT_TEST_RULES.filter((id) => !onlyInTests.includes(id))).toEqual([]);
});
