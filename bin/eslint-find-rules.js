#!/usr/bin/env node
import { runProcess } from "../dist/cli.js";

runProcess("eslint-find-rules");
