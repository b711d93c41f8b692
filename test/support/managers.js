import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT, temporaryDirectory } from "./project.js";

const registry = execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim();
const script = (file) => [process.execPath, path.join(ROOT, "fixtures/managers/node_modules", file)];

/** How each real package manager is started, and how it installs and runs a package's command. */
export const MANAGERS = {
  "npm, nested": {
    start: ["npm"],
    install: ["install", "--install-strategy=nested", "--ignore-scripts"],
    run: ["exec", "--"],
  },
  pnpm: { start: script("pnpm/bin/pnpm.cjs"), install: ["install", "--ignore-scripts"], run: ["exec"] },
  "Yarn 1": {
    start: script("yarn1/bin/yarn.js"),
    install: ["install", "--ignore-scripts", "--registry", registry],
    run: ["--silent", "run"],
  },
  "Yarn 4 with PnP": { start: script("@yarnpkg/cli-dist/bin/yarn.js"), install: ["install"], run: ["run"] },
};

export const MANAGER_ENV = {
  YARN_NPM_REGISTRY_SERVER: registry,
  YARN_ENABLE_SCRIPTS: "false",
  YARN_ENABLE_TELEMETRY: "false",
  YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
  npm_config_prefer_offline: "true",
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};

export function runManager({ start: [command, ...first] }, cwd, ...args) {
  const env = { ...process.env, ...MANAGER_ENV, FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync(command, [...first, ...args], { cwd, env, encoding: "utf8" });
  return { code: status, stdout, stderr };
}

/** Further versions, for the tests of what a manager may write. */
const STARTS = {
  "npm 10": script("npm10/bin/npm-cli.js"),
  "pnpm 12": script("pnpm12/bin/pnpm.mjs"),
};

/** A PATH on which `program` is the manager of that name. */
export function pathWith(name, program) {
  const start = STARTS[name] ?? MANAGERS[name]?.start;
  if (!start) return process.env.PATH;
  const folder = temporaryDirectory();
  const words = start.map((word) => JSON.stringify(word)).join(" ");
  fs.writeFileSync(path.join(folder, program), `#!/bin/sh\nexec ${words} "$@"\n`, { mode: 0o755 });
  return folder + path.delimiter + process.env.PATH;
}
