import { stripVTControlCharacters } from "node:util";
import { cached, codeOf, dig, FindRulesError, isText, messageOf, unique, type Context } from "../util/index.js";
import { MANAGERS, type Manager, type ManagerName } from "./managers.js";
import { withoutPnp } from "./node-options.js";
import type { Scratch } from "./scratch.js";

type Detected = Exclude<ManagerName, "yarn1">;

export interface Ran {
  isOk: boolean;
  stdout: string;
  /** Both streams. */
  output: string;
}

/** A package manager retries a stalled registry for minutes, without a word. */
const HEARTBEAT_MS = 10_000;
/** What `npm run` and its kin say about the script that started us, and what would leave out dev dependencies. */
const NOT_INHERITED =
  /^(?:NODE_ENV|NODE_PATH|FORCE_COLOR|npm_(?:package|lifecycle)_.*|npm_config_(?:local_prefix|workspaces?|global|location|filter|recursive|production|omit|only|user_agent|virtual_store_dir|modules_dir|lockfile_dir))$/iu;
const ERROR_LINE =
  /^(?:npm (?:error|ERR!)|\s*ERR_PNPM_\w+|\s*ERROR\b|\s*(?:×|╰─▶|help:)|error\b|(?:Usage |Internal )?Error:|➤ YN(?!0000|0002|0060|0085|0086)\d+:)[\s│]*/u;
const NOISE = /^(?:code|errno|syscall|A complete log|Log files|at |[{}]|\w+: '|404$|$)/u;

/** Why a package manager failed, in a line or two. */
export function causeOfFailure({ output }: Ran): string {
  const lines = output.split(/\r?\n/u);
  const errors = lines
    .filter((line) => ERROR_LINE.test(line))
    .map((line) => line.replace(ERROR_LINE, "").replace(/^(?:notarget|network|404) +/u, ""))
    .filter((line) => !NOISE.test(line.trim()));
  const chosen = errors.length > 0 ? unique(errors).slice(0, 3) : lines.filter((line) => line.trim()).slice(-2);
  const cause = chosen.map((line) => line.trim().slice(0, 300)).join(" ");
  // A registry's address may hold a password.
  return cause.replace(/(?<=:\/\/)[^\s/@]+@/gu, "") || "It gave no reason.";
}

/** The project's package manager, at work in the copy of the workspace at `root`. */
export class ManagerRunner {
  readonly #viewed = new Map<string, Promise<unknown>>();
  readonly #startedAt = Date.now();

  private constructor(
    readonly manager: Manager,
    private readonly root: string,
    private readonly scratch: Scratch,
    private readonly context: Context,
  ) {}

  static async of(name: Detected, root: string, scratch: Scratch, context: Context): Promise<ManagerRunner> {
    if (name !== "yarn") return new ManagerRunner(MANAGERS[name], root, scratch, context);
    // Yarn 1 would pass over the flag that turns scripts off in later ones, so this is not left to a guess.
    const asked = await new ManagerRunner({ ...MANAGERS.yarn, trialEnv: () => ({}) }, root, scratch, context).run([
      "--version",
    ]);
    if (!asked.isOk) throw new FindRulesError(`yarn does not start: ${causeOfFailure(asked)}`);
    return new ManagerRunner(asked.stdout.startsWith("1.") ? MANAGERS.yarn1 : MANAGERS.yarn, root, scratch, context);
  }

  /** Runs it in the copy of `directory`. */
  async run(args: readonly string[], directory = this.root): Promise<Ran> {
    const { manager, root, scratch } = this;
    const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
    const env = {
      ...scratch.redirect(Object.fromEntries(inherited), root),
      ...manager.trialEnv(scratch.twinOf(root)),
      NODE_OPTIONS: withoutPnp(process.env.NODE_OPTIONS),
      PWD: scratch.twinOf(directory),
    };
    const started = scratch.spawn(manager.program, args, { cwd: env.PWD, env });
    const heartbeat = setInterval(() => this.#noteWaiting(), HEARTBEAT_MS);
    try {
      const { code } = await started.waitForExit();
      const { stdout, output } = started;
      return { isOk: code === 0, stdout, output: scratch.scrub(stripVTControlCharacters(output)) };
    } catch (error) {
      const why = codeOf(error) === "ENOENT" ? "it is not on the PATH." : scratch.scrub(messageOf(error));
      throw new FindRulesError(`Cannot run ${manager.program}, the project's package manager: ${why}`);
    } finally {
      clearInterval(heartbeat);
    }
  }

  #noteWaiting(): void {
    const seconds = Math.round((Date.now() - this.#startedAt) / 1000);
    this.context.note(`Still waiting for ${this.manager.program} and its registry (${seconds} s so far).`);
  }

  /** The manifest of a release, by its version or tag; `undefined` if the registry does not say. */
  view(name: string, version: string): Promise<unknown> {
    const release = `${name}@${version}`;
    return cached(this.#viewed, release, async () => {
      const answer = await this.#view(release);
      // For a tag, Yarn 1 gives only what all releases share.
      const tagged = dig(answer, "version") === version ? dig(answer, "dist-tags", version) : undefined;
      return isText(tagged) ? this.#view(`${name}@${tagged}`) : answer;
    });
  }

  async #view(release: string): Promise<unknown> {
    const { isOk, stdout } = await this.run(this.manager.view(release));
    try {
      const answer: unknown = isOk ? JSON.parse(stdout) : undefined;
      return dig(answer, "data") ?? dig(answer, 0) ?? answer;
    } catch {
      return undefined;
    }
  }
}

export async function detectManager(root: string): Promise<Detected> {
  const { detect } = await import("package-manager-detector");
  const strategies = ["lockfile", "packageManager-field", "devEngines-field", "install-metadata"] as const;
  const { name = "npm" } = (await detect({ cwd: root, stopDir: root, strategies: [...strategies] })) ?? {};
  if (name === "npm" || name === "pnpm" || name === "yarn" || name === "bun") return name;
  throw new FindRulesError(`This project uses ${name}. An upgrade can be tried with npm, pnpm, Yarn and Bun.`);
}
