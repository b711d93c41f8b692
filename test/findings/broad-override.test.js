import { expect, it } from "vitest";
import { testFinding } from "../support/finding-cases.js";
import { project } from "../support/project.js";

const CLEAN = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`src/${at}.js`, "f();\n"]));
const BASE = '{ rules: { "no-alert": 2, "no-debugger": 2 } }';

/** Nine files, of which only src/old.js has any code. */
const turningOff = (rule, glob, code) => ({
  config: [{ rules: { [rule]: "error" } }, { files: [glob], rules: { [rule]: "off" } }],
  files: { ...Object.fromEntries([..."abcdefgh"].map((name) => [`src/${name}.js`, ""])), "src/old.js": code },
});

testFinding("broad-override", {
  alone: true,
  valid: [
    { name: "an opt-out of a rule of style for all files", ...turningOff("func-style", "**/*.js", "function f() {}") },
    { name: "an opt-out of no-console for all files", ...turningOff("no-console", "**/*.{js,mjs}", "console.log(1);") },
  ],
  invalid: [
    {
      name: "an off of a rule that finds bugs, for all files",
      ...turningOff("no-debugger", "**/*.js", "debugger;"),
      findings: [{ rule: "no-debugger", severity: "warning", message: "src/old.js (1)" }],
    },
    {
      name: "an off of a rule of style for one directory",
      ...turningOff("func-style", "src/**", "function f() {}"),
      findings: [{ rule: "func-style" }],
    },
  ],
});

it("says how to narrow an exception to a file's code blocks, and that works", async () => {
  const config = (glob) => `import markdown from "@eslint/markdown";
export default [...markdown.configs.processor, ${BASE}, { files: ["${glob}"], rules: { "no-alert": "off" } }];`;
  const app = project(10, { ...CLEAN, "eslint.config.mjs": config("**/*.js"), "README.md": "```js\nalert(1);\n```\n" });
  expect((await app.json("prune")).findings).toMatchObject([
    { message: expect.stringContaining("`/**` after its name") },
  ]);
  app.write({ "eslint.config.mjs": config("README.md/**") });
  expect(await app.lint()).toEqual([]);
});
