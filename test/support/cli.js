import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Writable } from "node:stream";
import { execute } from "../../dist/cli.js";

/** Node takes longer to read a bundle of certificates than to start. A command that needs the network passes it. */
const UNSET = { FORCE_COLOR: undefined, NO_COLOR: undefined, NODE_EXTRA_CA_CERTS: undefined };

/** Runs a script in a Node process of its own. */
export function spawnNode(script, args, cwd, env) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd,
    env: { ...process.env, ...UNSET, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 280_000,
  });
  return { code: status, stdout, stderr, ...(signal && { signal }) };
}

function setEnvironment(variables) {
  for (const name of Object.keys(process.env)) delete process.env[name];
  for (const [name, value] of Object.entries(variables)) if (value !== undefined) process.env[name] = value;
}

function collectInto(chunks) {
  return new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
}

/** typescript-eslint keeps its programs, and the directory of each config that has used it, for the process's life. */
export function clearParserCaches() {
  const suffix = path.join("@typescript-eslint", "typescript-estree", "dist", "clear-caches.js");
  for (const [file, { exports }] of Object.entries(createRequire(import.meta.url).cache))
    if (file.endsWith(suffix)) exports.clearCaches();
}

let isRunning = false;

/** Runs the built CLI in this process. */
export async function executeCli(args, cwd, { env, program, stdout } = {}) {
  if (isRunning) throw new Error("Commands share the process, so await each one before starting the next.");
  isRunning = true;
  const original = { ...process.env };
  const output = [];
  const errors = [];
  setEnvironment({ ...original, ...UNSET, ...env });
  try {
    const streams = { stdout: stdout ?? collectInto(output), stderr: collectInto(errors) };
    const code = await execute(args, { cwd, program, ...streams });
    return { code, stdout: Buffer.concat(output).toString(), stderr: Buffer.concat(errors).toString() };
  } finally {
    setEnvironment(original);
    isRunning = false;
  }
}

function scriptsIn(directory) {
  return fs.readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (entry.isDirectory()) return entry.name === ".git" ? [] : scriptsIn(file);
    return entry.isFile() && /\.[cm]?[jt]s$/u.test(file) ? [file] : [];
  });
}

/**
 * Node never loads a module twice, so a test could pass on a module's old text. Returns a function that says whether a
 * script of the project has changed since an earlier call. A project's only config file is exempt: find-rules reloads it.
 */
export function watchModules(directory) {
  const firstTexts = new Map();
  return () => {
    const scripts = scriptsIn(directory);
    const configs = scripts.filter((file) => path.basename(file).startsWith("eslint.config."));
    const watched = configs.length === 1 ? scripts.filter((file) => file !== configs[0]) : scripts;
    const changed = watched.filter((file) => {
      const text = fs.readFileSync(file, "utf8");
      if (!firstTexts.has(file)) firstTexts.set(file, text);
      return firstTexts.get(file) !== text;
    });
    return changed.length > 0;
  };
}
