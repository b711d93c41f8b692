import path from "node:path";
import type { Progress } from "../../core/lint/index.js";
import type { Workspace } from "../../core/project/index.js";
import type { Scratch } from "../../core/scratch/index.js";
import type { Context } from "../../core/util/index.js";
import type { Round, RoundInput } from "./repair/types.js";
import { startSide, type RunningSide } from "./side/start.js";
import type { SideInput, SideReport } from "./side/types.js";

export interface SideOptions extends Pick<SideInput, "options" | "lintsFiles"> {
  onProgress?: (progress: Progress) => void;
}

function placeIn(scratch: Scratch): (file: string) => string {
  return (file) => (path.isAbsolute(file) ? scratch.twinOf(file) : file);
}

/** Starts the processes that examine the project, or a copy of it. */
export class Sides {
  readonly #notesOfToday = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly trial: SideOptions,
    private readonly context: Context,
  ) {}

  today(scratch: Scratch): RunningSide {
    const onNote = (note: string): void => {
      this.#notesOfToday.add(note);
      this.context.note(note);
    };
    return this.#start(scratch, (file) => file, "linting before the upgrade", onNote);
  }

  /** What it says anew is passed on after `lead`. Without that, nothing is. */
  inCopy(scratch: Scratch, step: string, lead?: string): RunningSide {
    const onNote = (note: string): void => {
      if (lead !== undefined && !this.#notesOfToday.has(note)) this.context.note(`${lead}: ${note}`);
    };
    return this.#start(scratch, placeIn(scratch), step, onNote);
  }

  repair(scratch: Scratch, repairs: RoundInput): Promise<Round> {
    return this.#start<Round>(scratch, placeIn(scratch), "linting after the repairs", () => undefined, repairs).report;
  }

  #start<Answer = SideReport>(
    scratch: Scratch,
    place: (file: string) => string,
    step: string,
    onNote: (note: string) => void,
    repairs?: RoundInput,
  ): RunningSide<Answer> {
    const { root, members } = this.workspace;
    const { options, lintsFiles, onProgress } = this.trial;
    const input = {
      options: { ...options, cwd: place(this.context.cwd), config: options.config.map(place) },
      members: members.map(({ directory }) => place(directory)),
      lintsFiles,
      realCwd: this.context.cwd,
      temporary: scratch.directory,
      repairs,
    };
    const env = place(root) === root ? process.env : scratch.redirect(process.env, root);
    return startSide(input, place(root), env, scratch, {
      onNote,
      onProgress: (progress) => onProgress?.({ ...progress, step }),
    });
  }
}
