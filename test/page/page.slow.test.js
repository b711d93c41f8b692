import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { HOSTILE_CONFIG } from "../support/hostile.js";
import { flat, project, ROOT } from "../support/project.js";

const executablePath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .map((directory) => path.join(directory, "chromium"))
  .find((file) => fs.existsSync(file));
if (!executablePath) process.stderr.write("The HTML report's tests are skipped: there is no chromium on PATH.\n");

describe.skipIf(!executablePath)("the HTML report", () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"],
    });
  });
  afterAll(() => browser?.close());

  /** `trouble` gathers errors, dialogs and requests for anything but the page. */
  async function open(app, args, options = {}) {
    const { code, stderr } = await app.run(...args, "--format", "html", "--output", "report.html");
    expect(code, stderr).toBeLessThan(2);
    const [page, url, trouble] = [
      await browser.newPage(options),
      pathToFileURL(path.join(app.dir, "report.html")).href,
      [],
    ];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => trouble.push(message.text()));
    page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => request.url() === url || trouble.push(request.url()));
    await page.goto(url);
    return { page, trouble, ids: () => page.locator(".rule .title code").allTextContents() };
  }
  const example = project(10, {
    "eslint.config.mjs": fs.readFileSync(path.join(ROOT, "fixtures/example/eslint.config.js"), "utf8"),
    "src/a.ts": "",
    "test/a.js": "",
    "notes.txt": "",
  });

  it("shows coverage, findings and the matrix, and filters it", async () => {
    const { page, trouble, ids } = await open(example, []);
    expect(await page.locator(".coverage code").allTextContents()).toEqual(["eslint", "@typescript-eslint"]);
    expect(await page.locator(".findings li").count()).toBe((await example.json("check")).findings.length);
    await page.getByRole("checkbox", { name: "own" }).check();
    expect((await ids()).sort()).toEqual(await example.ids("--own"));
    await page.getByRole("checkbox", { name: "warn" }).check();
    expect(await ids()).toEqual(["no-console"]);
    expect(await page.locator(".cell").allTextContents()).toEqual(["▲ warn", "▲", "○ off", "○ off"]);
    expect(trouble).toEqual([]);
  });

  it("opens on the list that was asked for, and works by keyboard", async () => {
    const { page, ids } = await open(example, ["-d"]);
    expect((await ids()).sort()).toEqual(await example.ids("-d"));
    await page.getByLabel("List").selectOption("rules");
    await page.locator("h1").click();
    await page.keyboard.type("/eqeqeq");
    expect(await ids()).toEqual(["eqeqeq"]);
    for (
      let presses = 0;
      presses < 20 && !(await page.evaluate(() => document.activeElement.hasAttribute("aria-expanded")));
      presses++
    )
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await page.locator(".details").textContent()).toMatch(
      /"smart".*eslint\.config\.mjs:10.*house style.*with the options of 1/u,
    );
  });

  it("leads with the rules that differ, under short names, and gives any other one cell", async () => {
    const { page, ids } = await open(example, []);
    const names = ["Rule", "other files", "*.ts", "tests", "*.ts + tests"];
    expect(await page.getByRole("columnheader").allTextContents()).toEqual(names);
    expect(await page.locator(".group").first().textContent()).toMatch(/^Differ/u);
    expect((await ids()).indexOf("no-console")).toBeLessThan((await ids()).indexOf("for-direction"));
    const cellsOf = async (rule) => {
      await page.getByLabel("Search rules").fill(rule);
      return page.locator(".cell").allTextContents();
    };
    expect(await cellsOf("no-debugger")).toEqual(["● erroreverywhere"]);
    expect(await cellsOf("no-explicit-any")).toEqual(["● erroronly in *.ts"]);
  });

  it("gives a column to each layer, not to each combination, and marks other options", async () => {
    const layers = ["a", "b", "c", "d"].map((name, at) => ({
      name: `house/${name}/rules`,
      files: [`**/${name}/**`],
      rules: { "max-depth": [2, at] },
    }));
    const { page } = await open(
      project(10, { "eslint.config.mjs": flat([{ rules: { "max-depth": [2, 0] } }, ...layers]) }),
      ["-c"],
    );
    expect(await page.getByRole("columnheader").allTextContents()).toEqual(["Rule", "other files", "a", "b", "c", "d"]);
    expect(await page.locator(".cell").allTextContents()).toEqual(["● error", "●", "● opts", "● opts", "● opts"]);
    expect(await page.locator("#rules").textContent()).toContain("in 11 more ways");
  });

  it("shows a file's rules as ESLint has them, or why it is not linted", async () => {
    const { page, trouble } = await open(example, ["-c"]);
    const pick = async (typed) => {
      await page.getByLabel("File", { exact: true }).clear();
      await page.keyboard.type(`${typed}\n`);
      return page.locator(".explanation").textContent();
    };
    expect(await pick("src/a.ts")).toMatch(/is linted: "\*\*\/\*\.ts".*@typescript-eslint\/parser.*house style/u);
    await pick("test/a.js");
    const shown = await page
      .locator(".rule")
      .evaluateAll((rows) =>
        rows.map((row) => [".title code", ".badge"].map((part) => row.querySelector(part).textContent)),
      );
    const { rules } = await example.eslint("flat").calculateConfigForFile("test/a.js");
    const expected = Object.entries(rules).map(([id, [level]]) => [id, ["○ off", "▲ warn", "● error"][level]]);
    expect(shown.sort()).toEqual(expected.sort());
    expect(await page.locator(".rule", { hasText: "eqeqeq" }).locator(".cell").textContent()).toBe(
      '▲ warnfrom tests"smart"',
    );
    expect(await pick("notes")).toContain("notes.txt is not linted: no layer's files names it");
    expect(trouble).toEqual([]);
  });

  it("grows by little more than its name for each file", async () => {
    const app = project(10, { "eslint.config.mjs": flat([{}]), "src/deep/a.js": "" });
    const size = async () => (await app.run("--no-core", "--format", "html")).stdout.length;
    const before = await size();
    app.write(Object.fromEntries(Array.from({ length: 500 }, (_, at) => [`src/deep/file-${at}.js`, ""])));
    expect(((await size()) - before) / 500).toBeLessThan('"file-100.js",'.length + 1);
  });

  it("folds repeats, and links a finding to its rule and to its cure", async () => {
    const app = project(10, { "eslint.config.mjs": flat([{ rules: { semi: 2, quotes: 2, indent: 2 } }]) });
    const { page, ids } = await open(app, ["-u"]);
    expect(await page.locator(".findings summary").allTextContents()).toEqual([
      expect.stringMatching(/^3 layout rules/u),
    ]);
    await page.locator(".findings summary").press("Enter");
    await page.locator(".findings").getByRole("button", { name: "semi" }).press("Enter");
    expect(await ids()).toEqual(["semi"]);
    expect(await page.evaluate(() => document.activeElement.getAttribute("aria-expanded"))).toBe("true");
    await page.locator(".findings a").last().press("Enter");
    expect(await page.locator(":target").textContent()).toMatch(/successor.*findings\.md#deprecated/u);
  });

  it("follows the colour scheme, and fits a narrow window", async () => {
    const { page } = await open(example, [], { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    const brightness = () =>
      page.evaluate(() => Number(/\d+/u.exec(getComputedStyle(document.body).backgroundColor)[0]));
    expect(await brightness()).toBeLessThan(50);
    await page.getByRole("button", { name: "Theme" }).click();
    expect(await brightness()).toBeGreaterThan(200);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  it("holds 2,000 rules", async () => {
    const config =
      "export default [{ plugins: { big: { rules: Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`r${at}`, { create: () => ({}) }])) } } }];";
    const { page, ids } = await open(project(10, { "eslint.config.mjs": config }), ["--no-core"]);
    await page.locator(".rule").nth(1999).waitFor({ state: "attached" });
    await page.getByLabel("Search rules").fill("r1999");
    expect(await ids()).toEqual(["big/r1999"]);
  });

  it("keeps hostile text as text, on both pages", async () => {
    const app = project(10, { "eslint.config.mjs": HOSTILE_CONFIG, "empty.mjs": flat([{}]), "<img src=x>.js": "" });
    for (const args of [["--no-core"], ["diff", "empty.mjs", "eslint.config.mjs"]]) {
      const { page, trouble } = await open(app, args);
      for (const button of await page.locator(".matches button").all()) await button.click();
      for (const button of await page.locator(".line button").all()) await button.click();
      expect(await page.locator("main").textContent()).toContain("evil/</script><img src=x onerror=alert(1)>");
      expect([await page.locator("main img, main a:not([href^='#about-'])").count(), trouble]).toEqual([0, []]);
    }
  });

  it("has a page for diff", async () => {
    const app = project(10, {
      "a.mjs": flat([{ rules: { curly: 2, yoda: 1 } }]),
      "b.mjs": flat([{ rules: { curly: 1, radix: 2 } }]),
    });
    const { page } = await open(app, ["diff", "a.mjs", "b.mjs"]);
    expect(await page.locator("h2").allTextContents()).toEqual(["Added (1)", "Removed (1)", "Severity changed (1)"]);
    await page.getByLabel("Search rules").fill("curly");
    expect(await page.locator(".changes li").allTextContents()).toEqual(["curly● error→▲ warn**/*"]);
  });
});
