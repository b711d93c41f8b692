import { expect, it } from "vitest";
import { baseConfig, HAND_OVER, runningOxlint, withOxlint } from "../../support/oxlint.js";

it("has no finding on a sound hand-over, and no edit touches it", async () => {
  const app = withOxlint({
    "package.json": { type: "module", scripts: { lint: "oxlint --fix --deny-warnings -f unix . && eslint ." } },
    ".oxlintrc.json": { overrides: [{ files: ["src/**"], rules: { "max-params": ["error", { max: 1 }] } }] },
    "base.config.js": baseConfig({ "no-debugger": 2, "max-params": [2, 1] }),
    "eslint.config.js": HAND_OVER.replace(")];", '), { rules: { "no-debugger": 0 } }];'),
    "src/a.js": "debugger;\n",
  });
  expect(await app.json("check", "--fix")).toMatchObject({ findings: [], edits: [] });
  expect(await app.json("prune", "--fix")).toMatchObject({ findings: [], edits: [] });
  expect(app.read("src/a.js")).toBe("debugger;\n");
});

it("passes on no flag that writes", async () => {
  const app = runningOxlint({ a: "oxlint --suppress-all --threads 1", b: "oxlint --fix-dangerously -f=unix -- ." });
  const status = () => String(app.git("status", "--porcelain").stdout);
  const before = status();
  expect(await app.json("check")).toMatchObject({ findings: [], stderr: expect.not.stringContaining("oxlint") });
  await app.run("diff", "base.config.js", ".oxlintrc.json", "--impact");
  expect([status(), app.read("packages/a/a.js")]).toEqual([before, "debugger;\n"]);
});
