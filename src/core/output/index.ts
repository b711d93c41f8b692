export { configTitleOf, perConfig, type TitledConfig } from "./config-titles.js";
export { joinGlobs } from "./globs.js";
export { asHtml } from "./html.js";
export {
  escapeMarkdown,
  inlineCode,
  inlineCodeList,
  link,
  markdownDocument,
  markdownSection,
  table,
  truncateTableRows,
} from "./markdown.js";
export { deprecationText, removalVersionText, globsText, locationText, valueText } from "./phrases.js";
export {
  alignColumns,
  editsAsPatch,
  escapeLine,
  formatJson,
  joinLines,
  painter,
  STATUS_COLORS,
  type Cell,
  type OutputOptions,
  type Paint,
} from "./terminal.js";
export { webUrl } from "./url.js";
export { fitsWidth, stackColumns, wrapText } from "./wrap.js";
