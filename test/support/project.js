import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { clearParserCaches, executeCli, executeEslint, forgetModules, spawnNode, watchModules } from "./cli.js";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const VERSIONS = [8, 9, 10];

let lastProject;
const made = [];
/** By version: a temporary directory with the symlinks to that fixture's packages. */
const linkedFixtures = new Map();

export function removeTemporaryDirectories() {
  linkedFixtures.clear();
  for (const directory of made.splice(0)) {
    // Some parsers search the module cache for ESLint, and must not find a copy that is gone.
    forgetModules(directory);
    fs.rmSync(directory, { recursive: true, force: true });
  }
}

export function temporaryDirectory() {
  made.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "find-rules-test-"))));
  return made.at(-1);
}

export const bin = (name = "find-rules") => path.join(ROOT, "bin", `${name}.js`);

export const WITHOUT_SYMLINKS = { NODE_OPTIONS: `--require "${path.join(ROOT, "test/support/no-symlinks.cjs")}"` };

/** The text of a flat config with these layers. */
export const flat = (layers) => `export default ${JSON.stringify(layers, null, 2)};\n`;

/** Fills a node_modules directory with a symlink to each package of a fixture. */
function linkPackages(version, target) {
  const modules = path.join(ROOT, `fixtures/eslint${version}/node_modules`);
  const names = fs.readdirSync(modules);
  const symlinkInto = (directory) => {
    for (const name of names) fs.symlinkSync(path.join(modules, name), path.join(directory, name));
    return directory;
  };
  fs.mkdirSync(target, { recursive: true });
  if (process.platform !== "linux") {
    symlinkInto(target);
    return;
  }
  // Linux can give a symlink a second name, which costs far less than a new symlink. There are hundreds for each project.
  if (!linkedFixtures.has(version)) linkedFixtures.set(version, symlinkInto(temporaryDirectory()));
  for (const name of names) fs.linkSync(path.join(linkedFixtures.get(version), name), path.join(target, name));
}

/** A project outside the checkout, with the real ESLint and plugins of fixtures/eslint<version>. */
export function project(version, files = {}, folder = ".") {
  const dir = path.join(temporaryDirectory(), folder);
  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      const isText = typeof content === "string" || Buffer.isBuffer(content);
      fs.writeFileSync(path.join(dir, name), isText ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
  };
  write({ "package.json": { name: "app" }, ...files });
  if (version) linkPackages(version, path.join(dir, "node_modules"));

  const exec = (script, args, { cwd = ".", env } = {}) => spawnNode(script, args, path.resolve(dir, cwd), env);
  const hasChangedModules = watchModules(dir);
  const execute = async (args, { cwd = ".", ...options } = {}) => {
    if (hasChangedModules()) return exec(bin(options.program), args, { cwd, env: options.env });
    if (lastProject !== dir) clearParserCaches();
    lastProject = dir;
    return executeCli(args, path.resolve(dir, cwd), options);
  };
  const run = (...args) => execute(args);
  const json = async (...args) => {
    const result = await run(...args, "--format", "json");
    if (result.code === 2) throw new Error(result.stderr);
    return { ...JSON.parse(result.stdout), code: result.code, stderr: result.stderr };
  };
  const formatVariable = () => ({
    ESLINT_USE_FLAT_CONFIG: String(fs.readdirSync(dir).some((name) => name.startsWith("eslint.config."))),
  });
  const spawnEslint = (args) => exec("node_modules/eslint/bin/eslint.js", args, { env: formatVariable() });
  const runEslint = async (...args) =>
    hasChangedModules() ? spawnEslint(args) : executeEslint(args, dir, formatVariable());
  const problemsIn = ({ code, stdout, stderr }) => {
    if (code === 2) throw new Error(stderr);
    return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, severity }) => `${path.relative(dir, filePath)} ${ruleId} ${severity}`),
    );
  };
  const git = (...args) =>
    spawnSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd: dir });

  return {
    dir,
    write,
    /** Runs any script in a process of its own. */
    exec,
    /** Runs the CLI with `cwd`, `env`, `program` or `stdout` set. `run` is the short form. */
    execute,
    run,
    /** Runs the CLI in a process of its own, for a test whose subject is the process. */
    spawn: (...args) => exec(bin(), args),
    json,
    read: (name) => fs.readFileSync(path.join(dir, name), "utf8"),
    ids: async (...args) => Object.values((await json(...args)).lists)[0].map(({ id }) => id),
    git,
    commitAll() {
      for (const args of [["init"], ["add", "-A"], ["commit", "-m", "first"]]) git(...args);
    },
    /** The project's own ESLint, in this process: the oracle. */
    eslint(format, options = {}) {
      const require = createRequire(path.join(dir, "package.json"));
      const { FlatESLint, LegacyESLint } = require("eslint/use-at-your-own-risk");
      const ESLint = format === "eslintrc" ? LegacyESLint : (FlatESLint ?? require("eslint").ESLint);
      return new ESLint({ cwd: dir, ...options });
    },
    /** Runs the `eslint` command in this process, unless a module of the project has changed. */
    runEslint,
    /** What the `eslint` command reports, as `file rule severity`. */
    lint: async (...args) => problemsIn(await runEslint(".", "-f", "json", ...args)),
    /** The same from a process of its own, for a plugin that patches ESLint's modules. */
    spawnLint: (...args) => problemsIn(spawnEslint([".", "-f", "json", ...args])),
  };
}
