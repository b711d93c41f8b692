// Helpers for Babel's syntax tree, mainly to find where the value of a variable is written.
import type { Node } from "@babel/types";
import { isRecord } from "../../util/index.js";

export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((child): child is Node => isRecord(child) && typeof child.type === "string");
}

export function isFunction(node: Node): node is Extract<Node, { params: unknown; body: Node }> {
  return "params" in node && "body" in node;
}

/** The name of a property key, or `undefined` if it is not known without running code. */
export function nameOfKey(key: Node, computed: boolean): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  if (key.type === "TemplateLiteral" && key.expressions.length === 0) return key.quasis[0]?.value.cooked ?? undefined;
  return key.type === "StringLiteral" || key.type === "NumericLiteral" ? String(key.value) : undefined;
}

/**
 * Where a variable's value is written. For `const { a: { b } } = c`, the binding of `b` has the node `c` and the keys
 * `["a", "b"]`. A missing `node` or an `undefined` key means that the value cannot be known.
 */
export interface Binding {
  node?: Node;
  keys: (string | undefined)[];
}

function* bindingsOfPattern(pattern: Node, binding: Binding): Generator<[string, Binding]> {
  if (pattern.type === "Identifier") yield [pattern.name, binding];
  else if (pattern.type === "ObjectPattern") {
    for (const property of pattern.properties) {
      const key = property.type === "ObjectProperty" ? nameOfKey(property.key, property.computed) : undefined;
      const target = property.type === "ObjectProperty" ? property.value : property.argument;
      yield* bindingsOfPattern(target, { ...binding, keys: [...binding.keys, key] });
    }
  } else if (pattern.type === "AssignmentPattern") yield* bindingsOfPattern(pattern.left, { keys: [] });
  else if (pattern.type === "ArrayPattern" || pattern.type === "RestElement") {
    for (const child of childrenOf(pattern))
      yield* bindingsOfPattern(child, { ...binding, keys: [...binding.keys, undefined] });
  }
}

export function* bindingsOfStatement(statement: Node): Generator<[string, Binding]> {
  if (statement.type === "VariableDeclaration") {
    for (const { id, init } of statement.declarations)
      yield* bindingsOfPattern(id, { node: init ?? undefined, keys: [] });
  } else if (statement.type === "FunctionDeclaration" && statement.id) {
    yield [statement.id.name, { node: statement, keys: [] }];
  } else if (statement.type === "ImportDeclaration") {
    for (const specifier of statement.specifiers) {
      const key = specifier.type === "ImportSpecifier" ? nameOfKey(specifier.imported, false) : "default";
      yield [
        specifier.local.name,
        { node: statement, keys: specifier.type === "ImportNamespaceSpecifier" ? [] : [key] },
      ];
    }
  } else if (statement.type === "ExportNamedDeclaration" && statement.declaration) {
    yield* bindingsOfStatement(statement.declaration);
  }
}

/** The variables that a node declares for the code inside it. */
export function bindingsOf(node: Node): Map<string, Binding> {
  if (isFunction(node)) return new Map(node.params.flatMap((param) => [...bindingsOfPattern(param, { keys: [] })]));
  const declares = /^(?:Program|BlockStatement|For\w*Statement|SwitchCase)$/u.test(node.type);
  return new Map(declares ? childrenOf(node).flatMap((statement) => [...bindingsOfStatement(statement)]) : []);
}
