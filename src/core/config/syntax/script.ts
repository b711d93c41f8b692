import type { Node, Program } from "@babel/types";
import { cached, getNested, loadLibrary, messageOf } from "../../util/index.js";
import { bindingsOf, bindingsOfStatement, childrenOf, isFunction, nameOfKey, type Binding } from "./bindings.js";
import {
  addMember,
  createCollection,
  ParseFailure,
  UNKNOWN,
  type Collection,
  type Expression,
  type Import,
  type SourceFile,
  type Span,
} from "./tree.js";

function spanOf({ start, end }: Node): Span {
  return { start: start ?? 0, end: end ?? 0 };
}

function parseProgram({ path, text }: SourceFile): Program {
  try {
    return loadLibrary("@babel/parser").parse(text, {
      sourceType: "unambiguous",
      allowReturnOutsideFunction: true,
      allowAwaitOutsideFunction: true,
      attachComment: false,
      plugins: /\.[cm]?ts$/u.test(path) ? ["typescript", "deprecatedImportAssert"] : ["deprecatedImportAssert"],
    }).program;
  } catch (error) {
    throw new ParseFailure(messageOf(error).replace(/ \(\d+:\d+\)$/u, ""), Number(getNested(error, "pos") ?? 0));
  }
}

/** Converts a script's expressions to the common tree. Nothing is run. */
class ScriptReader {
  readonly #parents = new Map<Node, Node>();
  readonly #bindings = new Map<Node, Map<string, Binding>>();
  readonly #converted = new Map<Node, Expression>();

  constructor(private readonly source: SourceFile) {}

  read(program: Program): void {
    // A breadth-first traversal: the loop also visits the nodes that it appends.
    const nodes: Node[] = [program];
    for (const node of nodes) {
      for (const child of childrenOf(node)) {
        this.#parents.set(child, node);
        nodes.push(child);
      }
    }
    for (const node of nodes) {
      if (["ObjectExpression", "CallExpression", "ImportDeclaration"].includes(node.type)) this.#convert(node);
    }
    for (const statement of program.body) this.#readExports(statement);
    this.source.objects.sort((a, b) => a.start - b.start);
  }

  #readExports(statement: Node): void {
    const { exports, text } = this.source;
    const setDefault = (node: Node): void => {
      exports.set("default", this.#convert(node));
      this.source.exportSpan = spanOf(node);
    };
    if (statement.type === "ExportDefaultDeclaration") setDefault(statement.declaration);
    else if (statement.type === "TSExportAssignment") setDefault(statement.expression);
    else if (statement.type === "ExportAllDeclaration") this.#addImport(statement.source.value, "import", true);
    else if (statement.type === "ExportNamedDeclaration") {
      for (const [name] of bindingsOfStatement(statement)) exports.set(name, this.#variable(name, statement));
      const object = statement.source && this.#addImport(statement.source.value, "import", true);
      for (const specifier of statement.specifiers) {
        const key = specifier.type === "ExportSpecifier" ? specifier.local.name : undefined;
        const value: Expression = object ? { kind: "member", object, key } : this.#variable(key ?? "", statement);
        exports.set(nameOfKey(specifier.exported, false) ?? "", value);
      }
    } else if (statement.type === "ExpressionStatement" && statement.expression.type === "AssignmentExpression") {
      // Matches `module.exports = …`, `module.exports.name = …` and `exports.name = …`.
      const { start, end } = spanOf(statement.expression.left);
      const match = /^(?:module\.exports|exports(?=\.))(?:\.(\w+))?$/u.exec(text.slice(start, end));
      if (match?.[1]) exports.set(match[1], this.#convert(statement.expression.right));
      else if (match) setDefault(statement.expression.right);
    }
  }

  #addImport(specifier: string, how: Import["how"], isStatic: boolean): Import {
    const imported: Import = { kind: "import", specifier, from: this.source.path, how, isStatic };
    this.source.imports.push(imported);
    return imported;
  }

  #variable(name: string, reference: Node): Expression {
    return { kind: "variable", name, value: () => this.#lookUp(name, reference) };
  }

  /** The initial value of a variable, from the nearest declaration in `node` or in one of its ancestors. */
  #lookUp(name: string, node: Node | undefined): Expression {
    if (!node) return UNKNOWN;
    const binding = cached(this.#bindings, node, () => bindingsOf(node)).get(name);
    if (!binding) return this.#lookUp(name, this.#parents.get(node));
    let value = this.#convert(binding.node);
    for (const key of binding.keys) value = { kind: "member", object: value, key };
    return value;
  }

  /** The values of the `return` statements in a function's body, except those of nested functions. */
  #returnsOf(body: Node): Expression[] {
    if (body.type === "ReturnStatement") return [this.#convert(body.argument)];
    return isFunction(body) ? [] : childrenOf(body).flatMap((child) => this.#returnsOf(child));
  }

  #isConditional(node: Node): boolean {
    const parent = this.#parents.get(node);
    if (!parent) return false;
    return /^(?:If|Switch|Conditional|Logical)/u.test(parent.type) || this.#isConditional(parent);
  }

  #convertItem(node: Node): { value: Expression; isSpread: boolean } {
    return {
      value: this.#convert(node.type === "SpreadElement" ? node.argument : node),
      isSpread: node.type === "SpreadElement",
    };
  }

  #convertCollection(kind: "object" | "array", span: Span, children: readonly (Node | null)[]): Collection {
    const collection = createCollection(kind, this.source, span);
    for (const child of children) {
      if (child === null) continue;
      const isKeyed = child.type === "ObjectProperty" || child.type === "ObjectMethod";
      addMember(collection, {
        ...spanOf(child),
        key: isKeyed ? nameOfKey(child.key, child.computed) : undefined,
        keySpan: spanOf(isKeyed ? child.key : child),
        ...this.#convertItem(child.type === "ObjectProperty" ? child.value : child),
      });
    }
    return collection;
  }

  #convertCall(node: Node, callee: Node, args: readonly Node[]): Expression {
    const [first] = args;
    const isRequire = callee.type === "Identifier" && callee.name === "require";
    if (first?.type === "StringLiteral" && (isRequire || callee.type === "Import")) {
      return this.#addImport(first.value, isRequire ? "require" : "import", false);
    }
    const span = { start: this.source.text.indexOf("(", spanOf(callee).end), end: spanOf(node).end };
    return { kind: "call", callee: this.#convert(callee), args: this.#convertCollection("array", span, args) };
  }

  #convert(node: Node | null | undefined): Expression {
    return node ? cached(this.#converted, node, () => this.#convertUncached(node)) : UNKNOWN;
  }

  #convertUncached(node: Node): Expression {
    if (isFunction(node)) {
      const { body } = node;
      const params = node.params
        .map((param) => (param.type === "AssignmentPattern" ? param.left : param))
        .map((param) => nameOfKey(param, false));
      return {
        kind: "function",
        params,
        returns: () => (body.type === "BlockStatement" ? this.#returnsOf(body) : [this.#convert(body)]),
      };
    }
    switch (node.type) {
      case "ObjectExpression":
        return Object.assign(this.#convertCollection("object", spanOf(node), node.properties), {
          isConditional: this.#isConditional(node),
        });
      case "ArrayExpression":
        return this.#convertCollection("array", spanOf(node), node.elements);
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return { kind: "literal", value: node.value, ...spanOf(node) };
      case "NullLiteral":
        return { kind: "literal", value: null, ...spanOf(node) };
      case "TemplateLiteral":
        return node.expressions.length === 0
          ? { kind: "literal", value: nameOfKey(node, true), ...spanOf(node) }
          : UNKNOWN;
      case "Identifier":
        return this.#variable(node.name, node);
      case "ImportDeclaration":
        return node.importKind === "type" ? UNKNOWN : this.#addImport(node.source.value, "import", true);
      case "MemberExpression":
      case "OptionalMemberExpression":
        return { kind: "member", object: this.#convert(node.object), key: nameOfKey(node.property, node.computed) };
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
        return this.#convertCall(node, node.callee, node.arguments);
      case "ConditionalExpression":
        return { kind: "choice", options: [this.#convert(node.consequent), this.#convert(node.alternate)] };
      case "LogicalExpression":
        return {
          kind: "choice",
          options: (node.operator === "&&" ? [node.right] : [node.left, node.right]).map((side) => this.#convert(side)),
        };
      case "AwaitExpression":
        return this.#convert(node.argument);
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSTypeAssertion":
        return this.#convert(node.expression);
      default:
        return UNKNOWN;
    }
  }
}

/** Fills in the exports, imports and objects of a JavaScript or TypeScript file. */
export function parseScript(source: SourceFile): void {
  new ScriptReader(source).read(parseProgram(source));
}
