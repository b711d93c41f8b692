import path from "node:path";
import type { Workspace } from "../project/index.js";
import type { Context } from "../shared/index.js";
import type { Progress } from "../trial/index.js";
import type { Scratch } from "./scratch/scratch.js";
import { startSide, type RunningSide } from "./side/start.js";
import type { SideInput } from "./side/types.js";

export interface SideOptions extends Pick<SideInput, "options" | "lintsFiles"> {
  onProgress?: (progress: Progress) => void;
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
    const place = (file: string): string => (path.isAbsolute(file) ? scratch.twinOf(file) : file);
    const onNote = (note: string): void => {
      if (lead !== undefined && !this.#notesOfToday.has(note)) this.context.note(`${lead}: ${note}`);
    };
    return this.#start(scratch, place, step, onNote);
  }

  #start(scratch: Scratch, place: (file: string) => string, step: string, onNote: (note: string) => void): RunningSide {
    const { root, members } = this.workspace;
    const { options, lintsFiles, onProgress } = this.trial;
    const input = {
      options: { ...options, cwd: place(this.context.cwd), config: options.config.map(place) },
      members: members.map(({ directory }) => place(directory)),
      lintsFiles,
      realCwd: this.context.cwd,
      temporary: scratch.directory,
    };
    const env = place(root) === root ? process.env : scratch.redirect(process.env, root);
    return startSide(input, place(root), env, scratch, {
      onNote,
      onProgress: (progress) => onProgress?.({ ...progress, step }),
    });
  }
}
