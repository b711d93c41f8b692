import type { Document, Node } from "yaml";
import { cached, loadLibrary } from "../../util/index.js";
import {
  addMember,
  createCollection,
  ParseFailure,
  UNKNOWN,
  type Expression,
  type SourceFile,
  type Span,
} from "./tree.js";

function convertDocument(document: Document, source: SourceFile): Expression {
  const { isAlias, isMap, isNode, isScalar, isSeq } = loadLibrary("yaml");
  const converted = new Map<Node, Expression>();

  /** The parser's range for a block includes the blank lines and comments after it, so end at the block's last item. */
  function spanOf(node: unknown): Span {
    const [start = 0, end = 0] = (isNode(node) && node.range) || [];
    if (isMap(node) && !node.flow)
      return { start, end: spanOf(node.items.at(-1)?.value ?? node.items.at(-1)?.key).end };
    if (isSeq(node) && !node.flow) return { start, end: spanOf(node.items.at(-1)).end };
    return { start, end: start + source.text.slice(start, end).trimEnd().length };
  }

  function convert(node: unknown): Expression {
    if (isAlias(node)) return { kind: "variable", name: node.source, value: () => convert(node.resolve(document)) };
    if (isScalar(node)) return { kind: "literal", value: node.value, ...spanOf(node) };
    if (!isMap(node) && !isSeq(node)) return UNKNOWN;
    return cached(converted, node, () => {
      const collection = createCollection(isMap(node) ? "object" : "array", source, spanOf(node), !node.flow);
      const pairs = isMap(node) ? node.items : node.items.map((value) => ({ key: undefined, value }));
      for (const { key, value } of pairs) {
        const name = isScalar(key) ? String(key.value) : undefined;
        const keySpan = spanOf(key ?? value);
        const isSpread = name === "<<";
        addMember(collection, {
          start: keySpan.start,
          end: spanOf(value ?? key).end,
          key: isSpread ? undefined : name,
          keySpan,
          isSpread,
          value: convert(value),
        });
      }
      // A merge key (`<<`) never overrides the map's own keys, wherever it is written, so it is sorted first.
      collection.members.sort((a, b) => Number(b.isSpread) - Number(a.isSpread));
      return collection;
    });
  }
  return convert(document.contents);
}

/** Fills in the default export and the objects of a YAML file. `text` is its content, perhaps with comments blanked. */
export function parseYaml(source: SourceFile, text: string): void {
  const document = loadLibrary("yaml").parseDocument(text, { prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new ParseFailure(error.message, error.pos[0]);
  source.exports.set("default", convertDocument(document, source));
}
