export { readConventions, type Conventions, type PathConventions } from "./conventions.js";
export { describeEntry, isShareableConfig, MAIN_ENTRY } from "./entries.js";
export { isMainEntry } from "./open-entries.js";
export { ESLINTRC_NAMES, type LocateOptions } from "./locate.js";
export {
  locationOf,
  trace,
  type Computed,
  type Location,
  type Origin,
  type Origins,
  type Traced,
} from "./origins/origins.js";
export type { Assignment } from "./origins/replaced.js";
export { findPrettierPreset, PRETTIER_PRESET, type PrettierPreset } from "./prettier-preset.js";
export { findPrettier, prettierDirectory } from "./prettier.js";
export { mayBecomeList, PublishedFiles, traceOtherEntries } from "./published.js";
export { causeOf, missingPackageOf } from "./failures.js";
export { givenNameOf, layerLabel, unnamedLayerTitle } from "./origins/layer-title.js";
export { addProjectFiles, governedBy, hasExtension, lintedFilesByScope, walkProject } from "./project-files.js";
export { eslintrcIn } from "./lookup.js";
export { commandsOfProject, governing, NoConfigError, openAll, resolveAll } from "./project.js";
export { explained, extensionsOf, isNarrowing, open, resolve, samplerFor, type Narrowing } from "./resolve.js";
export { ResolvedConfig } from "./resolved-config.js";
export type { Setting } from "./settings.js";
export type { Scope } from "./scope.js";
export { describes, describeSamples, EVERY_FILE } from "./scopes/describe.js";
export type { ConfigGlobs } from "./scopes/glob-table.js";
export { globsInTextOf, hasFunctions, probesFor } from "./scopes/probes.js";
export { globFromConfig, isIgnored, isLintedAmong, matchesSelector, selectorOf } from "./scopes/globs.js";
export type { Sample, Sampler } from "./scopes/sampler.js";
export { commentsOf, isKept, mayHeadGroup } from "./syntax/comments.js";
export { parseSource } from "./syntax/sources.js";
export { placeOf, type Collection, type Expression, type Member, type SourceFile, type Span } from "./syntax/tree.js";
export { servesOthers } from "./sharing.js";
export type { ImportedPreset, PresetReference } from "./preset-reference.js";
export { accessOf, isEslintrcShaped, outdatedPresetsIn } from "./origins/twins.js";
export { envCommentsIn } from "./syntax/env-comments.js";
