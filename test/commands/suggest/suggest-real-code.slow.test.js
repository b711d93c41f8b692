import { expect, it } from "vitest";
import { flat, project } from "../../support/project.js";

// These try every core rule on files of ESLint's own source.

const BASE = { "eslint.config.mjs": flat([{ ignores: ["eslint.config.mjs"] }, { rules: {} }]) };

it("counts exactly what ESLint reports with each setting", async () => {
  const app = project(9, BASE);
  app.write(
    Object.fromEntries(
      ["linter/linter.js", "rules/yoda.js", "cli.js", "shared/traverser.js"].map((file, at) => [
        `src/${at}.cjs`,
        app.read(`node_modules/eslint/lib/${file}`),
      ]),
    ),
  );
  const { suggestions } = await app.json("suggest", "--counts", "-i", "deprecated");
  const rules = Object.fromEntries(suggestions.map(({ rule, value }) => [rule, value]));
  const messages = (await app.eslint("flat", { overrideConfig: { rules } }).lintFiles("src")).flatMap(
    (result) => result.messages,
  );
  expect(suggestions.length).toBeGreaterThan(230);
  expect(suggestions.map(({ rule, violations }) => [rule, violations])).toEqual(
    suggestions.map(({ rule }) => [rule, messages.filter(({ ruleId }) => ruleId === rule).length]),
  );
  expect(rules.indent.slice(0, 2)).toEqual(["error", "tab"]);
});

it("gives the same for any number of threads", async () => {
  const app = project(9, BASE);
  const names = ["alert", "bitwise", "caller", "empty", "labels", "new", "plusplus", "proto", "void", "with"];
  app.write(
    Object.fromEntries(
      [0, 1, 2, 3].flatMap((copy) =>
        names.map((name) => [
          `src/${copy}/${name}.cjs`,
          app.read(`node_modules/eslint/lib/rules/no-${name}.js`).replaceAll("\t", copy ? "\t" : "  "),
        ]),
      ),
    ),
  );
  const args = ["suggest", "-i", "deprecated", "--max-violations", "20", "-f", "json"];
  const outputs = [];
  for (const threads of ["off", "2", "3"]) outputs.push((await app.run(...args, "--concurrency", threads)).stdout);
  const [one, ...others] = outputs;
  expect(JSON.parse(one).suggestions.length).toBeGreaterThan(200);
  expect(others).toEqual([one, one]);
});
