import { BABEL_PARSER, COMPONENT_PARSERS, cureForParser, TYPESCRIPT_PARSER } from "../../../knowledge/index.js";
import { withStop } from "../words.js";
import type { Unparsed } from "./obstacle.js";

function cureOf({ cause, extension, message, parser, isFlat }: Unparsed): string {
  const files = `**/*${extension}`;
  const options = isFlat ? "languageOptions" : "parserOptions";
  if (parser === BABEL_PARSER && ["typescript", "jsx", "proposal"].includes(cause))
    return "Add the preset or plugin for that syntax to the Babel config.";
  switch (cause) {
    case "setup":
      return cureForParser(message);
    case "no-script":
      return "They are no scripts. Give them a language, a parser or a processor of their own, or leave them out of the lint.";
    case "component":
      return `Set ${COMPONENT_PARSERS.get(extension) ?? "their own"} as the parser of ${files} in a later layer. A parser for their scripts goes into \`parserOptions.parser\`.`;
    case "inner-typescript":
      return `Set \`parserOptions.parser\` to ${TYPESCRIPT_PARSER} for ${files}.`;
    case "typescript":
      return `Set ${TYPESCRIPT_PARSER} as the parser of ${files}.`;
    case "jsx":
      return "Set `parserOptions.ecmaFeatures.jsx` for them.";
    case "module":
      return `Set \`${options}.sourceType\` to "module" for them${isFlat ? "" : ', and `ecmaVersion` to "latest"'}.`;
    case "script":
      return `It is no module. Set \`${options}.sourceType\` to "${isFlat ? "commonjs" : "script"}" for such files.`;
    case "version":
      return `Set \`${options}.ecmaVersion\` to "latest" for them.`;
    case "proposal":
      return `This ESLint does not know that syntax. Parse them with ${BABEL_PARSER} or ${TYPESCRIPT_PARSER}.`;
  }
}

export function describeUnparsed(obstacle: Unparsed, example: string): string {
  const { cause, extension, message, parser, setBy, replaced } = obstacle;
  const kind = `${extension || "Such"} files${cause === "inner-typescript" ? ' with lang="ts"' : ""}`;
  const inPlaceOf = replaced === undefined ? "" : ` in place of ${replaced}`;
  const origin = setBy === undefined ? "ESLint's default" : `set by ${setBy}${inPlaceOf}`;
  return `ESLint cannot parse ${kind}, such as ${example}: ${withStop(message)} Their parser is ${parser}, ${origin}. ${cureOf(obstacle)}`;
}
