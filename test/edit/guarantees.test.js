import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, vi } from "vitest";
import { CONFIG, changedFiles, testGuarantees } from "../support/guarantees.js";
import { flat, project } from "../support/project.js";

// test/upgrade/guarantees.slow.test.js runs the same tests on `upgrade --write`.

const LAYERS = flat([
  { rules: { yoda: 2, "no-var": 2 } },
  { rules: { yoda: 2, curly: 2 } },
  { files: ["old/**"], rules: { "no-var": 0 } },
]);

function create(header = "") {
  const app = project(10, {
    [CONFIG]: header + LAYERS,
    "old/a.js": "export const a = 1;\n",
    ".gitignore": "node_modules\n*.pid\n",
  });
  app.commitAll();
  return app;
}

/** A process that has ended stays in the table until its parent, or the container's first process, collects it. */
function isRunning(pid) {
  try {
    return !/^State:\s+Z/mu.test(fs.readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return false;
  }
}

describe.each(["check --fix", "-u --write --rule no-eval", "suggest --write --rule no-eval", "prune --fix"])(
  "%s",
  (command) => {
    const args = command.split(" ");
    const saveMeanwhile = (line) => ({ app: create(), more: ["--verify", `echo "${line.trim()}" >> ${CONFIG}`] });
    testGuarantees({ args, create, saveMeanwhile });

    it("goes on when --verify exits, and ends what that has left in the background", async () => {
      const app = create();
      const { code } = await app.run(...args, "--verify", "sleep 600 & echo $! >> server.pid");
      expect([code, changedFiles(app)]).toEqual([0, [` M ${CONFIG}`]]);
      const servers = app.read("server.pid").trim().split("\n");
      expect(servers).toHaveLength(2);
      await vi.waitFor(() => expect(servers.filter(isRunning)).toEqual([]));
    });
  },
);

describe("--output", () => {
  const files = {
    [CONFIG]: 'import rules from "./rules.mjs";\nexport default [{ rules }];\n',
    "rules.mjs": "export default { yoda: 2 };\n",
    "legacy.json": { extends: "./base.yml" },
    "base.yml": "rules: { curly: 2 }\n",
    "packages/a/package.json": { name: "a" },
  };

  it.each([
    ["-u", "rules.mjs"],
    ["-u", "link.txt"],
    ["check legacy.json", "base.yml"],
    ["snapshot", "packages/a/package.json"],
    ["-u --since rules.json", "rules.json"],
    ["diff rules.json", "rules.json"],
  ])("of %s does not replace %s", async (command, output) => {
    const app = project(9, files);
    fs.symlinkSync(CONFIG, path.join(app.dir, "link.txt"));
    await app.run("snapshot", "-o", "rules.json");
    const before = app.read(output);
    const { code, stderr } = await app.run(...command.split(" "), "-o", output);
    expect(stderr).toContain(`${output} is an input of this command`);
    expect([code, app.read(output)]).toEqual([2, before]);
  });

  it("does not replace a source file that the command has fixed", async () => {
    const text = "let a = 1;\nf(a);\n";
    const app = project(10, { [CONFIG]: LAYERS, "a.js": text });
    const { code } = await app.run("suggest", "--rule", "prefer-const", "--write", "--fix", "--force", "-o", "a.js");
    expect([code, app.read("a.js"), app.read(CONFIG)]).toEqual([2, text, LAYERS]);
  });

  it("replaces an earlier output", async () => {
    const app = project(9, { ...files, "rules.json": "{}" });
    expect((await app.run("snapshot", "-o", "rules.json")).code).toBe(0);
    expect(JSON.parse(app.read("rules.json")).version).toBe(2);
  });
});
