import { packageOfExtends } from "../../eslint/index.js";
import { layerFunction } from "../../knowledge/index.js";
import { isList, isPathSpecifier, isRecord, isText } from "../../util/index.js";
import { isKept } from "../syntax/comments.js";
import { UNKNOWN, type Collection, type Expression, type Member } from "../syntax/tree.js";
import { calleeName, type Call, type Evaluator, type Known } from "./evaluator.js";
import { extendedRules } from "./extended.js";

interface Circumstances {
  /** It is in the config exactly once, as written. */
  certain: boolean;
  /** `extends` or a mapping function may have changed its name and files. */
  reshaped: boolean;
  /** One literal that makes a layer for each item of a list. */
  repeated: boolean;
  /** It is in the config only under a condition. */
  conditional?: boolean;
  /** A `find-rules-keep` comment protects it. */
  kept?: boolean;
  /** The innermost item of a list that brings it in. */
  entry?: Member;
  /** The package whose function it is passed to. */
  package: string | null;
}

/** A flat config as it is written, one step for each layer or unknown run of layers. */
export type Step = Circumstances &
  (
    | { kind: "literal"; object: Collection }
    | { kind: "external"; layer: unknown }
    /** Rules that FlatCompat loads afresh, so that only their content tells them. */
    | { kind: "extended"; rules: Record<string, unknown> }
    | { kind: "gap" }
  );

export const UNPLACED: Circumstances = { certain: false, reshaped: true, repeated: false, package: null };

function takesLayers(call: Call, evaluator: Evaluator): { asGiven: boolean } | undefined {
  return layerFunction(evaluator.packageBehind(call), calleeName(call).replace(/^\./u, ""));
}

function stepsOfItems({ members }: Collection, evaluator: Evaluator, at: Circumstances): Step[] {
  return members.flatMap((member) =>
    stepsOf(member.value, evaluator, { ...at, entry: member, ...(isKept(member) && { kept: true }) }),
  );
}

function stepsOfCall(call: Call, evaluator: Evaluator, at: Circumstances): Step[] {
  const name = calleeName(call);
  const owner = evaluator.packageBehind(call);
  const receiver = call.callee.kind === "member" ? call.callee.object : UNKNOWN;
  const args = (circumstances: Circumstances): Step[] => stepsOfItems(call.args, evaluator, circumstances);
  const unsure = { ...at, certain: false };

  if (name === "globalIgnores") return [];
  if (takesLayers(call, evaluator)?.asGiven) return args(at);
  if (owner === "@eslint/compat" && name.endsWith("fixupConfigRules")) return args({ ...at, reshaped: true });
  if (name === ".concat") return [...stepsOf(receiver, evaluator, at), ...args(at)];
  if ([".filter", ".flat", ".slice"].includes(name))
    return stepsOf(receiver, evaluator, name === ".flat" ? at : unsure);
  if (name === ".map" || name === ".flatMap") {
    const mapped = { ...unsure, reshaped: true };
    return [...stepsOf(receiver, evaluator, mapped), ...args({ ...mapped, repeated: true, package: owner })];
  }
  if (owner === "@eslint/eslintrc") return stepsOfCompat(call, evaluator, { ...unsure, reshaped: true });
  const inside = { ...unsure, reshaped: true, package: owner };
  const chained = evaluator.resolve(receiver).kind === "call" ? stepsOf(receiver, evaluator, inside) : [];
  return [{ ...inside, kind: "gap" }, ...chained, ...args(inside)];
}

/** `compat.extends("airbnb")` brings layers of the config that it names, not of the package that translates them. */
function stepsOfCompat(call: Call, evaluator: Evaluator, at: Circumstances): Step[] {
  if (calleeName(call) === ".plugins") return [];
  const extended = (data: unknown, owner: string | null): Step[] =>
    extendedRules(data, owner, call.args.source.path).map((found) => ({ ...at, ...found, kind: "extended" }));
  const stepsOfNames = (known: Known): Step[] =>
    [evaluator.staticValue(known)]
      .flat()
      .filter(isText)
      .flatMap((name): Step[] => [
        { ...at, kind: "gap", package: isPathSpecifier(name) ? null : packageOfExtends(name) },
        ...extended({ extends: name }, null),
      ]);
  const stepsOfConfig = (known: Known): Step[] =>
    evaluator.bounded<Step[]>([], () => {
      if (known.kind === "external" && isRecord(known.value))
        return [{ ...at, kind: "gap", package: known.package }, ...extended(known.value, known.package)];
      if (known.kind !== "object") return stepsOfNames(known);
      const overrides = evaluator.member(known, "overrides");
      const items =
        overrides.kind === "array" ? overrides.members.map(({ value }) => evaluator.resolve(value)) : [overrides];
      return [
        ...stepsOfNames(evaluator.member(known, "extends")),
        { ...at, kind: "literal", object: known },
        ...items.flatMap((item) => (item.kind === "object" ? stepsOfConfig(item) : stepsOf(item, evaluator, at))),
      ];
    });
  return call.args.members.flatMap(({ value }) => stepsOfConfig(evaluator.resolve(value)));
}

function stepsOfLiteral(object: Collection, evaluator: Evaluator, at: Circumstances): Step[] {
  const extended = evaluator.member(object, "extends");
  const bases = extended.kind === "opaque" ? [] : stepsOf(extended, evaluator, { ...at, reshaped: true });
  // `extends: ["js/recommended"]` names a config of one of the layer's plugins.
  const named = evaluator.leadingItems(extended).flatMap((item): Step[] => {
    if (item.kind !== "literal" || !isText(item.value)) return [];
    const plugin = evaluator.member(
      evaluator.member(object, "plugins"),
      /^(?:@[^/]+\/(?=.*\/))?[^/]+/u.exec(item.value)?.[0],
    );
    return [{ ...at, kind: "gap", package: evaluator.packageBehind(plugin) }];
  });
  return [...named, ...bases, { ...at, kind: "literal", object }];
}

export function stepsOf(
  expression: Expression | Known,
  evaluator: Evaluator,
  at: Circumstances = { certain: true, reshaped: false, repeated: false, package: null },
): Step[] {
  return evaluator.bounded<Step[]>([], () => {
    const known = evaluator.resolve(expression);
    switch (known.kind) {
      case "array":
        return stepsOfItems(known, evaluator, at);
      case "object":
        return stepsOfLiteral(known, evaluator, at);
      case "call":
        return stepsOfCall(known, evaluator, at);
      case "function":
        return stepsOf(evaluator.resultOf(known), evaluator, at);
      case "choice":
        return known.options.flatMap((option) =>
          stepsOf(option, evaluator, { ...at, certain: false, conditional: true }),
        );
      case "external":
        return (isList(known.value) ? known.value.flat(Infinity) : [known.value]).map((layer) => ({
          ...at,
          kind: "external",
          layer,
          package: known.package,
        }));
      case "literal":
        return [];
      case "module":
      case "opaque":
        return [{ ...at, kind: "gap", package: evaluator.packageBehind(known) }];
    }
  });
}

/** The array or argument list to which a new last layer can be added. */
export function listOfLayers(known: Known, evaluator: Evaluator): Collection | undefined {
  if (known.kind === "array") return known;
  if (known.kind === "function")
    return evaluator.bounded(undefined, () => listOfLayers(evaluator.resultOf(known), evaluator));
  if (known.kind !== "call" || !takesLayers(known, evaluator)) return undefined;
  const [only, ...more] = known.args.members;
  const inner = only && more.length === 0 ? evaluator.resolve(only.value) : undefined;
  return inner?.kind === "array" ? inner : known.args;
}
