import path from "node:path";
import { project } from "./project.js";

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
