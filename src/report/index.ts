export { findingsAsGithub } from "./github.js";
export { asHtml } from "./html/html.js";
export { json, snapshotJson } from "./json.js";
export { listsAsList } from "./list.js";
export { painter, plain, type Look } from "./look.js";
export {
  diffAsMarkdown,
  explainAsMarkdown,
  findingsAsMarkdown,
  listsAsMarkdown,
  suggestAsMarkdown,
} from "./markdown.js";
export { listsAsNumbers } from "./number.js";
export { placeText } from "./phrases.js";
export { findingsAsSarif } from "./sarif.js";
export { findingsAsStylish } from "./stylish.js";
export { listsAsTable } from "./table.js";
export { diffAsText } from "./terminal/diff.js";
export { explainAsText } from "./terminal/explain.js";
export { editsAsPatch } from "./terminal/patch.js";
export { ruleDiffAsText } from "./terminal/rule-diff.js";
export { suggestAsText } from "./terminal/suggest.js";
