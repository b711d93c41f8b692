export { asCommandLine, runSync, Subprocess, type SubprocessOptions } from "./child-process.js";
export { cleanUpAtEnd, handlePendingSignals, onSignal, removeOnExit } from "./cleanup.js";
export { cached, compareText, groupBy, once, sum, toArray, unique, uniqueBy } from "./collections.js";
export { CacheKey, createContext, forkContext, withoutNotes, type CommonOptions, type Context } from "./context.js";
export { codeOf, editRefusal, FindRulesError, firstLineOf, messageOf, toError, unlessThrown } from "./errors.js";
export {
  encodingOf,
  isFile,
  kindOf,
  manifestIn,
  nearestManifest,
  readBytes,
  readText,
  withoutBom,
  writeAtomically,
  type Manifest,
} from "./files.js";
export { compileGlob, isNegated, literalGlob, tooManyAlternatives, withoutNegation } from "./globs.js";
export {
  captureOutput,
  ExitAttempt,
  guardLoad,
  onStderr,
  trapExitAndStdout,
  watchLoads,
  withoutRepeats,
  type Deadline,
} from "./guard.js";
export { importLibrariesForPnp, library } from "./lazy.js";
export { LIMITS } from "./limits.js";
export { findPackage, installCommand, MissingPackageError, resolveImport, withInstallHint } from "./packages.js";
export {
  ancestors,
  extensionWithDot,
  installedPackageOf,
  isInside,
  isPathSpecifier,
  packageOfSpecifier,
  relativePath,
} from "./paths.js";
export { Replay } from "./replay.js";
export {
  isOn,
  isSameValue,
  mergeRuleValues,
  parseRuleValue,
  parseSeverity,
  SEVERITIES,
  STATUSES,
  strictness,
  toValue,
  type RuleValue,
  type Severity,
  type Status,
  type Value,
} from "./rule-value.js";
export { collectGarbage, inFreshThread, limitHeapGrowth, serve, Threads, type Task } from "./threads.js";
export {
  dig,
  fingerprint,
  isList,
  isRecord,
  isText,
  isTooDeep,
  recordOrEmpty,
  showValue,
  textOrNull,
  toJson,
  type Json,
} from "./values.js";
export { didYouMean, escapeRegExp, nearest, oneOf, plural, truncateList, unicodeEscape } from "./words.js";
