import { execSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { bin, flat, project } from "../../support/project.js";

const app = project(10, {
  "eslint.config.mjs": `import prettier from "eslint-config-prettier"; import tseslint from "typescript-eslint";
export default [prettier, { files: ["**/*.ts"], plugins: { ts: tseslint.plugin }, rules: { "ts/array-type": "warn" } },
  { rules: { eqeqeq: "error", "no-alert": "off", "no-new-object": "off" } }, { files: ["test/**"], rules: { "no-alert": "warn" } }];`,
});

describe("lists", () => {
  it("prints the old headings and bare ids, and exits 1 for -u and -d only", async () => {
    const { stdout, code } = await app.run("-ud", "--rule", "no-new-*");
    expect(stdout).toBe(
      "\nunused rules\n\nno-new-func\nno-new-native-nonconstructor\nno-new-wrappers\n\ndeprecated rules\n\nno-new-object\n",
    );
    expect(code).toBe(1);
    expect((await app.run("-u", "-n")).code).toBe(0);
    expect((await app.run("-d", "--no-error")).code).toBe(0);
    expect(await app.run("-cpa")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/current rules[^]*plugin rules[^]*all-available rules/u),
    });
    expect(await app.run("-u", "--rule", "eqeqeq")).toMatchObject({ code: 0, stdout: "" });
  });

  it("keeps deprecated rules out unless they are included", async () => {
    expect(await app.ids("-u")).not.toContain("no-sync");
    expect(await app.ids("-u", "-i", "deprecated")).toContain("no-sync");
    expect((await app.ids("-u", "--no-core")).every((id) => id.startsWith("ts/"))).toBe(true);
  });

  it("names replacements, versions and links with -v", async () => {
    expect((await app.run("-d", "--own", "-v")).stdout).toBe(
      "\ndeprecated rules\n1 rules found\n\nno-new-object  off  replaced by no-object-constructor; removed in ESLint 11.0.0  https://eslint.org/docs/latest/rules/no-new-object\n",
    );
  });

  it("gives the contract's JSON, with the strictest status", async () => {
    expect(await app.json("--rule", "no-alert")).toMatchObject({
      version: 1,
      code: 0,
      lists: {
        rules: [
          {
            id: "no-alert",
            plugin: null,
            status: "warn",
            deprecated: false,
            replacedBy: [],
            type: "suggestion",
            fixable: false,
            url: expect.stringMatching(/^https:/u),
          },
        ],
      },
    });
  });

  it("prints a table for each plugin when no list is asked for", async () => {
    expect(await app.run()).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/plugin.*total.*omitted.*off.*warn.*error.*deprecated[^]*eslint[^]*\bts\b/u),
    });
  });
});

describe("filters and formats", () => {
  it("combines filters", async () => {
    expect(await app.ids("--status", "warn,error")).toEqual(["eqeqeq", "no-alert", "ts/array-type"]);
    expect(await app.ids("--own", "--groups", "eslint", "--exclude", "no-{alert,x}")).toEqual([
      "eqeqeq",
      "no-new-object",
    ]);
    expect(await app.ids("-c", "--own", "--fixable", "--type", "suggestion")).toEqual(["eqeqeq", "ts/array-type"]);
    expect(await app.ids("--recommended", "--rule", "*no-unused-vars,*array-type")).toEqual([
      "no-unused-vars",
      "ts/no-unused-vars",
    ]);
  });

  it("refuses an unknown group or status with the nearest match", async () => {
    expect(await app.run("--group", "eslnt")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean "eslint"?'),
    });
    expect(await app.run("--status", "eror")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean "error"?'),
    });
  });

  it("has a format for each reader", async () => {
    const as = async (...args) => (await app.run("--status", "error", ...args)).stdout;
    expect(await as()).toBe("\nrules\n\neqeqeq  error\n");
    expect(await as("--docs")).toContain("https://eslint.org/docs/latest/rules/eqeqeq");
    expect(await as("--color")).toContain("\u001B[31meqeqeq");
    expect(await as("-f", "number")).toBe("1\n");
    expect(await as("-f", "table")).toMatch(/│ eqeqeq +│ error +│ suggestion/u);
    expect(await as("-f", "markdown")).toContain(
      "| [`eqeqeq`](https://eslint.org/docs/latest/rules/eqeqeq) | error | suggestion | yes |",
    );
    expect(await as("-f", "number", "-o", "out/count.txt")).toBe("");
    expect(app.read("out/count.txt")).toBe("1\n");
  });

  it("takes flags from package.json, below those of the command line", async () => {
    const stored = { exclude: ["no-*"], format: "github", lists: { current: true, "no-core": false } };
    const kept = project(10, {
      "eslint.config.mjs": flat([{ rules: { "no-var": 2, yoda: 2 } }]),
      "package.json": { "find-rules": stored },
    });
    expect((await kept.run()).stdout).toBe("\ncurrent rules\n\nyoda\n");
    expect((await kept.run("--exclude", "yoda")).stdout).toBe("\ncurrent rules\n\nno-var\n");
    kept.write({ "package.json": { "find-rules": { exlude: [] } } });
    expect(await kept.run()).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean "exclude"?') });
  });
});

describe("explain", () => {
  it("shows each setting and what wins", async () => {
    const { stdout } = await app.run("explain", "no-alert");
    expect(stdout).toMatch(/1\. off {2}for \*\*\/\*\n {5}set at eslint.config.mjs:3:31[^]*2\. warn {2}for test\/\*\*/u);
    expect(stdout).toMatch(/\*\*\/\*\.\{js,mjs,cjs,ts\} +off +from setting 1\n +test\/\*\* +warn +from setting 2/u);
    expect((await app.json("explain", "no-alert", "--file", "test/a.js")).effective).toMatchObject([
      { files: ["test/a.js"], value: ["warn"] },
    ]);
  });

  it("prints schemas, and the nearest match for a misspelt rule", async () => {
    expect(await app.json("explain", "curly", "--schema")).toMatchObject({
      defaults: ["all"],
      schema: { anyOf: expect.any(Array) },
    });
    expect(Object.keys(JSON.parse((await app.run("explain", "--schema", "eslint.config.mjs")).stdout).rules)).toEqual(
      expect.arrayContaining(["curly", "ts/array-type"]),
    );
    expect(await app.run("explain", "no-alret")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean "no-alert"?'),
    });
  });
});

describe("the process", () => {
  const shell = (command) => execSync(command, { cwd: app.dir, encoding: "utf8", shell: "bash", maxBuffer: 2 ** 28 });
  const cli = `"${process.execPath}" "${bin()}"`;

  it("sends large output whole through a slow pipe, and is quiet before head", () => {
    const output = shell(`${cli} explain --schema 2>/dev/null | (sleep 2; cat)`);
    expect(output.length).toBeGreaterThan(200_000);
    expect(JSON.parse(output).version).toBe(1);
    expect(shell(`set -o pipefail; { ${cli} explain --schema eslint.config.mjs | head -1; } 2>&1`)).toBe("{\n");
  });

  it("has help with examples for every command, and loads no ESLint for it", () => {
    app.write({
      "spy.cjs":
        'process.on("exit", () => console.error(Object.keys(require.cache).filter((file) => /node_modules.eslint\\b/u.test(file)).length));',
    });
    const spied = (...args) => app.exec(bin(), args, { env: { NODE_OPTIONS: "--require ./spy.cjs" } });
    for (const command of [[], ["explain"], ["diff"], ["snapshot"], ["check"], ["suggest"], ["prune"]]) {
      expect(spied(...command, "--help")).toMatchObject({
        code: 0,
        stderr: "0\n",
        stdout: expect.stringMatching(/Examples:\n +find-rules /u),
      });
    }
    expect(spied("--version")).toMatchObject({ stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/u), stderr: "0\n" });
    expect(spied("-c").stderr).toMatch(/^[1-9]\d+$/mu);
  });

  it("completes commands, flags and values in bash", () => {
    const complete = (...words) =>
      shell(`find-rules() { ${cli} "$@"; }; eval "$(SHELL=bash find-rules completion)"
        COMP_WORDS=(find-rules ${words.map((word) => `"${word}"`).join(" ")}); COMP_CWORD=${words.length}
        _find-rules_yargs_completions; echo "\${COMPREPLY[@]}"`).trim();
    expect(complete("s")).toBe("snapshot suggest");
    expect(complete("check", "--max")).toBe("--max-warnings");
    expect(complete("check", "--format", "s")).toBe("stylish sarif");
  });
});
