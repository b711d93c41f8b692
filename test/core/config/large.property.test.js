import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, diff, lists } from "../../../dist/index.js";
import { ALL_PATHS, asEslintrc, largeLayers, seeded } from "../../support/arbitraries.js";
import { flat, project } from "../../support/project.js";

const SEVERITIES = ["off", "warn", "error"];
const rank = (severity) => (typeof severity === "number" ? severity : SEVERITIES.indexOf(severity));

// None of the paths exists, so each answer must come from the globs.
describe.each([
  ["flat", 10],
  ["eslintrc", 8],
])("%s configs of 10 to 60 layers on ESLint %i", (format, version) => {
  const app = project(version);
  const isFlat = format === "flat";
  let count = 0;

  const save = (layers) => {
    const config = `config-${count++}.${isFlat ? "mjs" : "json"}`;
    app.write({ [config]: isFlat ? flat(layers) : asEslintrc(layers) });
    return { cwd: app.dir, config };
  };
  /** For each path, the rules that ESLint calculates from the file as it is on disk. */
  const calculate = async ({ config }) => {
    const text = app.read(config);
    const data = new Function(text.replace(/^(?:export default )?/u, "return "))();
    const options = isFlat
      ? { overrideConfigFile: true, overrideConfig: data }
      : { useEslintrc: false, baseConfig: data };
    const eslint = app.eslint(format, options);
    const results = await Promise.all(ALL_PATHS.map((file) => eslint.calculateConfigForFile(file)));
    const normal = ([id, [severity, ...options]]) => [id, [rank(severity), options[0] ?? "always"].join()];
    return results.map((result) => result && Object.fromEntries(Object.entries(result.rules ?? {}).map(normal)));
  };

  it("gives each rule the strictest status that ESLint gives it", async () => {
    const property = fc.asyncProperty(largeLayers, async (layers) => {
      const source = save(layers);
      const { current } = (await lists({ ...source, current: true })).lists;
      const strictest = {};
      for (const [id, value] of (await calculate(source)).flatMap((rules) => Object.entries(rules ?? {})))
        strictest[id] = Math.max(strictest[id] ?? 0, parseInt(value));
      const statuses = Object.fromEntries(current.map(({ id, status }) => [id, rank(status)]));
      expect(statuses).toEqual(strictest);
    });
    await fc.assert(property, { ...seeded(2), endOnFailure: true });
  });

  it("resolves every path as before after check --fix and -u --write", async () => {
    let fixes = 0;
    const notes = [];
    const property = fc.asyncProperty(largeLayers, async (layers) => {
      const source = { ...save(layers), onNote: (note) => notes.push(note) };
      const before = await calculate(source);
      fixes += (await check({ ...source, fix: true })).fixed.length;
      expect(await calculate(source)).toEqual(before);

      const { declared } = await lists({
        ...source,
        unused: true,
        rule: ["no-{var,console,alert,eval,new}"],
        write: true,
      });
      const off = Object.fromEntries(declared.map((id) => [id, "0,always"]));
      expect(declared).toContain("no-new");
      expect(await calculate(source)).toEqual(before.map((rules) => rules && { ...off, ...rules }));
    });
    const runs = seeded(2);
    await fc.assert(property, { ...runs, endOnFailure: true });
    expect(fixes).toBeGreaterThan(10);
    expect(notes.filter((note) => note.includes("undone"))).toEqual([]);
    // docs/limits.md says that a rule is left unjudged where its layers overlap in too many ways. That must stay rare.
    expect(notes.filter((note) => note.includes("overlap")).length).toBeLessThanOrEqual(runs.numRuns / 10);
  });

  it("shows each rule that differs once a layer is moved, and no other", async () => {
    const property = fc.asyncProperty(largeLayers, fc.nat(), async (layers, pick) => {
      const at = 2 + (pick % (layers.length - 2));
      const [before, after] = [save(layers), save([...layers.toSpliced(at, 1), layers[at]])];
      const { changes } = await diff({ cwd: app.dir, before: before.config, after: after.config });
      const [was, is] = [await calculate(before), await calculate(after)];
      const effect = (value) => (value?.startsWith("0") ? "0" : value);
      const differing = Object.keys(layers[at].rules).filter((id) =>
        was.some((rules, path) => effect(rules?.[id]) !== effect(is[path]?.[id])),
      );
      const shown = changes.map(({ rule }) => rule);
      expect(shown).toEqual(expect.arrayContaining(differing));
      expect(Object.keys(layers[at].rules)).toEqual(expect.arrayContaining(shown));
    });
    await fc.assert(property, { ...seeded(2), endOnFailure: true });
  });
});
