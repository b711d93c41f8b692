import type { Sample, Sampler } from "../../../core/config/index.js";
import type { Selector } from "../../../core/eslint/index.js";
import { groupBy, unique } from "../../../core/util/index.js";
import type { SideGlobs } from "./globs.js";

export interface Paths {
  samples: Sample[];
  /** The rules, and `null` for the setup, whose layers overlap in more ways than have a sample. */
  open: (string | null)[];
}

type Setter = SideGlobs["layers"][number];

function settersByRule({ layers }: SideGlobs): Map<string, { rule: string; layer: Setter }[]> {
  return groupBy(
    layers.flatMap((layer) => Object.keys(layer.rules).map((rule) => ({ rule, layer }))),
    ({ rule }) => rule,
  );
}

/** Samples for each rule that the sides do not set alike, for the setup, and for which files are linted. */
export function askQuestions(sampler: Sampler, sides: readonly SideGlobs[], setupSplits: readonly Selector[]): Paths {
  const bySide = sides.map((side) => ({ stored: side.stored, setters: settersByRule(side) }));
  const rules = unique(bySide.flatMap(({ setters }) => [...setters.keys()]));
  const ofRules = rules.flatMap((rule) => {
    const lists = bySide.map(({ setters }) => (setters.get(rule) ?? []).map(({ layer }) => layer));
    const [was, is] = lists.map((layers) =>
      JSON.stringify(layers.map((each) => [each.selector.clauses, each.rules[rule]])),
    );
    const defaults = unique(bySide.map(({ stored }) => JSON.stringify([stored.eslint, stored.rules[rule]?.defaults])));
    if (was === is && defaults.length === 1) return [];
    const { samples, coverage } = sampler.ofOverlaps(lists.flat().map(({ selector }) => selector));
    // Pairs show each change of options, but a third layer's "off" may hide it on just those paths.
    const values = lists.flat().map((layer) => layer.rules[rule] ?? []);
    const mayHide =
      values.some((value) => value.length === 1 && value[0] === "off") && values.some(({ length }) => length > 1);
    const isOpen = was !== is && (coverage === "some" || (coverage === "pairs" && mayHide));
    return { subject: rule, samples, isOpen };
  });

  const layers = sides.flatMap((side) => side.layers);
  const setups = [...layers.filter(({ setup }) => setup).map(({ selector }) => selector), ...setupSplits];
  const selections = unique(sides.map(({ selectors }) => JSON.stringify(selectors)));
  const samplings = [sampler.ofOverlaps(setups), ...(selections.length > 1 ? [sampler.ofClaims()] : [])];
  const ofSetup = samplings.map(({ samples, coverage }) => ({ subject: null, samples, isOpen: coverage === "some" }));

  const answers = [...ofRules, ...ofSetup];
  return {
    samples: unique(answers.map(({ samples }) => samples)).flat(),
    open: answers.filter(({ isOpen }) => isOpen).map(({ subject }) => subject),
  };
}
