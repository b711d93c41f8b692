import type { Node, ParseError } from "jsonc-parser";
import { loadLibrary } from "../../util/index.js";
import {
  addMember,
  createCollection,
  ParseFailure,
  UNKNOWN,
  type Expression,
  type SourceFile,
  type Span,
} from "./tree.js";

function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

function convert(node: Node | undefined, source: SourceFile): Expression {
  if (!node) return UNKNOWN;
  if (node.type !== "object" && node.type !== "array") return { kind: "literal", value: node.value, ...spanOf(node) };
  const collection = createCollection(node.type, source, spanOf(node));
  for (const child of node.children ?? []) {
    const [key, value] = child.type === "property" ? (child.children ?? []) : [undefined, child];
    addMember(collection, {
      ...spanOf(child),
      key: key && String(key.value),
      keySpan: spanOf(key ?? child),
      isSpread: false,
      value: convert(value, source),
    });
  }
  return collection;
}

/** Fills in the default export and the objects of a JSON file, which may have comments. */
export function parseJson(source: SourceFile): void {
  const { parseTree, printParseErrorCode } = loadLibrary("jsonc-parser");
  const errors: ParseError[] = [];
  // A space replaces the byte-order mark, so that the offsets stay the same.
  const root = parseTree(source.text.replace(/^\uFEFF/u, " "), errors);
  const [error] = errors;
  if (source.text.trim() === "") throw new ParseFailure("the file is empty", 0);
  if (error) {
    // Turns a code such as `CommaExpected` into "comma expected".
    const words = printParseErrorCode(error.error).replace(/(?<=.)[A-Z]/gu, " $&");
    throw new ParseFailure(words.toLowerCase(), error.offset);
  }
  source.exports.set("default", convert(root, source));
}
