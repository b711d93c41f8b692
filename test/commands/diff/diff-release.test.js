import { describe, expect, it } from "vitest";
import { flat, project } from "../../support/project.js";
import { exporting, pluginWith, shareable } from "../../support/shareable.js";

const EXPORTS = { ".": "./index.js", "./react": "./react.js" };
const rules = (settings, more) => [{ rules: settings, ...more }];

const typed = (settings) =>
  `import ts from "typescript-eslint";\nexport default [ts.configs.base, ${JSON.stringify({ rules: settings })}];\n`;

/** A package whose files were `before` at the tag v1.0.0. An array stands for a module that exports those layers. */
function release(before, after, manifest = { main: "index.js" }) {
  const toFiles = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([name, value]) => {
        if (name === "package.json")
          return [name, { name: "eslint-config-sample", type: "module", ...manifest, ...value }];
        return [name, Array.isArray(value) ? flat(value) : value];
      }),
    );
  const app = shareable(manifest, { ".gitignore": "node_modules\n", ...toFiles(before) });
  app.commitAll();
  app.git("tag", "v1.0.0");
  app.write(toFiles(after));
  return { ...app, diff: (...args) => app.run("diff", "--against", "v1.0.0", ...args) };
}

const resultOf = (app, ...args) => app.json("diff", "--against", "v1.0.0", ...args);

describe("the bump", () => {
  const globals = (names, settings = { "no-undef": 2 }) => rules(settings, { languageOptions: { globals: names } });
  const strictComments = { linterOptions: { reportUnusedDisableDirectives: "error" } };

  // `code` passes with the old config. With the new one, ESLint must fail on it exactly if the bump is major.
  it.each([
    ["a new error", rules({}), rules({ "no-eval": 2 }), "eval('')", "stricter", "major"],
    ["a warning that becomes an error", rules({ curly: 1 }), rules({ curly: 2 }), "if (a) b;", "stricter", "major"],
    [
      "a lower limit",
      rules({ "max-params": [2, 2] }),
      rules({ "max-params": [2, 1] }),
      "(a, b) => a",
      "stricter",
      "major",
    ],
    ["another style", rules({ quotes: [2, "single"] }), rules({ quotes: [2, "double"] }), "f('a')", "unknown", "major"],
    ["a lost global", globals({ a: "readonly" }), globals({}), "a()", "stricter", "major"],
    [
      "a new global that may not be assigned",
      globals({}, { "no-global-assign": 2 }),
      globals({ a: "readonly" }, { "no-global-assign": 2 }),
      "a = 1",
      "laxer",
      "major",
    ],
    [
      "a laxer rule, if unused comments are errors",
      rules({ curly: 2 }, strictComments),
      rules({ curly: 0 }, strictComments),
      "if (a) b; // eslint-disable-line curly",
      "laxer",
      "major",
    ],
    ["a new global", globals({}), globals({ a: "readonly" }), "let a", "laxer", "minor"],
    [
      "a higher limit",
      rules({ "max-params": [2, 2] }),
      rules({ "max-params": [2, 3] }),
      "(a, b) => a",
      "laxer",
      "minor",
    ],
    ["a new warning", rules({}), rules({ "no-eval": 1 }), "eval('')", "stricter", "minor"],
    [
      "an error that is turned off",
      rules({ curly: 2 }),
      rules({ curly: 0 }),
      "if (a) b; // eslint-disable-line curly",
      "laxer",
      "minor",
    ],
    ["a new off", rules({ curly: 2 }), rules({ curly: 2, "no-eval": 0 }), "eval('')", null, "patch"],
  ])("for %s", async (_name, before, after, code, direction, bump) => {
    const result = await resultOf(release({ "index.js": before }, { "index.js": after }));
    expect([...result.setup, ...result.changes]).toMatchObject([{ direction, bump }]);
    expect(result.release.bump).toBe(bump);

    const errorsWith = async (overrideConfig) => {
      const [{ errorCount }] = await project(9)
        .eslint("flat", { overrideConfigFile: true, overrideConfig })
        .lintText(code);
      return errorCount;
    };
    expect([await errorsWith(before), (await errorsWith(after)) > 0]).toEqual([0, bump === "major"]);
  });

  const withPeer = (eslint) => ({ peerDependencies: { eslint } });
  it.each([
    ["a narrower peer range", withPeer("^8.57 || ^9"), withPeer("^9"), "major"],
    ["a wider peer range", withPeer("^9"), withPeer("^9 || ^10"), "patch"],
    ["a new peer", {}, { peerDependencies: { typescript: "^5" } }, "major"],
    ["a newer Node.js", { engines: { node: ">=18" } }, { engines: { node: ">=20" } }, "major"],
    [
      "a dependency beyond its range",
      { dependencies: { globals: "^15" } },
      { dependencies: { globals: "^16" } },
      "major",
    ],
    [
      "a dependency within its range",
      { dependencies: { globals: "^16" } },
      { dependencies: { globals: "^16.1" } },
      "patch",
    ],
    ["a new entry", { exports: "./index.js" }, { exports: EXPORTS }, "minor"],
    ["a removed entry", { exports: EXPORTS }, { exports: "./index.js" }, "major"],
    ["nothing", {}, {}, "none"],
  ])("for %s", async (_name, before, after, bump) => {
    const files = { "index.js": rules({ curly: 2 }), "react.js": rules({ "no-alert": 2 }) };
    const app = release({ ...files, "package.json": before }, { "package.json": after });
    expect((await resultOf(app)).release.bump).toBe(bump);
  });

  it("is major if more files are linted, or if an entry exports another kind of value", async () => {
    const before = { "index.js": rules({ curly: 2 }) };
    const wider = release(before, { "index.js": [...rules({ curly: 2 }), { files: ["**/*.jsx"] }] });
    expect((await resultOf(wider)).release).toEqual({
      bump: "major",
      reasons: ["more files are linted"],
      notCompared: [],
    });
    const factory = release(before, { "index.js": exporting("() => [{ rules: { curly: 2 } }]") });
    expect((await resultOf(factory)).release.reasons).toEqual(["the main entry is now a function instead of an array"]);
  });

  it("is major if an add-on no longer turns off an error of the main entry", async () => {
    const before = { "index.js": rules({ curly: 2 }), "react.js": rules({ curly: 0, "no-alert": 1 }) };
    const app = release(before, { "react.js": rules({ "no-alert": 1 }) }, { exports: EXPORTS });
    expect((await resultOf(app)).changes).toMatchObject([{ rule: "curly", direction: "stricter", bump: "major" }]);
  });

  it.each([
    ["a removed off", rules({ "no-empty": 0, curly: 2 }), rules({ curly: 2 }), "an earlier config"],
    ["a removed warning of a recommended rule", rules({ "no-empty": 1 }), rules({}), "an earlier config"],
    ["a warning of a rule that does not exist", rules({}), rules({ curlie: 1 }), "does not exist"],
    ["a warning with invalid options", rules({}), rules({ curly: [1, "some"] }), "the options are invalid"],
    ["a warning that needs types", typed({}), typed({ "@typescript-eslint/await-thenable": 1 }), "type information"],
  ])("is major for %s, and says why", async (_name, before, after, reason) => {
    const { release: verdict } = await resultOf(release({ "index.js": before }, { "index.js": after }));
    expect(verdict).toMatchObject({ bump: "major", reasons: [expect.stringContaining(reason)] });
  });

  it("lists a removed off as stricter, and does not fold it in with those that are added", async () => {
    const added = { curly: 0, yoda: 0, radix: 0, eqeqeq: 0, "no-var": 2 };
    const app = release({ "index.js": rules({ "no-empty": 0, "no-var": 2 }) }, { "index.js": rules(added) });
    expect((await app.diff()).stdout).toMatch(/Removed \(1\)\n.*no-empty +stricter .*was off \(an earlier config/u);
  });

  it("covers named exports, and without `exports` the other configs, but runs no program", async () => {
    const main = (settings) =>
      `export default [{ rules: { eqeqeq: 2 } }];\nexport const strict = [${JSON.stringify({ rules: settings })}];\n`;
    const app = release(
      { "index.js": main({ curly: 1 }), "react.js": rules({ yoda: 1 }), "cli.js": "process.exit(3);\n" },
      { "index.js": main({ curly: 2 }), "react.js": rules({ yoda: 2 }) },
    );
    expect((await resultOf(app)).release.reasons).toEqual(["2 rules are stricter in strict and ./react.js"]);
  });

  it("is only a lower bound if code has changed whose effect is not known", async () => {
    const factory = (severity) => exporting(`({ ts } = {}) => [{ rules: { curly: ts ? ${severity} : 1 } }]`);
    const app = release({ "index.js": factory(1), "lib/a.js": "1;" }, { "index.js": factory(2), "lib/a.js": "2;" });
    expect((await app.diff()).stdout).toContain(
      "at least patch: the configs are the same. Not compared: the main entry with other arguments; the changes to lib/a.js",
    );
    expect((await resultOf(app, "--args", '{"ts":true}')).release.bump).toBe("major");
  });

  it.each([
    [["a", "b"], "minor", "`x/b` is a new rule. Check b."],
    [[], "major", "`x/a` no longer exists"],
  ])("for a plugin without `main` whose rules become %j is %s", async (names, bump, note) => {
    const plugin = (...ids) =>
      `const x = ${pluginWith(...ids)};\nexport default { ...x, configs: { base: [{ plugins: { x } }] } };\n`;
    const app = release({ "index.js": plugin("a") }, { "index.js": plugin(...names) }, { name: "eslint-plugin-x" });
    const { stdout, stderr } = await app.diff("--export", "configs.*", "-f", "markdown");
    expect([stdout, stderr]).toEqual([expect.stringContaining(note), expect.stringContaining(`${bump}: 1 rule`)]);
  });

  it("ends the report, and decides the exit code only with --fail-on", async () => {
    const before = { "index.js": rules({ curly: 2 }), "react.js": rules({}) };
    const app = release(before, { "react.js": rules({ "no-alert": 1, "no-eval": 1 }) }, { exports: EXPORTS });
    const { code, stdout } = await app.diff();
    expect([code, stdout.trim().split("\n").at(-1)]).toEqual([1, "minor: 2 rules give new warnings in ./react"]);
    const codes = [];
    for (const bump of ["patch", "minor", "major", "any"]) codes.push((await app.diff("--fail-on", bump)).code);
    expect(codes).toEqual([1, 1, 0, 2]);
  });

  it("is not given for an application, which gets the directions alone", async () => {
    const manifest = { name: "app", "find-rules": { failOn: "any" } };
    const app = release({ "eslint.config.js": rules({}) }, { "eslint.config.js": rules({ curly: 2 }) }, manifest);
    const result = await resultOf(app);
    expect([result.release, result.changes[0].direction, result.changes[0].bump]).toEqual([
      undefined,
      "stricter",
      undefined,
    ]);
    expect(await app.diff("--fail-on", "major")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("one package"),
    });
  });

  it("is refused for a config that is built, which git does not have", async () => {
    const files = { ".gitignore": "node_modules\nlib\n", "lib/index.js": rules({ curly: 2 }) };
    const { code, stderr } = await release(files, {}, { main: "lib/index.js" }).diff();
    expect([code, stderr]).toEqual([2, expect.stringContaining("lib/index.js is a build output")]);
  });
});

describe("release notes", () => {
  it("put breaking changes first, say shared ones once, and leave out rules that stay off", async () => {
    const app = release(
      { "index.js": rules({ eqeqeq: 2 }), "react.js": rules({ eqeqeq: 2 }) },
      { "index.js": rules({ eqeqeq: 1, curly: 2, yoda: 0 }), "react.js": rules({ eqeqeq: 2, curly: 2, "no-eval": 2 }) },
      { exports: EXPORTS },
    );
    const lines = (await app.diff("-f", "markdown")).stdout.split("\n").filter(Boolean);
    const docs = "https://eslint.org/docs/latest/rules";
    expect(lines).toEqual([
      "## Changes since v1.0.0",
      "This is a major release: a lint that passes today may fail.",
      "### Breaking changes",
      "#### In all entries",
      `- [\`curly\`](${docs}/curly) is now an error. Enforce consistent brace style for all control statements.`,
      "#### In ./react",
      `- [\`no-eval\`](${docs}/no-eval) is now an error. Disallow the use of \`eval()\`.`,
      "### Other changes",
      "#### In the main entry",
      `- [\`eqeqeq\`](${docs}/eqeqeq) is now a warning instead of an error. Require the use of \`===\` and \`!==\`.`,
    ]);
  });

  it("name the config that has changed, among several named ones", async () => {
    const app = release({ "a.js": rules({ curly: 1 }), "b.js": rules({}) }, { "a.js": rules({ curly: 2 }) }, {});
    for (const format of ["markdown", "list"]) {
      const { stdout } = await app.diff("a.js", "b.js", "-f", format);
      expect(stdout).toMatch(/in a\.js/iu);
      expect(stdout).not.toContain("b.js");
    }
  });
});

describe("after a plugin has changed", () => {
  const rule = (...keys) => {
    const properties = Object.fromEntries(keys.map((key) => [key, { type: "boolean" }]));
    return `{ meta: { schema: [${JSON.stringify({ type: "object", properties })}] }, create: () => ({}) }`;
  };
  const config = (definitions, settings) =>
    exporting(`[{ plugins: { toy: { rules: { ${definitions} } } }, rules: ${JSON.stringify(settings)} }]`);

  async function afterSnapshot(before, after) {
    const app = shareable({ main: "index.js" }, { "index.js": before });
    await app.run("snapshot", "--output", "rules.json");
    app.write({ "index.js": after });
    return app;
  }

  it("reports a new option only of a rule that is on, and only if the snapshot knows the old ones", async () => {
    const settings = { "toy/on": 2, "toy/off": 0 };
    const app = await afterSnapshot(
      config(`on: ${rule("one")}, off: ${rule()}`, settings),
      config(`on: ${rule("one", "two")}, off: ${rule("two")}`, settings),
    );
    const { code, stdout } = await app.run("diff", "rules.json");
    expect([code, stdout.match(/toy\/.*/gu)]).toEqual([0, ["toy/on has a new option: two"]]);

    const added = ["package", "plugins", "exported", "options"];
    app.write({
      "rules.json": JSON.parse(app.read("rules.json"), (key, value) => (added.includes(key) ? undefined : value)),
    });
    expect(await app.json("diff", "rules.json")).toMatchObject({
      newOptions: [],
      release: { bump: "patch", reasons: [] },
    });
  });

  it("lists a new rule that is turned on under one heading", async () => {
    const app = await afterSnapshot(config("", {}), config(`fresh: ${rule()}`, { "toy/fresh": 2 }));
    const { stdout } = await app.run("diff", "rules.json");
    expect(stdout.match(/toy\/fresh.*/gu)).toEqual([expect.stringContaining("error (new rule)")]);
    expect(stdout).toContain("1 change;");
  });
});
