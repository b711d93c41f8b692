import { inspect } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { stringify } from "yaml";
import { check, lists } from "../../../dist/index.js";
import { eslintrcConfigs, flatLayers, seeded } from "../../support/arbitraries.js";
import { project } from "../../support/project.js";

const script = (value, breakLength) => inspect(value, { depth: null, breakLength });
const commented = (text, mark) => text.replace(/[^\n]$/gmu, `$& ${mark} kept`);

it.each([
  [".eslintrc.json", "on one line", eslintrcConfigs, (config) => JSON.stringify(config)],
  [
    ".eslintrc.json",
    "with comments",
    eslintrcConfigs,
    (config) => JSON.stringify(config, null, "\t").replace(/"no-var": [^[\n]*$/gmu, "$& // kept"),
  ],
  [
    ".eslintrc.yml",
    "in blocks",
    eslintrcConfigs,
    (config) => stringify(config, { indentSeq: false, aliasDuplicateObjects: false }),
  ],
  [".eslintrc.yml", "in brackets", eslintrcConfigs, (config) => stringify(config, { collectionStyle: "flow" })],
  [
    ".eslintrc.cjs",
    "with CRLF",
    eslintrcConfigs,
    (config) => `module.exports = ${script(config, 60)};\n`.replaceAll("\n", "\r\n"),
  ],
  [
    "eslint.config.mjs",
    "with comments",
    flatLayers(9),
    (layers) => commented(`export default ${script(layers, 200)};\n`, "//"),
  ],
])("edits random configs in %s %s without having to undo anything", async (name, _layout, configs, print) => {
  const property = fc.asyncProperty(configs, async (config) => {
    const app = project(9, { [name]: print(config) });
    const notes = [];
    const options = { cwd: app.dir, config: name, onNote: (note) => notes.push(note) };
    const { findings } = await check({ ...options, fix: true });
    expect(findings.filter(({ code }) => code === "redundant" || code === "shadowed")).toEqual([]);
    const text = app.read(name);
    expect((await lists({ ...options, unused: true, write: true, rule: ["yoda"] })).declared).toEqual(["yoda"]);
    expect(notes.filter((note) => note.includes("undone"))).toEqual([]);
    // A comment goes with its setting and only with that: none is left alone, and no setting loses its own.
    const before = print(config);
    expect(text).not.toMatch(/^\s*(?:\/\/|#) kept/mu);
    const uncommented = (each) =>
      each.split(/\r?\n/u).filter((line) => /no-var/u.test(line) && !line.includes(" kept"));
    expect(uncommented(text).length).toBeLessThanOrEqual(uncommented(before).length);
  });
  await fc.assert(property, { ...seeded(1), endOnFailure: true });
});
