import { withStop } from "../../core/finding/index.js";
import { adviceForParser, BABEL_PARSER, COMPONENT_PARSERS, TYPESCRIPT_PARSER } from "../../core/knowledge/index.js";
import { isFile, truncateList, type Context } from "../../core/util/index.js";
import type { Unparsed, Untypable } from "./failure.js";

function cureOf({ cause, extension, message, parser, isFlat, isInParserOptions }: Unparsed): string {
  const files = `**/*${extension}`;
  const options = isFlat && !isInParserOptions ? "languageOptions" : "parserOptions";
  if (parser === BABEL_PARSER && ["typescript", "jsx", "proposal"].includes(cause))
    return "Add the preset or plugin for that syntax to the Babel config.";
  switch (cause) {
    case "setup":
      return adviceForParser(message);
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

export function describeUnparsed(failure: Unparsed, example: string): string {
  const { cause, extension, message, parser, setBy, replaced } = failure;
  const kind = `${extension || "Such"} files${cause === "inner-typescript" && COMPONENT_PARSERS.has(extension) ? ' with lang="ts"' : ""}`;
  const inPlaceOf = replaced === undefined ? "" : ` in place of ${replaced}`;
  const origin = setBy === undefined ? "ESLint's default" : `set by ${setBy}${inPlaceOf}`;
  return `ESLint cannot parse ${kind}, such as ${example}: ${withStop(message)} Their parser is ${parser}, ${origin}. ${cureOf(failure)}`;
}

export function describeUntypable(failure: Untypable, context: Context): string {
  const names = truncateList(failure.files.map(context.show));
  const files = failure.files.length > 3 ? `${failure.files.length} files (${names})` : names;
  const limit = "limit the layers that ask for types with `files`";
  switch (failure.fault) {
    case "outside": {
      const allow = failure.hasService ? " list them in `projectService.allowDefaultProject`," : "";
      return `ESLint cannot parse ${files}, which no tsconfig includes. Add them to a tsconfig's \`include\`,${allow} or ${limit}.`;
    }
    case "tsconfig": {
      const tsconfig = context.show(failure.tsconfig);
      const cause = isFile(failure.tsconfig)
        ? `TypeScript refuses ${tsconfig}: ${withStop(failure.error.replaceAll(`${context.cwd}/`, ""))} Correct it`
        : `${tsconfig} does not exist. Create it`;
      return `ESLint cannot parse ${files}, since ${cause}, or name another in \`parserOptions.project\`.`;
    }
    case "extension":
      return `ESLint cannot parse ${files}: TypeScript does not know the extension. Add it to \`parserOptions.extraFileExtensions\`, and the files to a tsconfig.`;
    case "allowed":
      return `ESLint cannot parse ${files}, which both a tsconfig and \`allowDefaultProject\` include. Take them out of \`allowDefaultProject\`.`;
    case "blocks":
      return `ESLint cannot parse the code blocks of ${files}, which no tsconfig can include. Turn types off for them, as typescript-eslint's \`disableTypeChecked\` does.`;
  }
}
