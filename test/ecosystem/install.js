// Puts a project of projects.js on disk. Installs are kept between runs; a project's own files are written each time.
import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { INSTALLS, NEWEST_INSTALLS, NEWEST_NODE, PUBLISHED_BEFORE } from "./installs.js";
import { COMMON_FILES, PROJECTS } from "./projects.js";

export const CACHE = resolve(process.env.FIND_RULES_ECOSYSTEM_CACHE || join(tmpdir(), "find-rules-ecosystem"));

const NPM_INSTALL = "npm install --ignore-scripts --no-audit --no-fund --loglevel error";
const NODE_PACKAGE = `node-${{ win32: "win", darwin: "bin-darwin" }[process.platform] ?? process.platform}-${process.arch}`;
const ALL_INSTALLS = { ...INSTALLS, ...NEWEST_INSTALLS, node: { [NODE_PACKAGE]: String(NEWEST_NODE) } };
const started = new Map();

function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${typeof content === "string" ? content : JSON.stringify(content, null, 2)}\n`);
  }
}

async function install(name) {
  const devDependencies = ALL_INSTALLS[name];
  if (!devDependencies) throw new Error(`installs.js has no install named "${name}".`);
  const today = new Date().toISOString().slice(0, 10);
  const command = `${NPM_INSTALL} --before ${name in INSTALLS ? PUBLISHED_BEFORE : today}`;
  const key = JSON.stringify([command, Object.entries(devDependencies).sort()]);
  const directory = join(CACHE, "installs", `${name}-${createHash("sha256").update(key).digest("hex").slice(0, 12)}`);
  if (existsSync(directory)) return directory;

  // The directory gets its name last, so that an interrupted install is never taken for a whole one.
  mkdirSync(dirname(directory), { recursive: true });
  const partial = mkdtempSync(`${directory}-partial-`);
  try {
    console.error(`Installing ${name}`);
    writeFiles(partial, { "package.json": { private: true, devDependencies } });
    await promisify(exec)(command, { cwd: partial });
    if (!existsSync(directory)) renameSync(partial, directory);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return directory;
}

function installOnce(name) {
  if (!started.has(name)) started.set(name, install(name));
  return started.get(name);
}

/** The Node to run a project on: this one, unless the newest releases need a later. */
export async function nodeFor(project) {
  if (!(project.install in NEWEST_INSTALLS) || parseInt(process.versions.node) >= NEWEST_NODE) return process.execPath;
  const program = process.platform === "win32" ? "node.exe" : "node";
  return join(await installOnce("node"), "node_modules", NODE_PACKAGE, "bin", program);
}

/** The directory of the named project, installed if need be, with its files as the table has them. */
export async function installedProject(name) {
  const project = PROJECTS[name];
  if (!project) throw new Error(`projects.js has no project named "${name}".`);
  const installed = await installOnce(project.install);

  const directory = join(CACHE, "projects", name);
  const manifest = { name: "project", private: true, devDependencies: ALL_INSTALLS[project.install] };
  rmSync(directory, { recursive: true, force: true });
  writeFiles(directory, { "package.json": manifest, ...COMMON_FILES, ...project.files });
  symlinkSync(join(installed, "node_modules"), join(directory, "node_modules"), "junction");
  return directory;
}
