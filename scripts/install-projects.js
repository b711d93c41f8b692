// Installs each locked project in the given folders, unless its lockfile is already installed.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

for (const folder of process.argv.slice(2)) {
  for (const name of readdirSync(folder)) {
    const project = join(folder, name);
    const lockfile = join(project, "package-lock.json");
    const stamp = join(project, "node_modules", ".installed-lock.json");
    if (!existsSync(lockfile)) continue;
    if (existsSync(stamp) && readFileSync(stamp).equals(readFileSync(lockfile))) continue;
    console.log(`Installing ${project}`);
    execSync("npm ci --ignore-scripts --no-audit --no-fund --loglevel error", { cwd: project, stdio: "inherit" });
    copyFileSync(lockfile, stamp);
  }
}
