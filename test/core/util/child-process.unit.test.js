import { describe, expect, it } from "vitest";
import { runSync, Subprocess } from "../../../src/core/util/child-process.ts";

describe("runSync", () => {
  it("reads more output than Node's default limit", () => {
    const { stdout } = runSync(process.execPath, ["-e", "process.stdout.write('x'.repeat(2e6))"], {});
    expect(stdout).toHaveLength(2e6);
  });
});

describe("Subprocess", () => {
  it("collects stdout alone, and together with stderr", async () => {
    const started = new Subprocess(process.execPath, ["-e", "console.log('é'); console.error('b')"], {});
    expect(await started.waitForExit()).toEqual({ code: 0, signal: null });
    expect(started.stdout).toBe("é\n");
    expect(started.output.split("\n").sort()).toEqual(["", "b", "é"]);
  });

  it("keeps only the end of the output, if asked to", async () => {
    const started = new Subprocess(process.execPath, ["-e", "process.stderr.write('abcdef')"], { keptCharacters: 2 });
    await started.waitForExit();
    expect(started.output).toBe("ef");
  });

  it("rejects if the program does not exist", async () => {
    await expect(new Subprocess("no-such-program", [], {}).waitForExit()).rejects.toMatchObject({ code: "ENOENT" });
  });

  it.each([true, false])("can be killed, with ownGroup: %s", async (ownGroup) => {
    const started = new Subprocess(process.execPath, ["-e", "setTimeout(() => {}, 60_000)"], { ownGroup });
    started.kill("SIGKILL");
    expect((await started.waitForExit()).signal).toBe("SIGKILL");
  });
});
