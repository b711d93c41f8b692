import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { eslint, findRules, project, range, report, run } from "./harness.js";

const ROUNDS = 3;
const CONFIG = `import js from "@eslint/js";
import ts from "typescript-eslint";
export default [js.configs.recommended, ...ts.configs.recommended, { rules: { eqeqeq: "error" } }];`;
const DEPENDENCIES = { eslint: "9.39.4", "@eslint/js": "9.39.5", typescript: "5.9.3", "typescript-eslint": "8.76.0" };

/** Runs the real npm, and adds a line to the log with how long that took. */
const timedNpm = (log) => `#!${process.execPath}
const start = performance.now();
const env = { ...process.env, PATH: ${JSON.stringify(process.env.PATH)} };
process.exitCode = require("child_process").spawnSync("npm", process.argv.slice(2), { env, stdio: "inherit" }).status;
require("fs").appendFileSync(${JSON.stringify(log)}, (performance.now() - start) + "\\n");`;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export function upgrade() {
  const sources = range(200).map((at) => [`src/${at}.ts`, `export const value${at}: number = ${at};\n`]);
  const files = { "package.json": { devDependencies: DEPENDENCIES }, "eslint.config.mjs": CONFIG };
  const cwd = project(9, { ...files, ...Object.fromEntries(sources) });
  fs.unlinkSync(path.join(cwd, "node_modules"));
  execFileSync("npm", ["install", "--ignore-scripts", "--prefer-offline"], { cwd });

  const tools = project(9, {});
  const log = path.join(tools, "install-ms");
  fs.writeFileSync(path.join(tools, "npm"), timedNpm(log), { mode: 0o755 });
  const { PATH } = process.env;
  process.env.PATH = tools + path.delimiter + PATH;
  const beyondInstall = (...flags) => {
    fs.writeFileSync(log, "");
    const { ms } = run(cwd, findRules("upgrade", "eslint@9.39.5", ...flags));
    const installs = fs.readFileSync(log, "utf8").split("\n").map(Number);
    return installs.reduce((remaining, install) => remaining - install, ms);
  };
  const rounds = range(ROUNDS).map(() => ({
    printing: run(cwd, eslint("--print-config", "src/0.ts")).ms,
    linting: run(cwd, eslint(".")).ms,
    whole: beyondInstall(),
    withoutImpact: beyondInstall("--no-impact"),
  }));
  process.env.PATH = PATH;

  const of = (name) => median(rounds.map((round) => round[name]));
  // The project and the copy are each linted once, and then the copy's real command gives the verdict.
  report(
    "`upgrade`, less the installs and three lints / `--print-config`",
    of("whole") - 3 * of("linting"),
    of("printing"),
    "≤ 3",
  );
  report("`upgrade --no-impact`, less the install alone / `--print-config`", of("withoutImpact"), of("printing"));
}
