import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lists, prune, suggest } from "../../../dist/index.js";
import { seeded } from "../../support/arbitraries.js";
import { project } from "../../support/project.js";

/** Each logs what it computes, and violates a rule or two. Some are traps for a fixer. */
const STATEMENTS = [
  "log((function (a) {\n  if (a) {\n    return 1;\n  } else {\n    // not so\n    return 2;\n  }\n})(0));",
  "if (1 === log.length) log('one');",
  "{\n  let a = 1;\n  log(a);\n}",
  "log('x' + { valueOf: () => 1, toString: () => 'y' });",
  "log(typeof new ({ A: function () {} }).A());",
  "log(null == undefined); ",
  "log(((a, _b, c, d) => { return a; })(1));",
  "try { log(.5); } catch (error) {}",
  "// a note that\n// goes on\nlog({ a: () => { return 1; } }.a());",
  'log("two")',
];
const SETTINGS = {
  eqeqeq: [["always"], ["smart"]],
  "max-params": [[2], [5]],
  "no-empty": [[{}], [{ allowEmptyCatch: true }]],
  "no-trailing-spaces": [[]],
  "no-unused-vars": [[{ args: "all" }], [{ args: "all", argsIgnorePattern: "^_" }], [{ args: "none" }]],
  "object-shorthand": [
    ["always"],
    ["always", { avoidExplicitReturnArrows: true }],
    ["always", { ignoreConstructors: true }],
  ],
  semi: [["always"], ["always", { omitLastInOneLineBlock: true }]],
  indent: [[2]],
};
/** As globs, which ask for no fixer by name. */
const CANDIDATES = [
  "arrow-body-style",
  "capitalized-comments",
  "curly",
  "eqeqeq",
  "no-else-return",
  "no-floating-decimal",
  "no-trailing-spaces",
  "no-undefined",
  "no-void",
  "object-shorthand",
  "prefer-const",
  "prefer-template",
  "quotes",
  "yoda",
].map((id) => `${id}*`);
const FILES = ["x.js", "a/x.js", "a/x.test.js", "b/x.js"];

const entry = (options) =>
  fc
    .tuple(fc.constantFrom("error", "error", "warn", "off"), fc.constantFrom(...options))
    .map(([level, each]) => [level, ...each]);
const entries = Object.fromEntries(Object.entries(SETTINGS).map(([id, options]) => [id, entry(options)]));
const rules = fc.record(entries, { requiredKeys: [], noNullPrototype: true });
const source = fc.subarray(STATEMENTS, { maxLength: 3 }).map((chosen) => chosen.map((each) => `${each}\n`).join(""));
const projects = fc.record({
  base: rules,
  overrides: fc.array(
    fc.record({ files: fc.constantFrom(["a/**"], ["b/**"], ["**/*.test.js"]), rules }, { noNullPrototype: true }),
    { minLength: 1, maxLength: 2 },
  ),
  sources: fc.array(source, { minLength: FILES.length, maxLength: FILES.length }),
});

function logOf(code) {
  const logged = [];
  vm.runInNewContext(code, { log: (value) => logged.push(value) });
  return logged;
}

/** What `a` holds more often than `b`. */
function beyond(a, b) {
  const left = [...b];
  return a.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

/** Whether a problem is reported at the same place, and no more mildly. */
function isAmong(problems, { severity, ...place }) {
  return problems.some(
    (other) => other.severity >= severity && Object.keys(place).every((key) => other[key] === place[key]),
  );
}

describe.each([
  ["flat", 10],
  ["eslintrc", 8],
])("on random %s projects", (format, version) => {
  const configFile = format === "flat" ? "eslint.config.cjs" : ".eslintrc.json";

  function create({ base, overrides, sources }, more = {}) {
    const config =
      format === "flat"
        ? `module.exports = ${JSON.stringify([{ ignores: ["*.cjs"] }, { rules: base }, ...overrides], null, 2)};\n`
        : { root: true, parserOptions: { ecmaVersion: 2022, sourceType: "module" }, rules: base, overrides };
    return project(version, {
      [configFile]: config,
      ...more,
      ...Object.fromEntries(FILES.map((file, at) => [file, sources[at]])),
    });
  }

  /** By ESLint, with the config as it is on disk now. `text` stands in for each file's own. */
  async function problemsOf(app, text, files = FILES) {
    const written = fs.readFileSync(path.join(app.dir, configFile), "utf8");
    const options =
      format === "flat"
        ? { overrideConfigFile: true, overrideConfig: new Function("module", `${written}; return module.exports;`)({}) }
        : { useEslintrc: false, baseConfig: JSON.parse(written) };
    const eslint = app.eslint(format, options);
    const problems = [];
    for (const file of files) {
      const [{ messages }] = await eslint.lintText(text ?? app.read(file), { filePath: file });
      problems.push(
        ...messages.map(({ ruleId, severity, line, column }) => ({ file, ruleId, severity, line, column })),
      );
    }
    return problems;
  }
  const kinds = (problems) => problems.map(({ file, ruleId, severity }) => `${file} ${ruleId} ${severity}`);

  it("suggest --write --fix brings only the warnings that it counted, and keeps behaviour and comments", async () => {
    let fixedFiles = 0;
    const property = fc.asyncProperty(projects, fc.constantFrom(0, 1), async (generated, maxViolations) => {
      const app = create(generated);
      const before = await problemsOf(app);
      const options = { rule: CANDIDATES, include: ["deprecated"], maxViolations, write: true, fix: true, force: true };
      const { suggestions, adopted, edits } = await suggest({ cwd: app.dir, ...options });
      const after = await problemsOf(app);

      const said = suggestions
        .filter(({ rule, verdict }) => verdict === "near" && adopted.includes(rule))
        .flatMap(({ rule, locations }) => locations.map(({ file }) => `${file} ${rule} 1`));
      expect(beyond(beyond(kinds(after), kinds(before)), said)).toEqual([]);
      for (const [at, file] of FILES.entries()) {
        const was = generated.sources[at];
        const is = app.read(file);
        expect([logOf(is), is.match(/\/\/.*/gu)]).toEqual([logOf(was), was.match(/\/\/.*/gu)]);
        expect(is !== was).toBe(edits.some((edit) => edit.file === file));
        const own = (problems) => problems.filter((each) => each.file === file && !adopted.includes(each.ruleId));
        if (is === was) expect(own(after)).toEqual(own(before));
        else fixedFiles++;
      }
    });
    await fc.assert(property, seeded(4));
    expect(fixedFiles).toBeGreaterThan(3);
  });

  it("prune --fix changes no problem, and lets no code pass that did not", async () => {
    let removals = 0;
    const everything = STATEMENTS.join("\n");
    const property = fc.asyncProperty(projects, async (generated) => {
      const app = create(generated);
      const before = await problemsOf(app);
      const caught = await problemsOf(app, everything);
      const { fixed } = await prune({ cwd: app.dir, fix: true });
      expect(await problemsOf(app)).toEqual(before);
      const now = await problemsOf(app, everything);
      expect(caught.filter((problem) => !isAmong(now, problem))).toEqual([]);
      removals += fixed.length;
    });
    await fc.assert(property, seeded(4));
    expect(removals).toBeGreaterThan(2);
  });

  it("prune --fix --narrow changes no problem, and lets no code pass that did not, also in a new file", async () => {
    let narrowed = 0;
    const everything = STATEMENTS.join("\n");
    const empty = ["a/", "b/"].flatMap((folder) =>
      [1, 2, 3, 4, 5, 6].map((at) => `${folder}${at}${at % 2 ? ".test" : ""}.js`),
    );
    const strict = Object.fromEntries(Object.entries(SETTINGS).map(([id, [options]]) => [id, ["error", ...options]]));
    const probed = [...FILES, "a/1.test.js", "b/2.js", "a/new.js", "new.test.js"];
    const property = fc.asyncProperty(projects, async (generated) => {
      const app = create({ ...generated, base: strict }, Object.fromEntries(empty.map((file) => [file, ""])));
      const before = await problemsOf(app);
      const caught = await problemsOf(app, everything, probed);
      const { fixed } = await prune({ cwd: app.dir, fix: true, narrow: true });
      expect(await problemsOf(app)).toEqual(before);
      const now = await problemsOf(app, everything, probed);
      expect(caught.filter((problem) => !isAmong(now, problem))).toEqual([]);
      const broad = fixed.filter(({ code }) => code === "broad-override");
      if (broad.length > 0) expect(now).not.toEqual(caught);
      narrowed += broad.length;
    });
    await fc.assert(property, seeded(5));
    expect(narrowed).toBeGreaterThan(1);
  });

  it("-u --write changes no problem", async () => {
    const property = fc.asyncProperty(projects, async (generated) => {
      const app = create(generated);
      const both = async () => [await problemsOf(app), await problemsOf(app, STATEMENTS.join("\n"))];
      const before = await both();
      const { edits } = await lists({ cwd: app.dir, unused: true, write: true });
      expect(edits).toHaveLength(1);
      expect(await both()).toEqual(before);
    });
    await fc.assert(property, seeded(2));
  });
});
