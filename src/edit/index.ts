export { commit, inTransaction, type Safeguards } from "./commit.js";
export type { FileChange } from "./draft.js";
export { keepFormatted } from "./format.js";
export { confirmIntents, type Objection } from "./intent.js";
export { canNarrow, proposeNarrowings } from "./narrow/propose.js";
export { relocate, toEdit, type Edit } from "./patch.js";
export { proposeAdditions, proposeRepairs, type Adoption, type Proposal } from "./proposals.js";
