/** Input that exceeds one of these limits is refused. docs/limits.md explains them. */
export const LIMITS = {
  configBytes: 5 * 1024 * 1024,
  snapshotBytes: 200 * 1024 * 1024,
  nesting: 100,
  globAlternatives: 1000,
  /** How many generated directories one search for sample paths may visit. Beyond this, its result is incomplete. */
  directories: 20_000,
  loadSeconds: 30,
} as const;
