import { it } from "vitest";
import { checkExample, examples, isSlow } from "./support/manual.js";

it.each(examples.filter(isSlow))("$page: find-rules $command", checkExample);
