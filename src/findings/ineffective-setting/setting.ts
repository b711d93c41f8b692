/** A setting that does not do what it seems to. Each `file` is absolute. */
export type IneffectiveSetting =
  | /** A plugin has a second name. The rules in `twice` are on under both. */
    { why: "second-name"; name: string; usual: string; twice: string[] }
  | { why: "environment"; name: string; undeclared: { name: string; file: string } | undefined; isFlat: boolean }
  | { why: "inert"; extensions: string[]; files: number; file: string; advice: string };
