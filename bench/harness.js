import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "..");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "find-rules-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export const modulesOf = (version) =>
  path.join(ROOT, version === 7 ? "bench" : "fixtures", `eslint${version}`, "node_modules");
export const findRules = (...args) => [path.join(ROOT, "bin/find-rules.js"), ...args];
export const eslint = (...args) => ["node_modules/eslint/bin/eslint.js", ...args];
export const flat = (layers) => `export default ${JSON.stringify(layers, null, 2)};\n`;
export const range = (count) => Array.from({ length: count }, (_, at) => at);

export function project(version, files) {
  const directory = fs.mkdtempSync(path.join(scratch, "project-"));
  fs.symlinkSync(modulesOf(version), path.join(directory, "node_modules"));
  for (const [name, content] of Object.entries({ "package.json": {}, ...files })) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(
      path.join(directory, name),
      typeof content === "string" ? content : JSON.stringify(content, null, 2),
    );
  }
  return directory;
}

/** Runs one whole process. */
export function run(cwd, args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    // Some configs look for an editor, or offer to install packages, unless CI is set.
    env: { ...process.env, CI: "true" },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return { ms: performance.now() - start, stdout, stderr };
}

/** The median time of each [cwd, args]. They take turns, so that a busy moment of the machine hits all alike. */
export function race(rounds, ...commands) {
  if (rounds > 3) commands.forEach((command) => run(...command));
  const times = range(rounds).map(() => commands.map((command) => run(...command).ms));
  return commands.map((_, at) => times.map((round) => round[at]).sort((a, b) => a - b)[rounds >> 1]);
}

export function peakMegabytes(cwd, args) {
  const { stderr } = run(cwd, ["--require", path.join(import.meta.dirname, "peak-memory.cjs"), ...args]);
  return Number(/peak memory: (\d+)/u.exec(stderr)[1]) / 1024;
}

/** `target` is such as "≤ 1.1" or "≥ 3"; without one, the row is for comparison. */
export function report(name, ours, theirs, target = "", unit = "ms") {
  const [ratio, limit] = [ours / theirs, Number(target.slice(2))];
  const verdict = target === "" ? "" : (target.startsWith("≤") ? ratio <= limit : ratio >= limit) ? "met" : "MISSED";
  console.log(
    `| ${name} | ${Math.round(ours)} / ${Math.round(theirs)} ${unit} | ${ratio.toFixed(2)} | ${target} | ${verdict} |`,
  );
}
