import path from "node:path";
import { describe, expect, it } from "vitest";
import { findLintScript } from "../../src/config/lint-script.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");

describe("reading scripts", () => {
  const read = (scripts) => findLintScript({ directory: ROOT, data: { scripts } }, () => undefined)?.invocation;

  it.each([
    [{ lint: "tsc && npx eslint --max-warnings 0 --quiet src test > out.txt" }, ["src", "test"]],
    [{ lint: "run-s lint:*", "lint:a": "eslint src", "lint:b": "eslint test", other: "eslint bench" }, ["src", "test"]],
    [{ lint: "npm run eslint", eslint: "node --max-old-space-size=4096 node_modules/.bin/eslint bin" }, ["bin"]],
    [{ test: "eslint src", fix: "eslint --fix src" }, ["src"]],
    [{ lint: "eslint $FILES" }, []],
    [{ lint: "eslint $(git diff --name-only)" }, []],
    [{ a: "eslint src", b: "eslint test" }, undefined],
    [{ lint: "cd src && eslint cli" }, undefined],
    [{ lint: "pnpm -r exec eslint src" }, undefined],
    [{ up: "npm install eslint src", show: "eslint --print-config a.js" }, undefined],
  ])("finds the paths of %j", (scripts, paths) => {
    expect(read(scripts)?.paths).toEqual(paths);
  });
});
