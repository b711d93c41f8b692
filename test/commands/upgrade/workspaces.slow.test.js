import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { MANAGER_ENV, pathWith } from "../../support/managers.js";
import { temporaryDirectory } from "../../support/project.js";
import { pack } from "../../support/tarball.js";
import { stateOf, installedProject } from "../../support/upgrade.js";

const workspaces = { workspaces: ["packages/*"] };
const CASES = {
  npm: { program: "npm", root: workspaces, link: "file:", sibling: "*" },
  pnpm: {
    program: "pnpm",
    files: { "pnpm-workspace.yaml": "packages:\n  - packages/*\nstrictPeerDependencies: true\n" },
    link: "link:",
    sibling: "workspace:*",
  },
  "Yarn 1": {
    program: "yarn",
    root: workspaces,
    files: { "yarn.lock": "", ".yarnrc": `registry "${MANAGER_ENV.YARN_NPM_REGISTRY_SERVER}"\n` },
    link: "link:",
    sibling: "*",
  },
  "Yarn 4 with PnP": { program: "yarn", root: workspaces, files: { "yarn.lock": "" }, link: "portal:", sibling: "*" },
};

const CONFIG = `import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
export default [js.configs.recommended, { plugins: { hooks }, rules: { "hooks/exhaustive-deps": "off" } }];\n`;

it.each(Object.entries(CASES))(
  "upgrades a workspace with %s",
  (name, { program, root, files, link, sibling }) => {
    const folder = temporaryDirectory();
    // Under Plug'n'Play our own code is then in an archive of the real project.
    const isInstalled = name.includes("PnP");
    const own = isInstalled && { "find-rules": `file:${path.join(folder, pack(folder).filename)}` };
    const marker = path.join(folder, "ran");
    const mark = `require('fs').writeFileSync('${marker}', '')`;
    const scripts = { postinstall: `node -e "${mark}"` };
    const app = installedProject(
      {
        "package.json": { name: "root", private: true, ...root, scripts, devDependencies: { eslint: "8.57.1" } },
        "packages/config/package.json": {
          name: "our-config",
          version: "1.0.0",
          type: "module",
          main: "index.js",
          dependencies: { "@eslint/js": "8.57.1", "eslint-plugin-react-hooks": "4.6.2", eslint: "8.57.1" },
        },
        "packages/config/index.js": CONFIG,
        "packages/app/package.json": {
          name: "app",
          version: "1.0.0",
          scripts: { ...scripts, lint: "eslint src" },
          devDependencies: { eslint: "8.57.1", "our-config": sibling, outside: `${link}../../../outside`, ...own },
        },
        "packages/app/eslint.config.mjs": `import ours from "our-config";\nimport outside from "outside";\nexport default [...ours, outside];\n`,
        "packages/app/src/a.js": "export class A { static {} }\n",
        "../outside/package.json": { name: "outside", version: "1.0.0" },
        "../outside/index.js": "module.exports = { rules: { eqeqeq: 2 } };\n",
        ...files,
      },
      { folder: "repo", env: { PATH: pathWith(name, program) } },
    );
    app.install(`${program} install`);
    const lint = () => app.shell(`${program} run lint`, "packages/app");
    expect(lint().code).toBe(0);
    fs.rmSync(marker, { force: true });
    app.write({ ".pnpmfile.cjs": `${mark};\n` });
    const outside = stateOf(path.join(app.dir, "../outside"));

    const result = app.trial(["eslint@9.39.5", "@eslint/js@9.39.5"], {
      cwd: "packages/app",
      env: {
        CI: "true",
        NODE_ENV: "production",
        YARN_ENABLE_SCRIPTS: undefined,
        YARN_ENABLE_IMMUTABLE_INSTALLS: undefined,
      },
      ...(isInstalled && { start: ["yarn", "find-rules"] }),
    });
    expect(fs.existsSync(marker)).toBe(false);
    expect(stateOf(path.join(app.dir, "../outside"))).toBe(outside);
    expect(result.packages).toEqual([
      { name: "eslint", before: "8.57.1", after: "9.39.5" },
      { name: "@eslint/js", before: "8.57.1", after: "9.39.5" },
    ]);
    expect(result.blockers).toMatchObject([{ package: "eslint-plugin-react-hooks", newest: expect.any(String) }]);
    expect(result.retry).toContain(`eslint-plugin-react-hooks@${result.blockers[0].newest}`);
    expect(result).toMatchObject({ code: 1, impact: [{ rule: "no-empty-static-block", before: 0, after: 1 }] });

    fs.rmSync(path.join(app.dir, ".pnpmfile.cjs"));
    app.follow(result, "packages/app");
    expect(JSON.parse(app.read("packages/config/package.json")).dependencies["@eslint/js"]).toContain("9.39.5");
    expect(lint()).toMatchObject({ code: 1, stdout: expect.stringContaining("no-empty-static-block") });
  },
  400_000,
);
