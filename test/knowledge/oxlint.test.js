import { expect, it } from "vitest";
import { eslintIdOf, OXLINT_PLUGINS, OXLINT_SKIPS, oxlintIdsOf } from "../../src/knowledge/oxlint.ts";
import { withOxlint } from "../support/oxlint.js";

const CODE =
  'import { A } from "a"; let b = 1; let c; const d: A = b + c; if (b) useThing(); e: f(); let g = 1; g = 2; f(g);';
const app = withOxlint({
  ".oxlintrc.json": { plugins: ["react", "typescript", "import"] },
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

it("knows the rules that oxlint leaves out in components", () => {
  const reported = app.oxlint("-D", "all").map((line) => line.split(" "));
  const namesIn = (file) => reported.flatMap(([other, name]) => (other === file ? name : []));
  const skipsOf = (name) => [".vue", ".svelte", ".astro"].filter((each) => !namesIn(`a${each}`).includes(name));
  const real = namesIn("a.ts").map((name) => [name, skipsOf(name)]);
  expect(Object.fromEntries(real.filter(([, skips]) => skips.length > 0))).toEqual(
    Object.fromEntries(Object.entries(OXLINT_SKIPS).map(([id, skips]) => [id.split("/")[1], skips])),
  );
});
