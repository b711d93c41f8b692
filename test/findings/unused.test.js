import { testFinding } from "../support/finding-cases.js";

testFinding("unused", {
  // This finding is off by default. The exclusion leaves one core rule, yoda.
  args: ["--severity", "unused=warn", "--exclude", "[a-x]*"],
  valid: [
    { name: "a rule that is on", config: [{ rules: { yoda: 2 } }] },
    { name: "a rule that is declared off", config: [{ rules: { yoda: 0 } }] },
    { name: "any rule, unless the finding is turned on", config: [{}], args: [] },
  ],
  invalid: [
    {
      name: "a rule that is set nowhere",
      config: [{}],
      findings: [{ rule: "yoda", line: null, severity: "warning", message: "is not set anywhere" }],
    },
  ],
});
