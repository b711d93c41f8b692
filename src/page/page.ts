// The entry point of the HTML report's script. It runs in the browser, and renders the JSON that `asHtml` embeds.
import type { DiffPageData } from "../commands/diff/command.js";
import type { OverviewPageData } from "../commands/overview/report.js";
import { renderDiffPage } from "./diff.js";
import { h } from "./dom.js";
import { renderOverviewPage } from "./overview.js";

function themeButton(): HTMLElement {
  const button = h("button", { type: "button", class: "theme", "aria-label": "Theme" }, "◐", h("span", {}, " Theme"));
  button.addEventListener("click", () => {
    const { style } = document.documentElement;
    const isDark =
      style.colorScheme === "" ? matchMedia("(prefers-color-scheme: dark)").matches : style.colorScheme === "dark";
    style.colorScheme = isDark ? "light" : "dark";
  });
  return button;
}

const data = JSON.parse(document.getElementById("data")?.textContent ?? "") as OverviewPageData | DiffPageData;
const links =
  data.page === "overview"
    ? ["Coverage", "Findings", "Files", "Rules"].map((name) => h("a", { href: `#${name.toLowerCase()}` }, name))
    : [];
document.body.append(
  h(
    "header",
    {},
    h("b", { class: "brand" }, "find-rules"),
    h("nav", { "aria-label": "Sections" }, ...links),
    themeButton(),
  ),
  h(
    "main",
    {},
    ...(data.page === "diff" ? renderDiffPage(data.result) : renderOverviewPage(data.result, data.lists, data.help)),
  ),
);

// The "/" key moves the focus to the search box, unless the reader is typing in a text field.
document.addEventListener("keydown", (event) => {
  const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
  if (event.key !== "/" || isTyping) return;
  event.preventDefault();
  document.querySelector<HTMLElement>("input[type=search]")?.focus();
});
