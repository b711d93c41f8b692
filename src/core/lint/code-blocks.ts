import fs from "node:fs";
import path from "node:path";
import type { OpenedConfig } from "../eslint/index.js";
import { trapExitAndStdout, isText, withoutBom } from "../util/index.js";

/** The paths under which ESLint lints the blocks of a file, as its processor says. It throws where that does. */
export function blocksOf(opened: OpenedConfig, file: string): string[] {
  const release = trapExitAndStdout();
  try {
    const blocks = opened.processorFor(file)?.preprocess?.(withoutBom(fs.readFileSync(file, "utf8")), file) ?? [];
    return blocks.flatMap((block, at) => (isText(block) ? [] : path.join(file, `${at}_${block.filename}`)));
  } finally {
    release();
  }
}
