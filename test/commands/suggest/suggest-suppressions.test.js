import { describe, expect, it } from "vitest";
import { suggest } from "../../../dist/index.js";
import { flat, project } from "../../support/project.js";

const layered = (...layers) => ({ "eslint.config.mjs": flat([{ ignores: ["*.mjs"] }, ...layers]) });
const BULK = "eslint-suppressions.json";

describe("bulk suppressions", () => {
  const count = (number) => ({ count: number });

  it("are read from where the lint script says, and from nowhere else", async () => {
    const app = project(10, {
      "package.json": { scripts: { lint: "eslint . --suppressions-location lint/old.json" } },
      "a.js": "alert(1); debugger;\n",
      "lint/old.json": { "a.js": { "no-alert": count(1) } },
      [BULK]: { "a.js": { "no-debugger": count(1) } },
      ...layered({ rules: {} }),
    });
    const { adopted } = await suggest({ cwd: app.dir, rule: ["no-alert", "no-debugger"], write: true });
    expect(adopted).toEqual(["no-alert"]);
    expect(await app.lint("--suppressions-location", "lint/old.json")).toEqual([]);
  });

  it("are never left unused by a fix", async () => {
    const app = project(10, {
      "a.js": "export const a = 1;;\n",
      [BULK]: { "a.js": { "no-restricted-syntax": count(1) } },
      ...layered({ rules: { "no-restricted-syntax": [2, "EmptyStatement"] } }),
    });
    const options = { rule: ["no-extra-semi"], include: ["deprecated"], write: true, fix: true, force: true };
    const { adopted, skipped } = await suggest({ cwd: app.dir, ...options });
    expect([adopted, skipped[0].reason]).toEqual([[], expect.stringContaining("unused suppression")]);
    expect(await app.lint()).toEqual([]);
  });
});
