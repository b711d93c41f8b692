import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { CONFIG, changedFiles, testGuarantees } from "../../support/guarantees.js";
import { installedProject } from "../../support/upgrade.js";

/** Its second release has lost the rule `old`, so the upgrade edits the config and each comment that names it. */
const plugin = (major) => ({
  [`../v${major}/package.json`]: { name: "eslint-plugin-ours", version: `${major}.0.0` },
  [`../v${major}/index.js`]: `const rule = (meta) => ({ meta, create: () => ({}) });
exports.rules = { fresh: rule({}), ...(${major} === 1 && { old: rule({ deprecated: true, replacedBy: ["fresh"] }) }) };\n`,
});
const LAYERS = `import ours from "eslint-plugin-ours";
export default [
  { plugins: { ours }, rules: { "ours/old": 2 } },
];\n`;
const COMMENT = "// eslint-disable-next-line ours/old\nok();\n";
const args = ["upgrade", "../eslint-plugin-ours-2.0.0.tgz", "--write"];

const template = installedProject({ ...plugin(1), ...plugin(2) }, { folder: "app" });
beforeAll(() => {
  template.install("npm pack ./v1 ./v2", "..");
  template.install("npm install --save-dev eslint@10.17.0 ../eslint-plugin-ours-1.0.0.tgz");
});

function create(header = "", files = {}) {
  const app = installedProject({}, { folder: "app" });
  fs.cpSync(path.dirname(template.dir), path.dirname(app.dir), { recursive: true, verbatimSymlinks: true });
  app.write({ [CONFIG]: header + LAYERS, "a.js": COMMENT, ".gitignore": "node_modules\n", ...files });
  app.commitAll();
  return app;
}

/** The copy of the config adds the line to its original, the first time that it is loaded. */
function saveMeanwhile(line) {
  const app = create();
  const original = JSON.stringify(path.join(app.dir, CONFIG));
  const header = `import fs from "node:fs";
const line = ${JSON.stringify(line)};
if (!${original}.startsWith(import.meta.dirname) && !fs.readFileSync(${original}, "utf8").endsWith(line))
  fs.appendFileSync(${original}, line);\n`;
  app.write({ [CONFIG]: header + LAYERS });
  app.commitAll();
  return { app, more: [] };
}

describe("upgrade --write", () => {
  testGuarantees({ args, create, saveMeanwhile });

  it.each(["package.json", "package-lock.json"])("refuses an uncommitted %s before the trial", async (file) => {
    const app = create();
    app.write({ [file]: `${app.read(file)}\n` });
    const { code, stderr } = await app.execute(args, { env: app.env });
    expect(stderr).toContain(`${file} (uncommitted changes)`);
    expect(stderr).not.toContain("Installing");
    expect([code, changedFiles(app)]).toEqual([2, [` M ${file}`]]);
  });

  it("refuses to change a file that git ignores, and prints its report all the same", async () => {
    const app = create("", { ".gitignore": "node_modules\nnotes\n", "notes/try.js": COMMENT });
    const { code, stdout, stderr } = await app.execute(args, { env: app.env });
    expect(stderr).toContain("notes/try.js (ignored by git). Nothing was changed.");
    expect(stdout).toContain("1.0.0 → 2.0.0");
    expect([code, app.read("notes/try.js"), changedFiles(app)]).toEqual([2, COMMENT, []]);
  });

  it("goes on if a file is saved without a change", async () => {
    const app = create();
    const touch = `import fs from "node:fs";\nfs.utimesSync(${JSON.stringify(path.join(app.dir, "a.js"))}, new Date(), new Date());\n`;
    app.write({ [CONFIG]: touch + LAYERS });
    app.commitAll();
    expect((await app.execute(args, { env: app.env })).code).toBe(0);
  });

  it("writes a lockfile that git ignores", async () => {
    const app = create("", { ".gitignore": "node_modules\npackage-lock.json\n" });
    expect((await app.execute(args, { env: app.env })).code).toBe(0);
    expect(app.read("package-lock.json")).toContain("eslint-plugin-ours-2.0.0.tgz");
  });
});
