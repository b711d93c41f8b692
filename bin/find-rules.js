#!/usr/bin/env node
import { findRules } from "../dist/cli.js";

findRules(process.argv.slice(2));
