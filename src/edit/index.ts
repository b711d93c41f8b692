export { commit } from "./commit.js";
export type { FileChange } from "./draft.js";
export { assertCommitted } from "./git.js";
export { confirmIntents, type Objection } from "./intent.js";
export { relocate, toEdit, type Edit } from "./patch.js";
export { proposeAdditions, proposeRepairs, type Adoption, type Proposal } from "./proposals.js";
