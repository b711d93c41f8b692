import { describe, expect, it } from "vitest";
import { editRefusal, FindRulesError } from "../../../src/core/util/errors.ts";
import { serve } from "../../../src/core/util/threads.ts";

describe("the details of an error", () => {
  it("give a refused edit a message for the case that the rollback fails", () => {
    const error = editRefusal("a.js is uncommitted.", { advice: "Commit it." });
    expect(error.message).toBe("a.js is uncommitted. Nothing was changed. Commit it.");
    expect(error.details.ifRollbackFails).toBe("a.js is uncommitted. Commit it.");
  });

  it("are in a worker's reply, without the cause, which may not be cloneable", async () => {
    const error = new FindRulesError("Cannot load a.js.", { code: "cannot-load", file: "a.js", cause: () => {} });
    const reply = await serve({ name: "fail", run: () => Promise.reject(error) })();
    expect(structuredClone(reply)).toEqual({ failure: error.message, details: { code: "cannot-load", file: "a.js" } });
  });
});
