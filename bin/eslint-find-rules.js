#!/usr/bin/env node
import { eslintFindRules } from "../dist/cli.js";

eslintFindRules(process.argv.slice(2));
