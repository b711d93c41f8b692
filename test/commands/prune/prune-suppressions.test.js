import { describe, expect, it } from "vitest";
import { prune } from "../../../dist/index.js";
import { flat, project } from "../../support/project.js";

const layered = (...layers) => ({ "eslint.config.mjs": flat([{ ignores: ["*.mjs"] }, ...layers]) });

const BULK = "eslint-suppressions.json";

describe("bulk suppressions", () => {
  it("that cannot be read are an error that names the file", async () => {
    const app = project(10, { "a.js": "", [BULK]: "{", ...layered({ rules: {} }) });
    await expect(prune({ cwd: app.dir })).rejects.toThrow(`Cannot read ${BULK}`);
  });
});
