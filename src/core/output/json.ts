import { unicodeEscape } from "../util/index.js";

export function json(result: unknown): string {
  // JSON.stringify leaves these controls as they are, and a terminal would obey them.
  return `${JSON.stringify(result, null, 2).replace(/[\u007f-\u009f]/gu, unicodeEscape)}\n`;
}
