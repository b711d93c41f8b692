import fs from "node:fs";
import path from "node:path";
import { project } from "./project.js";

// Copies of a real ESLint, changed as a later release might change it. Each still works as ESLint.

const PACKAGE = "node_modules/eslint";

function rewrite(file, change) {
  const text = fs.readFileSync(file, "utf8");
  const changed = change(text);
  if (changed !== text) fs.writeFileSync(file, changed);
}

function scriptsOf(root) {
  return ["bin", "lib"].flatMap((folder) =>
    fs
      .readdirSync(path.join(root, folder), { recursive: true })
      .filter((name) => name.endsWith(".js"))
      .map((name) => path.join(root, folder, name)),
  );
}

/** Renames one of ESLint's files, and makes its other files and its `exports` follow. */
export const renaming = (file) => (root) => {
  const from = path.join(root, file);
  const to = path.join(path.dirname(from), `renamed-${path.basename(from)}`);
  fs.renameSync(from, to);
  for (const script of scriptsOf(root)) {
    const follow = (call, specifier) => {
      const target = path.resolve(path.dirname(script), specifier);
      const isRenamed = ["", ".js", ".json", `${path.sep}index.js`].some((ending) => target + ending === from);
      return isRenamed ? `require(${JSON.stringify(to)})` : call;
    };
    rewrite(script, (text) => text.replace(/require\("(\.[^"]*)"\)/gu, follow));
  }
  const renamed = `./${path.posix.join(path.posix.dirname(file), path.basename(to))}`;
  rewrite(path.join(root, "package.json"), (text) => text.replaceAll(`"${file}"`, `"${renamed}"`));
};

/** Renames an identifier in all of ESLint's files. */
export const renamingExport = (name) => (root) => {
  for (const script of scriptsOf(root)) rewrite(script, (text) => text.replaceAll(name, `Renamed${name}`));
};

export const numbered = (version) => (root) =>
  rewrite(path.join(root, "package.json"), (text) => JSON.stringify({ ...JSON.parse(text), version }));

/** Returns a function like `project`, whose projects all have one copy of a fixture's ESLint with these changes. */
export function changedEslint(version, ...changes) {
  const root = path.join(project(version).dir, PACKAGE);
  const original = fs.realpathSync(root);
  fs.unlinkSync(root);
  fs.cpSync(original, root, { recursive: true });
  for (const change of changes) change(root);
  return (files) => {
    const app = project(version, files);
    fs.unlinkSync(path.join(app.dir, PACKAGE));
    fs.symlinkSync(root, path.join(app.dir, PACKAGE));
    return app;
  };
}

export const FALLBACK_NOTE = /^ESLint \S+ is not supported yet: .* The lists come from its public API\.\n/mu;

/** What a command prints and returns, apart from the note on the public API and the project's own directory. */
export async function answerOf(app, args, options) {
  const { code, stdout, stderr } = await app.execute(args, options);
  const notes = stderr.replace(FALLBACK_NOTE, "").replaceAll(app.dir, "");
  return { code, stdout, notes, isPublic: FALLBACK_NOTE.test(stderr) };
}
