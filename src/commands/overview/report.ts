import { MANUAL, type FindingHelp } from "../../core/finding/index.js";
import { asHtml } from "../../core/output/index.js";
import type { ListName } from "../../core/rules/index.js";
import { helpFor } from "../../findings/index.js";
import type { OverviewResult } from "./index.js";

/** The help for each finding code. The report embeds it, because its reader may not have find-rules installed. */
export type PageHelp = Record<string, FindingHelp & { manual: string }>;

/** The JSON that is embedded in the report, and that src/page renders. */
export interface OverviewPageData {
  page: "overview";
  result: OverviewResult;
  /** The lists that the command line asked for. If there is exactly one, the table of rules starts with that filter. */
  lists: ListName[];
  help: PageHelp;
}

export function overviewAsHtml(result: OverviewResult, lists: ListName[]): string {
  const entries = Object.entries(helpFor(result.findings));
  const help = Object.fromEntries(entries.map(([code, text]) => [code, { ...text, manual: `${MANUAL}#${code}` }]));
  return asHtml("report", { page: "overview", result, lists, help } satisfies OverviewPageData);
}
