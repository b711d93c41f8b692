import { describe, expect, it } from "vitest";
import { prune, suggest } from "../../../dist/index.js";
import { flat, project } from "../../support/project.js";

const layered = (...layers) => ({ "eslint.config.mjs": flat([{ ignores: ["*.mjs"] }, ...layers]) });
const places = ({ findings }) => findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
const BULK = "eslint-suppressions.json";

describe("stale comments", () => {
  const rules = { "no-var": 2, yoda: 1, "no-alert": 0 };
  const source = [
    "// eslint-disable-next-line no-var, yoda, no-alert",
    "f(); // eslint-disable-line no-spaced-func-x",
    "/* eslint-disable no-comma-dangle */ /* eslint-enable no-comma-dangle */",
    "/* eslint eqeqeq: 2 */ // eslint-disable-line eqeqeq",
    "// eslint-disable-next-line other/rule",
    "// oxlint-disable-next-line no-debugger",
    'f("/* eslint-disable no-debugger */");',
    "f(); // eslint-disable-line curly -- find-rules-keep",
  ].join("\n");

  it.each([
    [10, layered({ rules })],
    [8, { ".eslintrc.json": { root: true, rules } }],
  ])("are told from live ones in ESLint %i", async (version, config) => {
    const app = project(version, { "a.js": source, "b.js": "var b; // eslint-disable-line no-var\n", ...config });
    const result = await prune({ cwd: app.dir });
    expect(places(result)).toEqual(["a.js:1 no-alert", "a.js:2 no-spaced-func-x", "a.js:3 no-comma-dangle"]);
    expect(result.findings[2].message).toContain('comma-dangle". Rename');
    expect(result.suppressions[0]).toEqual({ rule: "no-var", comments: 2, bulk: 0 });
    expect(result.suppressions.map(({ rule }) => rule)).not.toContain("no-debugger");
  });

  it.each([
    { "package.json": { devDependencies: { oxlint: "1" } } },
    { "package.json": { scripts: { lint: "eslint .", slow: "eslint -c slow.mjs ." } }, "slow.mjs": flat([{}]) },
    { "pkg/eslint.config.mjs": flat([{}]) },
    { "eslint.config.mjs": 'export default [{}, ...(process.env.NEVER_SET ? [{ rules: { "no-alert": 2 } }] : [])];' },
  ])("may be for another lint: %j", async (more) => {
    const app = project(9, {
      "pkg/a.js": "f(); // eslint-disable-line no-alert\n",
      ...layered({ rules: {} }),
      ...more,
    });
    expect((await prune({ cwd: app.dir })).findings).toEqual([]);
  });
});

describe("bulk suppressions", () => {
  const count = (number) => ({ count: number });

  it("are stale where the file or the rule is gone, or the rule is no error", async () => {
    const app = project(10, {
      "a.js": "var a, b; var c;\n",
      "b.js": "/* eslint eqeqeq: 2 */ a == b;\n",
      "old/c.js": "",
      [BULK]: {
        "a.js": { "no-var": count(2), yoda: count(1), curly: count(1), "no-such": count(1) },
        "b.js": { eqeqeq: count(1) },
        "gone.js": { "no-var": count(3) },
        "old/c.js": { curly: count(1) },
      },
      ...layered({ ignores: ["old/"] }, { rules: { "no-var": 2, yoda: 1 } }),
    });
    const result = await app.json("prune");
    expect(places(result)).toEqual([`${BULK}:6 yoda`, `${BULK}:9 curly`, `${BULK}:12 no-such`, `${BULK}:22 no-var`]);
    expect(result.code).toBe(0);
    expect((await app.run("prune", "-v")).stdout).toMatch(/^no-var +0 +5$/mu);
  });

  it.each([
    [10, 2, 2, true],
    [9, 2, 2, true],
    [10, 2, 1, false],
    [10, 1, 2, false],
    ["9.15", 2, 2, false],
  ])("in ESLint %s, at severity %i, a count of %i hides two violations: %s", async (version, level, number, hides) => {
    const base = { rules: { "no-var": level } };
    const app = project(version, {
      "a.js": "var a; var b;\n",
      [BULK]: { "a.js": { "no-var": count(number) } },
      ...layered(base, { files: ["a.js"], rules: { "no-var": 0 } }),
    });
    const { findings } = await prune({ cwd: app.dir });
    expect(findings.some(({ code }) => code === "needless-override")).toBe(hides);
    app.write(layered(base));
    const args = [`${app.dir}/node_modules/eslint/bin/eslint.js`, [".", "--max-warnings", "0"]];
    expect(app.exec(...args).code === 0).toBe(hides);
  });

  it("are read from where the lint script says, and from nowhere else", async () => {
    const app = project(10, {
      "package.json": { scripts: { lint: "eslint . --suppressions-location lint/old.json" } },
      "a.js": "alert(1); debugger;\n",
      "lint/old.json": { "a.js": { "no-alert": count(1) } },
      [BULK]: { "a.js": { "no-debugger": count(1) } },
      ...layered({ rules: {} }),
    });
    const { adopted } = await suggest({ cwd: app.dir, rule: ["no-alert", "no-debugger"], write: true });
    expect(adopted).toEqual(["no-alert"]);
    expect(await app.lint("--suppressions-location", "lint/old.json")).toEqual([]);
  });

  it("are never left unused by a fix", async () => {
    const app = project(10, {
      "a.js": "export const a = 1;;\n",
      [BULK]: { "a.js": { "no-restricted-syntax": count(1) } },
      ...layered({ rules: { "no-restricted-syntax": [2, "EmptyStatement"] } }),
    });
    const options = { rule: ["no-extra-semi"], include: ["deprecated"], write: true, fix: true, force: true };
    const { adopted, skipped } = await suggest({ cwd: app.dir, ...options });
    expect([adopted, skipped[0].reason]).toEqual([[], expect.stringContaining("unused suppression")]);
    expect(await app.lint()).toEqual([]);
  });

  it("that cannot be read are an error that names the file", async () => {
    const app = project(10, { "a.js": "", [BULK]: "{", ...layered({ rules: {} }) });
    await expect(prune({ cwd: app.dir })).rejects.toThrow(`Cannot read ${BULK}`);
  });
});
