// Puts a project of projects.js on disk. Installs are kept between runs; a project's own files are written each time.
import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { INSTALLS, PUBLISHED_BEFORE } from "./installs.js";
import { COMMON_FILES, PROJECTS } from "./projects.js";

export const CACHE = resolve(process.env.FIND_RULES_ECOSYSTEM_CACHE || join(tmpdir(), "find-rules-ecosystem"));

const NPM_INSTALL = `npm install --ignore-scripts --no-audit --no-fund --loglevel error --before ${PUBLISHED_BEFORE}`;
const started = new Map();

function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${typeof content === "string" ? content : JSON.stringify(content, null, 2)}\n`);
  }
}

async function install(name) {
  const devDependencies = INSTALLS[name];
  if (!devDependencies) throw new Error(`installs.js has no install named "${name}".`);
  const key = JSON.stringify([NPM_INSTALL, Object.entries(devDependencies).sort()]);
  const directory = join(CACHE, "installs", `${name}-${createHash("sha256").update(key).digest("hex").slice(0, 12)}`);
  if (existsSync(directory)) return directory;

  // The directory gets its name last, so that an interrupted install is never taken for a whole one.
  mkdirSync(dirname(directory), { recursive: true });
  const partial = mkdtempSync(`${directory}-partial-`);
  try {
    console.error(`Installing ${name}`);
    writeFiles(partial, { "package.json": { private: true, devDependencies } });
    await promisify(exec)(NPM_INSTALL, { cwd: partial });
    if (!existsSync(directory)) renameSync(partial, directory);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return directory;
}

/** The directory of the named project, installed if need be, with its files as the table has them. */
export async function installedProject(name) {
  const project = PROJECTS[name];
  if (!project) throw new Error(`projects.js has no project named "${name}".`);
  if (!started.has(project.install)) started.set(project.install, install(project.install));
  const installed = await started.get(project.install);

  const directory = join(CACHE, "projects", name);
  const manifest = { name: "project", private: true, devDependencies: INSTALLS[project.install] };
  rmSync(directory, { recursive: true, force: true });
  writeFiles(directory, { "package.json": manifest, ...COMMON_FILES, ...project.files });
  symlinkSync(join(installed, "node_modules"), join(directory, "node_modules"), "junction");
  return directory;
}
