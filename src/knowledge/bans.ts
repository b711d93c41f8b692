/** Rules whose options list what is banned. A later setting replaces the whole list, where authors expect it to add. */
export const BAN_LISTS: readonly string[] = [
  "id-blacklist",
  "id-denylist",
  "no-restricted-exports",
  "no-restricted-globals",
  "no-restricted-imports",
  "no-restricted-modules",
  "no-restricted-properties",
  "no-restricted-syntax",
  "@typescript-eslint/no-restricted-imports",
  "@typescript-eslint/no-restricted-types",
  "import/no-restricted-paths",
  "react/forbid-component-props",
  "react/forbid-dom-props",
  "react/forbid-elements",
  "vue/no-restricted-syntax",
];

/** Do its options list what is banned? */
export function holdsBans(id: string): boolean {
  return BAN_LISTS.includes(id);
}
