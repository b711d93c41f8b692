/** Input past one of these is refused. docs/limits.md explains them. */
export const LIMITS = {
  configBytes: 5 * 1024 * 1024,
  snapshotBytes: 200 * 1024 * 1024,
  nesting: 100,
  globAlternatives: 1000,
  /** The made-up directories that one question about the layers may visit. Past this it is left open. */
  directories: 20_000,
  loadSeconds: 30,
} as const;
