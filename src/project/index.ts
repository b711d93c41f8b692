export { assertCommitted } from "./committed.js";
export { workTreeOf } from "./git.js";
export { checkOut, copyInto, type Checkout } from "./revision.js";
