import path from "node:path";
import { declarationsOf, PNPM_WORKSPACE, type Workspace } from "../project/index.js";
import {
  asCommandLine,
  dig,
  FindRulesError,
  fingerprint,
  isFile,
  isText,
  library,
  manifestIn,
  truncateList,
  uniqueBy,
  type Context,
  type Manifest,
} from "../util/index.js";
import { membersFor, pathFrom, planInstalls, toTarget, type InstallRequest } from "./install-plan.js";
import { accepts, type Installed } from "./packages.js";
import { ProjectEdits } from "./project-edits.js";
import { catalogEntryOf, FIELDS, inStyleOf, isExact, type CatalogEntry } from "./ranges.js";
import { versionFor } from "./registry.js";
import { spell, type Request } from "./requests.js";
import { causeOfFailure, type ManagerRunner } from "./run-manager.js";
import type { Scratch } from "./scratch.js";

/** A package that goes to a member. */
interface Addition {
  request: Request;
  member: Manifest;
  /** Where the member's range really is, as the project has it. */
  catalog: CatalogEntry | undefined;
}

/** Installs in the copy, and keeps the project's manifests as they are to become. */
export class Installer {
  readonly edits: ProjectEdits;
  readonly #additions: Addition[] = [];
  /** The flags that the last install needed to get past a refusal. */
  #overrides: string[] = [];
  #isLockfileBehind = false;

  constructor(
    private readonly workspace: Workspace,
    /** The members that bear on the lint. */
    private readonly involved: readonly Manifest[],
    readonly runner: ManagerRunner,
    private readonly scratch: Scratch,
    private readonly context: Context,
  ) {
    this.edits = new ProjectEdits(workspace.root, scratch);
  }

  get hasOverridden(): boolean {
    return this.#overrides.length > 0;
  }

  /** It is first run as the project's settings have it, so that it has a flag such as `--force` only if it needs it. */
  async #run(words: (flags: readonly string[]) => string[], what: string, cwd?: string): Promise<string[]> {
    const { manager } = this.runner;
    const flags: string[] = [];
    for (;;) {
      const ran = await this.runner.run([...words(flags), ...manager.trialFlags], cwd);
      if (ran.isOk) return (this.#overrides = flags);
      const override = manager.overrides.find(({ refusal, flag }) => refusal.test(ran.output) && !flags.includes(flag));
      if (!override) throw new FindRulesError(`${manager.program} could not install ${what}: ${causeOfFailure(ran)}`);
      flags.push(override.flag);
    }
  }

  /** Installs what the manifests say, and returns the command that does so in the project. */
  async installAll(what = "the project's packages"): Promise<string> {
    const flags = await this.#run((some) => ["install", ...some], what);
    this.#isLockfileBehind = false;
    return asCommandLine([this.runner.manager.program, "install", ...flags]);
  }

  async #addTo({ members, requests, isDev }: InstallRequest): Promise<string> {
    const { manager } = this.runner;
    const { cwd } = this.context;
    const targets = members.map((member) => toTarget(member, this.workspace, cwd));
    const ranges = members.flatMap((member) =>
      requests.flatMap(({ name = "" }) => declarationsOf(member).get(name)?.range ?? []),
    );
    const exact = ranges.length > 0 && ranges.every(isExact) ? [manager.exactFlag] : [];
    // Managers disagree on where a relative path starts, unless it is added to the package in `cwd`.
    const isHere = members.every(({ directory }) => directory === cwd);
    const words = (flags: readonly string[], absolute: (file: string) => string): string[] => [
      ...manager.add(targets, isDev),
      ...exact,
      ...flags,
      ...requests.map((request) => spell(request, (file) => (isHere ? pathFrom(cwd, file) : absolute(file)))),
    ];
    const what = truncateList(requests.map((request) => spell(request, (file) => pathFrom(cwd, file))));
    const flags = await this.#run((some) => words(some, (file) => this.scratch.twinOf(file)), what, cwd);
    return asCommandLine([manager.program, ...words(flags, (file) => file)]);
  }

  async #setInCatalog({ request: { name = "", source }, catalog }: Addition): Promise<void> {
    const version = await versionFor(name, source, this.runner);
    if (version === undefined) throw new FindRulesError(`The registry has no release of ${name} for ${source}.`);
    if (catalog) this.edits.setInCatalog(catalog.file, catalog.keys, version);
  }

  /** Returns the commands that do the same in the project. */
  async add(requests: readonly Request[]): Promise<string[]> {
    const { workspace, edits, context } = this;
    const additions = requests.flatMap((request) =>
      membersFor(request, workspace, this.involved).map((member): Addition => {
        const earlier = this.#additions.find((each) => each.member === member && each.request.name === request.name);
        const isRelease = !request.isLocal && !request.source.includes(":");
        const catalog = isRelease ? catalogEntryOf(request.name ?? "", member, workspace.root, edits) : undefined;
        return { request, member, catalog: earlier?.catalog ?? catalog };
      }),
    );
    this.#additions.push(...additions);
    const inCatalogs = additions.filter(({ catalog }) => catalog);
    for (const addition of inCatalogs) await this.#setInCatalog(addition);
    const commands: string[] = [];
    for (const step of planInstalls(
      additions.filter(({ catalog }) => !catalog),
      workspace,
      this.runner.manager,
    ))
      commands.push(await this.#addTo(step));
    if (inCatalogs.length === 0) return commands;
    const names = truncateList(
      uniqueBy(inCatalogs, ({ request }) => request.name).map(({ request }) => request.name ?? ""),
    );
    context.note(`A catalog has the version of ${names}. Edit it before the install, which --write does.`);
    return [...commands, await this.installAll(names)];
  }

  /** pnpm does not read npm's field. */
  #overridesOf(name: string): unknown[] {
    const { root } = this.workspace;
    const { overrides, resolutions, pnpm } = manifestIn(root)?.data ?? {};
    const file = path.join(root, PNPM_WORKSPACE);
    const ofPnpm = isFile(file) ? dig(library("yaml").parse(this.edits.textOf(file)), "overrides") : undefined;
    const ofNpm = this.runner.manager.program === "pnpm" ? undefined : overrides;
    return [ofNpm, resolutions, dig(pnpm, "overrides"), ofPnpm].flatMap((each) => dig(each, name) ?? []);
  }

  /** An override or a resolution can keep a version, and the manager need not say so. */
  async assertInstalled(installed: readonly Installed[]): Promise<void> {
    for (const { request, member } of this.#additions.filter((each) => !each.request.isLocal)) {
      const { name = "", source } = request;
      const there = installed.find((each) => each.member === member.directory && each.name === name);
      if (!there) continue;
      const overrides = this.#overridesOf(name);
      const advice = "Change the override or resolution that holds it there.";
      // A tag may also give an older release, as under a minimum release age.
      const wanted = (overrides.length > 0 && (await versionFor(name, source, this.runner))) || source;
      if (!accepts(library("semver").validRange(source) === null ? wanted : source, there.version))
        throw new FindRulesError(`${name} is at ${there.version} after the install of ${source}. ${advice}`);
      // `pnpm add` passes over an override, and the next install does not.
      const held = overrides.filter(isText).find((range) => !accepts(range, there.version));
      if (held !== undefined && this.runner.manager.program === "pnpm")
        throw new FindRulesError(`The next install would take ${name} back to ${held}. ${advice}`);
    }
  }

  /** Gives each new version to the project's manifests, in the field and the style that its range has there. */
  adopt(installed: readonly Installed[]): void {
    const versionOf = ({ directory }: Manifest, name: string): string | undefined =>
      installed.find((each) => each.member === directory && each.name === name)?.version;
    for (const {
      request: { name = "" },
      member,
      catalog,
    } of this.#additions) {
      const version = versionOf(member, name);
      if (!catalog || version === undefined) continue;
      this.edits.setInCatalog(catalog.file, catalog.keys, inStyleOf(catalog.range, version));
      this.#isLockfileBehind = true;
    }
    for (const { member } of uniqueBy(this.#additions, (each) => each.member)) this.#adoptIn(member, versionOf);
  }

  #adoptIn(member: Manifest, versionOf: (member: Manifest, name: string) => string | undefined): void {
    const dependenciesOfCopy = (): Manifest["data"] => manifestIn(this.scratch.twinOf(member.directory))?.data ?? {};
    const written = dependenciesOfCopy();
    const own = declarationsOf(member);
    for (const [name, declared] of declarationsOf({ data: written })) {
      const range = this.scratch.scrub(declared.range);
      const isAsked = this.#additions.some(
        (each) => each.member === member && each.request.name === name && !each.catalog,
      );
      if (own.get(name)?.range === range && !isAsked) continue;
      const version = library("semver").validRange(range) === null ? undefined : versionOf(member, name);
      const [field = declared.field, ...others] = FIELDS.filter((each) => isText(dig(member.data, each, name)));
      const old = dig(member.data, field, name);
      const likeEslint = isExact(own.get("eslint")?.range) ? "0.0.0" : "^0.0.0";
      const like = isText(old) ? old : likeEslint;
      this.edits.setInManifest(member.file, [field, name], version === undefined ? range : inStyleOf(like, version));
      // What a library offers its users stays, as long as it fits.
      for (const other of others) {
        const wide = String(dig(member.data, other, name));
        if (version !== undefined && !accepts(wide, version))
          this.edits.setInManifest(member.file, [other, name], inStyleOf(wide, version));
      }
    }
    this.edits.restore(member.file);
    const adopted = dependenciesOfCopy();
    this.#isLockfileBehind ||= FIELDS.some((field) => fingerprint(written[field]) !== fingerprint(adopted[field]));
  }

  /** Brings the lockfile in line with the manifests, and returns the command that installs them in the project. */
  async finish(): Promise<string> {
    const { members } = this.workspace;
    const { program, lockfiles } = this.runner.manager;
    const locks = members
      .flatMap(({ directory }) => lockfiles.map((name) => path.join(directory, name)))
      .filter(isFile);
    for (const file of locks) this.edits.take(file);
    const mayDiffer = (this.#isLockfileBehind && locks.length > 0) || this.hasOverridden;
    return mayDiffer ? this.installAll() : `${program} install`;
  }
}
