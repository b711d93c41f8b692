export interface UnreadFile {
  code: "unread-file";
  /** Absolute. */
  file: string;
  /** The key, if the file is a package.json. */
  key?: "eslintConfig" | "eslintIgnore";
  /** `outranked`: a config of its own format in the same directory comes first. `nested`: a flat config below the one in use. */
  why: "ignore-file" | "eslintrc" | "outranked" | "nested";
}
