import { MANUAL, type FindingHelp } from "../../core/finding/index.js";
import { asHtml } from "../../core/output/index.js";
import type { ListName } from "../../core/rules/index.js";
import { helpFor } from "../../findings/index.js";
import type { OverviewResult } from "./index.js";

/** By finding code. The page is read without the package, so it carries the help for its findings. */
export type PageHelp = Record<string, FindingHelp & { manual: string }>;

export interface OverviewPageData {
  page: "overview";
  result: OverviewResult;
  lists: ListName[];
  help: PageHelp;
}

export function overviewAsHtml(result: OverviewResult, lists: ListName[]): string {
  const entries = Object.entries(helpFor(result.findings));
  const help = Object.fromEntries(entries.map(([code, text]) => [code, { ...text, manual: `${MANUAL}#${code}` }]));
  return asHtml("report", { page: "overview", result, lists, help } satisfies OverviewPageData);
}
