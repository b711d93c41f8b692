import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, diff, explain, lists, snapshot } from "../../../dist/index.js";
import { eslintrcConfigs, flatLayers, paths, seeded } from "../../support/arbitraries.js";
import { flat, project } from "../../support/project.js";

const CASES = [
  ["flat", 8],
  ["flat", "9.15"],
  ["flat", 9],
  ["flat", 10],
  ["eslintrc", 8],
  ["eslintrc", 10],
];
const SEVERITIES = ["off", "warn", "error"];
const somePaths = fc.array(paths, { minLength: 60, maxLength: 60 });

describe.each(CASES)("random %s configs on ESLint %s", (format, version) => {
  const app = project(version);
  // ESLint 10 reads no eslintrc, so ESLint 8 says what one means.
  const oracle = format === "eslintrc" ? project(8) : app;
  const configs = format === "flat" ? flatLayers(version) : eslintrcConfigs;
  let count = 0;

  const save = (config) => {
    const name = `config-${count++}.${format === "flat" ? "mjs" : "json"}`;
    app.write({ [name]: format === "flat" ? flat(config) : config });
    return { cwd: app.dir, config: name };
  };
  const calculate = async (config, files) => {
    const copy = structuredClone(config);
    const eslint = oracle.eslint(
      format,
      format === "flat" ? { overrideConfigFile: true, overrideConfig: copy } : { useEslintrc: false, baseConfig: copy },
    );
    const results = await Promise.all(files.map((file) => eslint.calculateConfigForFile(file)));
    const normal = ([id, [severity, ...options]]) => [id, [SEVERITIES[severity] ?? severity, ...options]];
    return results.map((result) => result && Object.fromEntries(Object.entries(result.rules ?? {}).map(normal)));
  };
  const layersOf = (config) =>
    format === "flat" ? config : [config, ...config.overrides.flatMap((entry) => [entry, ...(entry.overrides ?? [])])];

  it("has every rule that ESLint applies to a path in -c and not in -u", async () => {
    const property = fc.asyncProperty(configs, somePaths, async (config, files) => {
      // A rule of its own for each layer, so that no other layer can stand in for one that is missed.
      const marks = [
        "no-eval",
        "no-alert",
        "no-with",
        "no-void",
        "no-proto",
        "no-caller",
        "no-labels",
        "no-new",
        "no-octal",
        "no-empty",
        "yoda",
      ];
      const marked = structuredClone(config);
      layersOf(marked).forEach((layer, at) => layer.rules && (layer.rules[marks[at]] = "warn"));
      const { current, unused } = (await lists({ ...save(marked), current: true, unused: true })).lists;
      for (const [id, [severity]] of (await calculate(marked, files)).flatMap((rules) => Object.entries(rules ?? {}))) {
        expect(SEVERITIES.indexOf(current.find((entry) => entry.id === id)?.status), id).toBeGreaterThanOrEqual(
          SEVERITIES.indexOf(severity),
        );
        expect(unused.map((entry) => entry.id)).not.toContain(id);
      }
    });
    await fc.assert(property, seeded(10, 40));
  });

  it("explains a path with the value that ESLint calculates", async () => {
    const property = fc.asyncProperty(configs, paths, async (config, file) => {
      const [rules] = await calculate(config, [file]);
      fc.pre(rules !== undefined);
      const [{ value }] = (await explain({ ...save(config), rule: "curly", file })).effective;
      // ESLint 9 and 10 fill in the default, "all".
      const filled = (entry) => entry && [entry[0], entry[1] ?? "all"];
      expect(filled(value) ?? undefined).toEqual(filled(rules.curly));
    });
    await fc.assert(property, seeded(10, 25));
  });

  it("resolves the same without what check calls redundant or shadowed", async () => {
    let removals = 0;
    const property = fc.asyncProperty(configs, somePaths, async (config, files) => {
      const options = save(config);
      const { findings } = await check(options);
      const lines = app.read(options.config).split("\n");
      const pruned = structuredClone(config);
      const layers = layersOf(pruned).filter((layer) => layer.rules);
      for (const { rule, line } of findings.filter(({ code }) => code === "redundant" || code === "shadowed")) {
        expect(lines[line - 1]).toContain(`"${rule}"`);
        delete layers[lines.slice(0, line).filter((text) => text.includes('"rules":')).length - 1].rules[rule];
        removals++;
      }
      expect(await calculate(pruned, files)).toEqual(await calculate(config, files));
    });
    await fc.assert(property, seeded(25, 60));
    expect(removals).toBeGreaterThan(10);
  });

  it("shows no change between a config and its fresh snapshot", async () => {
    const property = fc.asyncProperty(configs, async (config) => {
      app.write({ "fresh.json": await snapshot(save(config)) });
      expect((await diff({ cwd: app.dir, before: "fresh.json" })).changes).toEqual([]);
    });
    await fc.assert(property, seeded(10, 50));
  });

  it("shows each change that ESLint sees between two configs, also from a snapshot", async () => {
    const property = fc.asyncProperty(configs, configs, somePaths, async (before, after, files) => {
      const [a, b] = [save(before), save(after)];
      app.write({ "before.json": await snapshot(a) });
      const { changes } = await diff({ cwd: app.dir, before: a.config, after: b.config });
      expect((await diff({ cwd: app.dir, before: "before.json", after: b.config })).changes).toEqual(changes);
      const [was, is] = [await calculate(before, files), await calculate(after, files)];
      files.forEach((_file, at) => {
        const [from, to] = [was[at]?.["no-var"] ?? null, is[at]?.["no-var"] ?? null];
        if (was[at] && is[at] && String(from) !== String(to))
          expect(changes).toContainEqual(expect.objectContaining({ rule: "no-var", before: from, after: to }));
      });
    });
    await fc.assert(property, seeded(5, 15));
  });
});
