import { commit, confirmIntents, type Objection, type Proposal } from "../edit/index.js";
import { inFreshThread, type Context, type Threads } from "../shared/index.js";
import { forThread } from "./options.js";

/** Writes a proposal, and keeps it if ESLint confirms its intents and `confirmMore` has no objection either. */
export function apply(
  { changes, intents }: Proposal,
  context: Context,
  confirmMore?: (thread: Threads) => Promise<Objection | undefined>,
): Promise<Objection | undefined> {
  const confirm = async (thread: Threads): Promise<Objection | undefined> =>
    (await thread.run(confirmIntents, { intents, options: forThread(context) })) ?? (await confirmMore?.(thread));
  return commit(changes, () => inFreshThread(confirm), context);
}
