import { withConfigs, type Command } from "../../core/command/index.js";
import { json } from "../../core/output/index.js";
import { unicodeEscape } from "../../core/util/index.js";
import { snapshot } from "./index.js";

/** A line for each rule, so that a committed snapshot's diffs are short. */
export function snapshotJson(snapshot: unknown): string {
  const print = (value: unknown, indent: string, isLeaf: boolean): string => {
    if (typeof value !== "object" || value === null || isLeaf || Object.keys(value).length === 0)
      return json(value).trim().replace(/\n\s*/gu, " ");
    const inner = `${indent}  `;
    if (Array.isArray(value))
      return `[\n${value.map((item) => inner + print(item, inner, false)).join(",\n")}\n${indent}]`;
    const members = Object.entries(value).map(
      ([key, member]) => `${inner}${JSON.stringify(key)}: ${printMember(key, member, inner)}`,
    );
    return `{\n${members.join(",\n")}\n${indent}}`;
  };
  const printMember = (key: string, value: unknown, indent: string): string => {
    if (key === "globals" && Array.isArray(value) && value.length > 0)
      return `[\n${value.map((set) => `${indent}  ${print(set, "", true)}`).join(",\n")}\n${indent}]`;
    const entries = ["rules", "paths", "setups"].includes(key) ? Object.entries(value ?? {}) : [];
    if (entries.length === 0)
      return print(value, indent, ["source", "clauses", "ignores", "universal", "reach"].includes(key));
    return `{\n${entries.map(([name, entry]) => `${indent}  ${print(name, "", true)}: ${print(entry, "", true)}`).join(",\n")}\n${indent}}`;
  };
  // All in ASCII, which no shell's code page can garble.
  return `${print(snapshot, "", false).replace(/[^\n -~]/g, unicodeEscape)}\n`;
}

export const snapshotCommand: Command = {
  name: "snapshot",
  usage: "[config..]",
  summary: "Record a config's rules as JSON that is fit to commit",
  flags: [],
  formats: ["json"],
  examples: [
    ["snapshot -o rules.json", "Record today's rules"],
    ["-u --since rules.json", "Later: fail only on new unused rules"],
  ],
  run: async (call) => ({ output: snapshotJson(await snapshot(withConfigs(call, call.args))) }),
};
