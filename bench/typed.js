import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { eslint, findRules, project, range, report, ROOT, run } from "./harness.js";

const MODULES = path.join(ROOT, "bench/typed/node_modules");
const PACKAGES = ["query-core", "react-query"];
const ROUNDS = 3;

const CONFIG = `import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import jsxA11y from "eslint-plugin-jsx-a11y";
import react from "eslint-plugin-react";
import reactHooks from "eslint-plugin-react-hooks";
import tseslint from "typescript-eslint";

export default defineConfig({
  files: ["src/**/*.{ts,tsx}"],
  extends: [
    js.configs.recommended,
    tseslint.configs.recommendedTypeChecked,
    react.configs.flat.recommended,
    react.configs.flat["jsx-runtime"],
    reactHooks.configs.flat.recommended,
    jsxA11y.flatConfigs.recommended,
  ],
  languageOptions: { parserOptions: { projectService: true } },
  settings: { react: { version: "detect" } },
});
`;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    jsx: "react-jsx",
    paths: { "@tanstack/query-core": ["./src/query-core/index.ts"] },
  },
  include: ["src"],
};

/** A new git repository with the TypeScript source that TanStack Query ships. */
export function typedProject() {
  const cwd = project(9, {
    "package.json": { type: "module", devDependencies: readDependencies() },
    "eslint.config.js": CONFIG,
    "tsconfig.json": TSCONFIG,
    ".gitignore": "node_modules\n",
  });
  fs.unlinkSync(path.join(cwd, "node_modules"));
  fs.symlinkSync(MODULES, path.join(cwd, "node_modules"));
  for (const name of PACKAGES)
    fs.cpSync(path.join(MODULES, "@tanstack", name, "src"), path.join(cwd, "src", name), { recursive: true });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=bench", "-c", "user.email=bench@example.com", ...args], { cwd });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Start");
  return cwd;
}

function readDependencies() {
  return JSON.parse(fs.readFileSync(path.join(MODULES, "../package.json"), "utf8")).devDependencies;
}

/** Time and memory come from the same process, since each takes long. */
function measure(args) {
  const { ms, stderr } = run(typedProject(), ["--require", path.join(import.meta.dirname, "peak-memory.cjs"), ...args]);
  return { ms, megabytes: Number(/peak memory: (\d+)/u.exec(stderr)[1]) / 1024 };
}

export function typed() {
  const commands = [
    eslint("."),
    findRules("suggest", "--best"),
    findRules("suggest"),
    findRules("suggest", "--write", "--fix"),
  ];
  const rounds = range(ROUNDS).map(() => commands.map(measure));
  const medians = (key) =>
    commands.map((_, at) => rounds.map((round) => round[at][key]).sort((a, b) => a - b)[ROUNDS >> 1]);

  const [plain, best, all, writing] = medians("ms");
  report("`suggest --best` / `eslint .`: type-checked React", best, plain, "≤ 1.3");
  report("the same: `suggest`", all, plain, "≤ 2");
  report("the same: `suggest --write --fix`", writing, plain, "≤ 4");
  const [plainPeak, , allPeak, writingPeak] = medians("megabytes");
  report("the same, peak memory: `suggest`", allPeak, plainPeak, "≤ 2", "MB");
  report("the same, peak memory: `suggest --write --fix`", writingPeak, plainPeak, "≤ 2", "MB");
}
