import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { pathWith } from "../../support/managers.js";
import { project, temporaryDirectory } from "../../support/project.js";
import { installedProject, stateOf } from "../../support/upgrade.js";

const CONFIG = { "eslint.config.mjs": 'export default [{ ignores: ["target"] }];\n', "a.js": "" };
const manifest = (eslint, more) => ({ "package.json": { name: "app", devDependencies: { eslint }, ...more } });

function withPnpm(name, files) {
  const app = installedProject({ ...CONFIG, ...files }, { env: { PATH: pathWith(name, "pnpm") } });
  app.install("pnpm install");
  return app;
}

it.each(["pnpm", "pnpm 12"])("with %s, leaves a virtual store alone, and edits a strict catalog", (name) => {
  const store = path.join(temporaryDirectory(), "store");
  const settings = `virtualStoreDir: ${store}\ncatalogMode: strict\ncatalog:\n  eslint: ~9.39.5 # ours\n`;
  const app = withPnpm(name, { ...manifest("catalog:"), "pnpm-workspace.yaml": settings });
  const before = stateOf(store);
  const { verdict, edits } = app.trial(["eslint@10.17.0", "--dry-run"]);
  expect([verdict, stateOf(store)]).toEqual(["passes", before]);
  expect(edits.map(({ file }) => file)).toEqual(["pnpm-workspace.yaml", "pnpm-lock.yaml"]);
  expect(edits[0].diff).toContain("\n+  eslint: ~10.17.0 # ours\n");
});

it("passes over npm's overrides, as pnpm does", () => {
  const app = withPnpm("pnpm", manifest("9.39.5", { overrides: { eslint: "9.39.5" } }));
  expect(app.trial(["eslint@10.17.0", "--no-impact"]).packages).toMatchObject([{ after: "10.17.0" }]);
});

it("refuses a latest release that an override holds back", () => {
  const app = withPnpm("pnpm", { ...manifest("9.39.5"), "pnpm-workspace.yaml": "overrides:\n  eslint: 9.39.5\n" });
  expect(app.upgrade([])).toMatchObject({ code: 2, stderr: expect.stringContaining("override") });
});

it("does not blame the upgrade for a hook that the copy goes without", () => {
  const hook = `exports.hooks = { readPackage: (data) => data.name === "app" ? { ...data, dependencies: { ms: "2.1.3" } } : data };`;
  const app = withPnpm("pnpm", {
    ...manifest("9.39.5"),
    ".pnpmfile.cjs": hook,
    "eslint.config.mjs": 'import "ms";\nexport default [{}];\n',
  });
  const { code, stderr } = app.upgrade(["eslint@9.39.5"]);
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining("without pnpm's hooks, the lint fails on today's versions too"),
  ]);
});

/** The range of a new git dependency. */
function gitPackage(scripts, files) {
  const remote = project(null, { "package.json": { name: "remote", version: "1.0.0", scripts }, ...files });
  remote.commitAll();
  return `git+file://${remote.dir}`;
}

it("does not blame the upgrade for a git dependency that the copy does not build", () => {
  const remote = gitPackage({ prepare: "cp source.js index.js" }, { "source.js": "" });
  const app = installedProject(
    {
      ...manifest("9.39.5", { dependencies: { remote } }),
      "eslint.config.mjs": 'import "remote";\nexport default [{}];\n',
    },
    { env: { PATH: pathWith("npm 10", "npm") } },
  );
  app.install("npm install");
  expect(app.upgrade(["eslint@9.39.5"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("without install scripts, the lint fails on today's versions too"),
  });
});

it("gives no verdict where the lint fails, and a new version from git may lack its build", () => {
  const app = installedProject({
    ...manifest("9.39.5", { dependencies: { remote: gitPackage({}, { "index.js": "module.exports = [{}];" }) } }),
    "eslint.config.mjs": 'export { default } from "remote";\n',
    "a.js": "debugger;\n",
  });
  app.install("npm install");
  // Without its build it does not stop ESLint, and reports what the built one would not.
  const files = { "index.js": 'module.exports = [{ rules: { "no-debugger": "error" } }];' };
  const built = gitPackage({ postinstall: "echo 'module.exports = [{}];' > index.js" }, files);
  expect(app.upgrade([built, "--write", "--force"])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/where remote from git may lack its build\..* Why it fails: 1 error\./u),
  });
  expect(app.upgrade([`remote@${gitPackage({}, files)}`]).stdout).toContain("Your lint would fail: 1 error");
});

it("with npm 10, runs no script of a member or a git dependency, answers git, and copies no output", () => {
  const marker = path.join(temporaryDirectory(), "ran");
  const scripts = { prepare: `echo ran > ${marker}` };
  const copied = path.join(temporaryDirectory(), "package.json");
  const app = installedProject(
    {
      ...manifest("9.39.5", { workspaces: ["lib"], dependencies: { remote: gitPackage(scripts) } }),
      "lib/package.json": { name: "lib", scripts },
      ".gitignore": "node_modules\ntarget\n",
      "target/a.js": "",
      "eslint.config.mjs": `import { execSync } from "node:child_process";
execSync("git rev-parse --show-toplevel");
if (import.meta.url.includes("find-rules-upgrade-")) execSync("cp lib/package.json ${copied}");
export default [{ ignores: ["target"] }];`,
    },
    { env: { PATH: pathWith("npm 10", "npm") } },
  );
  app.git("init");
  app.install("npm install");
  fs.rmSync(marker, { force: true });
  const { verdict, stderr, commands } = app.trial(["eslint@10.17.0"]);
  expect([verdict, fs.existsSync(marker)]).toEqual(["passes", false]);
  // On Windows, nothing else keeps a member's script from running.
  expect(fs.readFileSync(copied, "utf8")).not.toContain(marker);
  expect(stderr).toContain("Not copied, since git and ESLint ignore it: target.");
  expect(commands[0]).toBe("npm install --save-dev --save-exact eslint@10.17.0");
});
