export { perConfig, titleOf, type ConfigName } from "./config-titles.js";
export { asHtml } from "./html.js";
export { code, codes, finish, firstRows, link, section, table, text } from "./markdown.js";
export { deprecationOf, globsText, placeText, valueText } from "./phrases.js";
export {
  aligned,
  editsAsPatch,
  joinLines,
  json,
  painter,
  plain,
  STATUS_INKS,
  type Cell,
  type OutputOptions,
  type Paint,
} from "./terminal.js";
export { webUrl } from "./url.js";
