import type { FeedInput } from "../../../input/find-files.js";
import { compareText } from "../../../values/text/words.js";
import type { Project } from "../../shared/reading/project.js";
import { readFiles } from "../../shared/reading/read-feeds.js";
import type { Loaded, MessageStore } from "./message-store.js";

/** Saves nothing: the messages last as long as the state that they were applied to. */
export class MemoryStore implements MessageStore {
  /** It sorts after every starting path, so that an upload wins a tie of timestamps. */
  #folder = "~memory";

  async load(project: Project, inputs: readonly FeedInput[]): Promise<Loaded> {
    const read = await readFiles({ ...project, inputs }, { dataOnly: true });
    for (const { file } of read.files) {
      if (compareText(file.path, this.#folder) >= 0) this.#folder = `${file.path}~memory`;
    }
    return { read, messages: [] };
  }

  pathOf(name: string): string {
    return `${this.#folder}/${name}`;
  }

  async save(): Promise<void> {}
  note(): void {}
  async close(): Promise<void> {}
}
