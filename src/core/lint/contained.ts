import type { CommentOptions, FileLinter, Message, Trees } from "../eslint/index.js";
import { contain, toError, withoutRepeats } from "../util/index.js";

/** Lints a text, and returns what ESLint throws in place of throwing it. */
export function lintContained(
  linter: FileLinter,
  file: string,
  text: string,
  trees?: Trees,
  comments?: CommentOptions,
): Message[] | Error {
  const release = contain();
  const allowRepeats = withoutRepeats();
  const singleRun = process.env.TSESTREE_SINGLE_RUN;
  // In CI, typescript-eslint would otherwise read the file from disk, or lint it without its types.
  process.env.TSESTREE_SINGLE_RUN = "false";
  try {
    return linter.lint(file, text, trees, comments);
  } catch (error) {
    return toError(error);
  } finally {
    if (singleRun === undefined) delete process.env.TSESTREE_SINGLE_RUN;
    else process.env.TSESTREE_SINGLE_RUN = singleRun;
    allowRepeats();
    release();
  }
}
