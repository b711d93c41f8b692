// Chooses the overlaps of layers that need samples. Trying all overlaps would take exponential time, so the sampler is
// asked only about the layers of one rule at a time, and only if that rule can differ between the sides.
import type { Sample, Sampler } from "../../../core/config/index.js";
import type { Selector } from "../../../core/eslint/index.js";
import { cached, unique } from "../../../core/util/index.js";
import type { SnapshotConfig } from "../../snapshot/snapshot.js";
import type { SideGlobs } from "./globs.js";

export interface SampledPaths {
  samples: Sample[];
  /** The rules whose layers overlap in too many ways to sample them all. `null` stands for the setup. */
  incomplete: (string | null)[];
}

interface SubjectSampling {
  /** A rule's id, or `null` for the setup. */
  subject: string | null;
  samples: readonly Sample[];
  isIncomplete: boolean;
}

interface IndexedSide {
  stored: SnapshotConfig;
  layersByRule: Map<string, SideGlobs["layers"]>;
}

function indexByRule({ stored, layers }: SideGlobs): IndexedSide {
  const layersByRule: IndexedSide["layersByRule"] = new Map();
  for (const layer of layers) {
    for (const rule of Object.keys(layer.rules)) cached(layersByRule, rule, () => []).push(layer);
  }
  return { stored, layersByRule };
}

/** Returns `undefined` if both sides have the same settings, globs, defaults and ESLint version for the rule. */
function sampleRule(rule: string, sides: readonly IndexedSide[], sampler: Sampler): SubjectSampling | undefined {
  const layersBySide = sides.map(({ layersByRule }) => layersByRule.get(rule) ?? []);
  const [oldSettings, newSettings] = layersBySide.map((layers) =>
    JSON.stringify(layers.map(({ selector, rules }) => [selector.clauses, rules[rule]])),
  );
  const hasSameSettings = oldSettings === newSettings;
  const defaults = unique(sides.map(({ stored }) => JSON.stringify([stored.eslint, stored.rules[rule]?.defaults])));
  if (hasSameSettings && defaults.length === 1) return undefined;

  const layers = layersBySide.flat();
  const { samples, coverage } = sampler.sampleOverlaps(layers.map(({ selector }) => selector));
  // Samples for each pair of layers show every change of options, unless a third layer turns the rule off for them.
  const values = layers.map((layer) => layer.rules[rule] ?? []);
  const hasPlainOff = values.some((value) => value.length === 1 && value[0] === "off");
  const hasOptions = values.some((value) => value.length > 1);
  const mayMissChange = coverage === "some" || (coverage === "pairs" && hasPlainOff && hasOptions);
  return { subject: rule, samples, isIncomplete: !hasSameSettings && mayMissChange };
}

/** Samples the layers that affect the setup. If the sides' globs differ, it also samples which files get linted. */
function sampleSetup(
  sides: readonly SideGlobs[],
  extraSelectors: readonly Selector[],
  sampler: Sampler,
): SubjectSampling[] {
  const setupLayers = sides.flatMap(({ layers }) => layers).filter(({ setup }) => setup);
  const samplings = [sampler.sampleOverlaps([...setupLayers.map(({ selector }) => selector), ...extraSelectors])];
  const haveDifferentGlobs = unique(sides.map(({ selectors }) => JSON.stringify(selectors))).length > 1;
  if (haveDifferentGlobs) samplings.push(sampler.sampleClaims());
  return samplings.map(({ samples, coverage }) => ({ subject: null, samples, isIncomplete: coverage === "some" }));
}

/** `extraSetupSelectors` match files whose setup can differ from that of other files without any layer saying so. */
export function sampleOverlaps(
  sampler: Sampler,
  sides: readonly SideGlobs[],
  extraSetupSelectors: readonly Selector[],
): SampledPaths {
  const indexedSides = sides.map(indexByRule);
  const rules = unique(indexedSides.flatMap(({ layersByRule }) => [...layersByRule.keys()]));
  const samplings = [
    ...rules.map((rule) => sampleRule(rule, indexedSides, sampler)).filter((sampling) => sampling !== undefined),
    ...sampleSetup(sides, extraSetupSelectors, sampler),
  ];
  return {
    // For rules that are set under the same globs, the sampler returns the same array.
    samples: unique(samplings.map(({ samples }) => samples)).flat(),
    incomplete: samplings.filter(({ isIncomplete }) => isIncomplete).map(({ subject }) => subject),
  };
}
