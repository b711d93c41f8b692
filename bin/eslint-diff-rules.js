#!/usr/bin/env node
import { eslintDiffRules } from "../dist/cli.js";

eslintDiffRules(process.argv.slice(2));
