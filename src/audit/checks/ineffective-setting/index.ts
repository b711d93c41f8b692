import type { Traced } from "../../../config/index.js";
import type { Problem } from "../problem.js";
import { findEnvironmentsAsGlobals } from "./environments.js";
import { findInertRules } from "./inert-rules.js";
import { findSecondNames } from "./plugin-names.js";

export function findIneffectiveSettings(audited: readonly Traced[]): Problem[] {
  const configs = audited.map(({ config }) => config);
  return audited.flatMap((traced) => [
    ...findSecondNames(traced),
    ...findEnvironmentsAsGlobals(traced, configs),
    ...findInertRules(traced, configs),
  ]);
}
