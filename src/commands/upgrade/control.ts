// A copy is not the project: no hook and no install script has run there. What fails for that is no fault of the upgrade.
import path from "node:path";
import { declarationsOf } from "../../core/project/index.js";
import {
  copyWorkspace,
  detectManager,
  Installer,
  ManagerRunner,
  MANAGERS,
  Scratch,
  type CopyPlan,
  type Installed,
  type Manager,
  type Request,
} from "../../core/scratch/index.js";
import {
  dig,
  FindRulesError,
  isFile,
  manifestIn,
  readText,
  truncateList,
  type Context,
  type Manifest,
} from "../../core/util/index.js";
import type { SideReport } from "./side/types.js";
import type { Sides } from "./sides.js";

const HOOK_FILES = [".pnpmfile.cjs", ".pnpmfile.mjs"];
/** `git+ssh://…`, `github:a/b`, `a/b` or `https://…/b.git`. Such a package is built as it is installed. */
const FROM_GIT = /^(?:git[+:@]|(?:github|gitlab|bitbucket|gist):|\w[\w.-]*\/[\w.-]+(?:#|$))|\.git(?:#|$)/u;
const BUILD_SCRIPTS = ["prepare", "prepack", "preinstall", "install", "postinstall"];

function whyItFails({ loadFailure, outcome }: SideReport): string {
  return loadFailure ?? `Why it fails: ${outcome.reasons.join("; ")}.`;
}

function needsBuild({ name, member, root }: Installed, scratch: Scratch): boolean {
  const inCopy = (directory: string): Manifest["data"] => manifestIn(scratch.twinOf(directory))?.data ?? {};
  const range = declarationsOf({ data: inCopy(member) }).get(name)?.range ?? "";
  return FROM_GIT.test(range) && BUILD_SCRIPTS.some((script) => dig(inCopy(root).scripts, script) !== undefined);
}

/** A missing build can look like any fault, as a resolver's does. A copy on today's versions would not show it. */
export function assertRequestsAreBuilt(
  requests: readonly Request[],
  after: SideReport,
  manager: Manager,
  scratch: Scratch,
): void {
  // Yarn 2 and later build a git dependency in any case.
  if (after.outcome.verdict !== "fails" || manager === MANAGERS.yarn) return;
  const fromGit = requests.filter(({ source, isLocal }) => !isLocal && FROM_GIT.test(source));
  const unbuilt = after.installed.find(
    (each) => fromGit.some(({ name = each.name }) => name === each.name) && needsBuild(each, scratch),
  );
  if (unbuilt)
    throw new FindRulesError(
      `The upgrade cannot be tried: the lint fails in the copy, where ${unbuilt.name} from git may lack its build. Build and pack it, and give the tarball. ${whyItFails(after)}`,
    );
}

/** What the copy lacks, and the lint may need. */
function whatIsLeftOut(
  { workspace, skipped }: CopyPlan,
  before: SideReport,
  after: SideReport,
  context: Context,
): string[] {
  const hasHooks = HOOK_FILES.some((name) => isFile(path.join(workspace.root, name)));
  const hasScripts = workspace.members.some(
    (member) =>
      dig(member.data.scripts, "postinstall") !== undefined ||
      [...declarationsOf(member).values()].some(({ range }) => FROM_GIT.test(range)),
  );
  const texts = before.configFiles.filter(isFile).map(readText);
  const complaints = [
    after.loadFailure ?? "",
    ...after.findings.map(({ message }) => message),
    ...after.outcome.reasons,
  ];
  const missed = skipped.filter((each) => complaints.some((text) => text.includes(`${path.basename(each)}/`)));
  return [
    ...(hasHooks ? ["pnpm's hooks"] : []),
    ...(hasScripts ? ["install scripts"] : []),
    ...(texts.some((text) => /["'`]git\b/u.test(text)) ? ["git's history"] : []),
    ...(missed.length > 0 ? [truncateList(missed.map(context.show))] : []),
  ];
}

/** Where the lint passes today and fails in the copy, and the copying may be why, a copy is tried on today's versions. */
export async function assertCopyWorks(
  plan: CopyPlan,
  sides: Sides,
  before: SideReport,
  after: SideReport,
  context: Context,
): Promise<void> {
  if (before.outcome.verdict === "fails" || after.outcome.verdict !== "fails") return;
  const leftOut = whatIsLeftOut(plan, before, after, context).join(" and ");
  if (leftOut === "") return;
  context.note(`A copy goes without ${leftOut}, so one is tried on today's versions too.`);
  const { workspace } = plan;
  const scratch = new Scratch();
  try {
    await copyWorkspace(plan, scratch, context);
    const runner = await ManagerRunner.of(await detectManager(workspace.root), workspace.root, scratch, context);
    await new Installer(workspace, [], runner, scratch, context).installAll();
    const control = await sides.inCopy(scratch, "linting a copy on today's versions").report;
    if (control.outcome.verdict === "fails")
      throw new FindRulesError(
        `The upgrade cannot be tried: without ${leftOut}, the lint fails on today's versions too. ${whyItFails(control)}`,
      );
  } finally {
    await scratch.close();
  }
}
