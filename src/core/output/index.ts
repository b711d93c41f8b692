export { perConfig, titleOf, type ConfigName } from "./config-titles.js";
export { asHtml } from "./html.js";
export { json } from "./json.js";
export { aligned, joinLines, painter, plain, STATUS_INKS, type Cell, type Look, type Paint } from "./look.js";
export { code, codes, finish, firstRows, link, section, table, text } from "./markdown.js";
export { editsAsPatch } from "./patch.js";
export { deprecationOf, globsText, placeText, valueText } from "./phrases.js";
export { webUrl } from "./url.js";
