import fs from "node:fs";
import path from "node:path";
import { placeOf, type Location, type Member, type ConfigWithOrigins } from "../../../core/config/index.js";
import { changesOf, Draft, keepFormatted } from "../../../core/edit/index.js";
import { isDeclared } from "../../../core/project/index.js";
import { rewrite } from "../../../core/scratch/index.js";
import { isFile, type Context } from "../../../core/util/index.js";
import type { Done, RepairKind, RoundInput } from "./types.js";

/** One step's changes to the copy. */
export class Work {
  readonly draft = new Draft();
  readonly done: Done;

  constructor(
    step: string,
    readonly input: RoundInput,
    readonly context: Context,
  ) {
    this.done = { step, repairs: [], debt: [], written: [], manifestEdits: [], needs: [], renames: [] };
  }

  get isIdle(): boolean {
    const { repairs, debt, written } = this.done;
    return repairs.length + debt.length + written.length === 0;
  }

  /** Of an earlier round, by the name of its step. */
  earlier(step: string): Done | undefined {
    return this.input.history.find((each) => each.step === step);
  }

  locate(at: Member | string, line: number | null = null): Location {
    if (typeof at === "string") return { file: this.context.show(at), line, column: null };
    return { file: this.context.show(at.parent.source.path), ...placeOf(at.parent.source, at.keySpan.start) };
  }

  say(kind: RepairKind, message: string, at: Member | string, line?: number): void {
    this.done.repairs.push({ kind, message, ...this.locate(at, line) });
  }

  /** Has a package installed for a file that imports it, unless it is declared. */
  need(name: string, source: string, file: string): void {
    if (!isDeclared(name, path.dirname(file))) this.done.needs.push([name, source]);
  }

  /** `null` deletes the file. */
  write(file: string, text: string | null): void {
    if (text === null) fs.rmSync(file, { force: true });
    else rewrite(fs.existsSync(file) ? fs.realpathSync(file) : file, text);
    this.done.written.push(file);
  }

  /** A file that passed the project's Prettier does so afterwards. */
  async writeFormatted(file: string, after: string): Promise<void> {
    const before = isFile(file) ? fs.readFileSync(file, "utf8") : null;
    for (const change of await keepFormatted([{ file, before, after }], this.context)) this.write(file, change.after);
  }

  /** Writes what the draft holds. */
  async finish(configs: readonly ConfigWithOrigins[]): Promise<Done> {
    for (const { file, after } of await changesOf(this.draft, configs, this.context)) this.write(file, after);
    return this.done;
  }
}
