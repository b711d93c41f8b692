import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { checkExample, examples, isSlow, PAGES, read } from "./support/manual.js";
import { ROOT } from "./support/project.js";

it("finds every console block to be an example that it can run", () => {
  expect(examples).toHaveLength(PAGES.flatMap((page) => read(page).match(/^```console$/gmu) ?? []).length);
});

it.each(examples.filter((example) => !isSlow(example)))("$page: find-rules $command", checkExample);

it("links only to pages and headings that exist", () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)$/gmu)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...PAGES, "CONTRIBUTING.md"].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/gu)]
      .filter(([, file, anchor]) => {
        const target = file === "" ? page : path.join(path.dirname(page), file);
        return !fs.existsSync(path.join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
