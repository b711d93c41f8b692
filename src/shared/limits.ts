/** Input past one of these is refused. docs/limits.md explains them. */
export const LIMITS = {
  configBytes: 5 * 1024 * 1024,
  snapshotBytes: 200 * 1024 * 1024,
  nesting: 100,
  globAlternatives: 1000,
  scopes: 20_000,
  loadSeconds: 30,
} as const;
