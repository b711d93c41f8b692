import type { SchemaError } from "../../core/eslint/index.js";
import { didYouMean, isList, isRecord, plural, showValue, unique } from "../../core/util/index.js";

function short(value: unknown): string {
  const shown = showValue(value);
  return shown.length > 80 ? `${shown.slice(0, 77)}...` : shown;
}

function depthOf({ dataPath, keyword }: SchemaError): number {
  // An unknown property is a complaint about that property, not about the object.
  return (
    (dataPath.match(/[.[]/gu)?.length ?? 0) + (keyword === "additionalProperties" || keyword === "required" ? 0.5 : 0)
  );
}

/** Under `anyOf`, the validator complains once for each form. The form that got furthest is the one that was meant. */
function mostTelling(errors: readonly SchemaError[]): SchemaError[] {
  const specific = errors.filter(({ keyword }) => !["anyOf", "oneOf", "allOf"].includes(keyword));
  const pool = specific.length > 0 ? specific : errors;
  const rank = (error: SchemaError): number =>
    depthOf(error) * 100 + Number(/^\[(\d+)\]/u.exec(error.dataPath)?.[1] ?? 0) * 1000;
  const best = pool.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  return pool.filter((error) => error.dataPath === best.dataPath && depthOf(error) === depthOf(best));
}

function complaint(errors: readonly SchemaError[]): string {
  const first = errors.find(({ keyword }) => keyword !== "type" && keyword !== "enum") ?? errors[0];
  if (!first) return "";
  const { keyword, data, params, parentSchema, message } = first;
  if (keyword === "enum" || keyword === "type") {
    const choices = unique(errors.flatMap((error) => error.parentSchema?.enum ?? []).map(short));
    const types = unique(
      errors.filter((error) => !error.parentSchema?.enum).flatMap((error) => String(error.params.type).split(",")),
    );
    const kinds = types.map((type) => `${/^[aeiou]/u.test(type) ? "an" : "a"} ${type}`);
    return `${short(data)} is not ${[...(choices.length > 0 ? [`one of ${choices.join(", ")}`] : []), ...kinds].join(", or ")}.`;
  }
  if (keyword === "additionalProperties") {
    const name = String(params.additionalProperty);
    const properties = parentSchema?.properties;
    const known = isRecord(properties) ? Object.keys(properties) : [];
    return `${short(name)} is not an option.${didYouMean(name, known) || (known.length > 0 ? ` Options: ${known.join(", ")}.` : "")}`;
  }
  if (keyword === "required")
    return `${short(data)} lacks ${short(String(params.missingProperty).replace(/^\./u, ""))}.`;
  if (first.dataPath === "" && isList(data) && typeof params.limit === "number") {
    if (keyword === "minItems") return `it needs at least ${plural(params.limit, "option")}.`;
    const most = Math.max(...errors.map((error) => Number(error.params.limit ?? 0)));
    return `it takes ${most === 0 ? "no options" : `at most ${plural(most, "option")}`}, and has ${data.length}.`;
  }
  return `${short(data)} ${message}.`;
}

/** One sentence for what ESLint's validator says in many. */
export function describeSchemaErrors(errors: readonly SchemaError[]): string {
  const telling = mostTelling(errors);
  const member = telling[0]?.dataPath.replace(/^\[\d+\]\.?/u, "") ?? "";
  return (member === "" ? "" : `in ${member}, `) + complaint(telling);
}
