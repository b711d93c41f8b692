import path from "node:path";
import { expect, it } from "vitest";
import { project, ROOT } from "./project.js";

const TOY = `{ rules: {
  alpha: { meta: { schema: [] }, create: () => ({}) },
  beta: { meta: { schema: [] }, create: () => ({}) },
  old: { meta: { deprecated: true, schema: [] }, create: () => ({}) },
  older: { meta: { deprecated: true, schema: [] }, create: () => ({}) },
} }`;

/** The text of a flat config whose first layer loads a small plugin, `toy`. */
export const withToy = (rules, ...layers) =>
  `module.exports = [{ plugins: { toy: ${TOY} }, rules: ${JSON.stringify(rules)} }, ${layers.join(", ")}];`;

/** Each list differs from the others, and each flag of the old tool changes one of them. */
export const FLAT_FILES = {
  "index.js": withToy({ "toy/alpha": 2, "toy/old": 2 }, '{ files: ["**/*.ts"], rules: { "toy/beta": 2 } }'),
  "other.js": withToy({ "toy/older": 2, curly: 2 }),
};

/** The old tool prints columns, so only the words can be compared. */
export const words = ({ stdout, code }) => ({ code, words: stdout.split(/\s+/u).filter(Boolean) });

/** A package on which `theirs` runs a command line with eslint-find-rules 5, and `ours` with our command of that name. */
export function besideOldTool(version, files) {
  const app = project(version, { "package.json": { name: "app", main: "index.js" }, "a.ts": "", ...files });
  const script = path.join(app.dir, "node_modules/eslint-find-rules/dist/bin/find.js");
  return {
    app,
    theirs: (line) => words(app.exec(script, line.split(" "))),
    ours: async (line) => words(await app.execute(line.split(" "), { program: "eslint-find-rules" })),
  };
}

/** Declares the tests that compare each list, and the API, with those of eslint-find-rules on one config. */
export function testListsBesideOldTool(version, config, flags) {
  const app = project(version, {
    "package.json": { name: "app", main: "index.js" },
    "index.js": config,
    "other.js": version === 8 ? "module.exports = { rules: { semi: 1, x: 0 } };" : "",
  });
  const old = (name, args) => app.exec(path.join(app.dir, `node_modules/eslint-find-rules/dist/bin/${name}.js`), args);

  it.each(["-u", "-d", "-c", "-p", "-a"])("gives the same for %s", async (flag) => {
    const theirs = words(old("find", [flag, ...flags]));
    expect(theirs.words.length).toBeGreaterThan(2);
    expect(words(await app.execute([flag, ...flags], { program: "eslint-find-rules" }))).toEqual(theirs);
  });

  it("gives the same through the API, by require and by import", () => {
    const script = (load) => `(async () => {
      const finder = await (${load})("index.js", { useFlatConfig: ${version > 8}, includeDeprecated: true });
      console.log(JSON.stringify(Object.fromEntries(Object.keys(finder).sort().map((name) => [name, finder[name]()]))));
    })();`;
    app.write({
      "old.cjs": script('require("eslint-find-rules")'),
      "required.cjs": script(`require(${JSON.stringify(ROOT)})`),
      "imported.cjs": script(`(await import(${JSON.stringify(path.join(ROOT, "dist/index.js"))})).default`),
    });
    const [theirs, ...ours] = ["old.cjs", "required.cjs", "imported.cjs"].map((file) =>
      JSON.parse(app.exec(file, []).stdout),
    );
    expect(Object.keys(theirs)).toHaveLength(6);
    expect(ours).toEqual([theirs, theirs]);
  });

  it("leaves core rules out of -c --no-core, where the old tool does not", async () => {
    expect(words(old("find", ["-c", "--no-core", ...flags])).words).toContain("semi");
    expect(words(await app.execute(["-c", "--no-core"], { program: "eslint-find-rules" })).words).not.toContain("semi");
  });
}
