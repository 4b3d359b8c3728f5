/** Takes messages: reads each one, saves it, judges it and applies it. It knows nothing of HTTP. */

import { randomUUID } from "node:crypto";
import type { MessageHeader } from "../../engine/files/format.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { unknownKind } from "../../engine/files/reading-rules.js";
import { issueOf } from "../../engine/issues/file-issues.js";
import { type Issue, START_OF_FILE } from "../../engine/issues/issue.js";
import type { FeedInput } from "../../input/find-files.js";
import { TARGETS, type Target } from "../../values/platforms.js";
import { oneOf } from "../../values/usage-error.js";
import { type Body, LiveStore } from "../feeds/live-store.js";
import { HotelStore } from "../shared/prices/hotel-store.js";
import { openProject } from "../shared/reading/project.js";
import { type FilesRead, intoFeedSets } from "../shared/reading/read-feeds.js";
import { storedName } from "../shared/reading/stored-names.js";
import { type Endpoint, wrongIdOf, wrongPathOf } from "./endpoints.js";
import { FolderStore } from "./store/folder-store.js";
import { MemoryStore } from "./store/memory-store.js";
import { type MessageStore, StoreFailure } from "./store/message-store.js";
import type { ReceivedMessage, ServeOptions } from "./types.js";

export interface Receipt {
  readonly message: ReceivedMessage;
  readonly header: MessageHeader;
}

interface Upload {
  readonly endpoint: Endpoint;
  readonly body: Body;
  readonly expectedId: string | undefined;
}

type Platforms = Readonly<Record<Target, LiveStore>>;

/** A message that is only tried has a name that sorts as the next upload would. No answer shows it. */
export const TRIAL_ENDING = "~trial.xml";

export class Receiver {
  /** It is different each time that a server starts. */
  readonly run = randomUUID();
  #lastNumber: number;
  /** Settles when every message that has a number so far is applied, refused or lost. */
  #turn: Promise<unknown> = Promise.resolve();
  #isClosing = false;

  private constructor(
    private readonly store: MessageStore,
    /** Each platform has a state of its own, so their messages never meet. */
    readonly platforms: Platforms,
    /** In the order of arrival. */
    readonly messages: ReceivedMessage[],
    private readonly options: ServeOptions,
  ) {
    this.#lastNumber = messages.at(-1)?.number ?? 0;
  }

  static async open(inputs: readonly FeedInput[], options: ServeOptions): Promise<Receiver> {
    const { config, assume } = options;
    const start = await openProject(inputs, { config, assume, target: options.target });
    const store =
      options.store === undefined ? new MemoryStore() : await FolderStore.open(options.store);
    try {
      const { read, messages } = await store.load(start, inputs);
      const paths = options.store ?? inputs;
      const openFor = async (target: Target) => {
        const project = await openProject(paths, { config, assume, target });
        const files = read.files.filter(({ issues }) => issues.settings.target === target);
        return new LiveStore(new HotelStore(intoFeedSets(project, { ...read, files }), project));
      };
      const platforms = { google: await openFor("google"), microsoft: await openFor("microsoft") };
      return new Receiver(store, platforms, messages, options);
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Chooses as the commands do: the platform that is asked for, or else one that has messages. */
  platform(wanted = this.options.target): LiveStore {
    if (wanted !== undefined) return this.platforms[oneOf("--target", TARGETS, wanted)];
    const { google, microsoft } = this.platforms;
    const isEmpty = ({ store }: LiveStore) => store.loaded.feedSet.files.length === 0;
    return isEmpty(google) && !isEmpty(microsoft) ? microsoft : google;
  }

  /** What comes before the name of a message in its path. */
  get folders(): string[] {
    return (["refused", "stored"] as const).map((it) => this.store.pathOf("_", it).slice(0, -1));
  }

  /** Reads a message that is only tried. */
  readTrial(live: LiveStore, body: Body): Promise<FilesRead> {
    const name = storedName(this.#lastNumber + 1, live.store.project.target, TRIAL_ENDING);
    return live.readBody(this.store.pathOf(name, "stored"), body);
  }

  /**
   * Messages are read and saved side by side, and applied in the order of their numbers.
   *
   * @param expectedId the id that the request says the message has
   */
  receive(endpoint: Endpoint, body: Body, expectedId?: string): Promise<Receipt> {
    if (this.#isClosing) return Promise.reject(new StoreFailure("the server is closing"));
    const earlier = this.#turn;
    const receipt = this.#take(++this.#lastNumber, { endpoint, body, expectedId }, earlier);
    this.#turn = receipt.then(ignore, () => earlier);
    return receipt;
  }

  async close(): Promise<void> {
    this.#isClosing = true;
    await this.#turn;
    await this.store.close();
  }

  async #take(number: number, upload: Upload, earlier: Promise<unknown>) {
    const { endpoint, body } = upload;
    const received = new Date().toISOString();
    const { target, kind } = endpoint;
    const live = this.platforms[target];
    const name = storedName(number, target, `${kind}.xml`);
    const read = await live.readBody(this.store.pathOf(name, "stored"), body);
    const [file] = read.files as [LintedFile];
    const refusals = refusalsOf(upload, file);
    const status = refusals.length > 0 ? "refused" : "stored";
    // Nothing is applied before it is safe on disk, so a failure here changes no price.
    await this.store.save(name, status, body.origin);
    await earlier;
    const { id, timestamp } = file.header;
    const message: ReceivedMessage = {
      number,
      path: this.store.pathOf(name, status),
      target,
      kind,
      status,
      received,
      id,
      timestamp,
      hotels: [...file.owners],
      ...(status === "stored"
        ? await apply(live, read)
        : { failures: refusals.length, errors: 0, warnings: 0, issues: refusals, omitted: {} }),
    };
    this.messages.push(message);
    this.store.note(message);
    this.options.onMessage?.(message);
    return { message, header: file.header };
  }
}

function ignore(): void {}

function refusalsOf({ endpoint, expectedId }: Upload, file: LintedFile): Issue[] {
  if (!file.isFullyRead) {
    return file.issues.log.sample(true).issues.filter(({ status }) => status === "failure");
  }
  const finding = wrongPathOf(endpoint, file) ?? wrongIdOf(expectedId, file);
  return finding ? [issueOf(unknownKind, START_OF_FILE, finding)] : [];
}

const NO_BYTES = new Uint8Array();

async function apply(live: LiveStore, read: FilesRead) {
  const { files, summary } = await live.judgeWithPauses(read);
  // The state needs only the data, as it does after a restart.
  live.add(
    read.files.map((it) => ({ ...it, file: { ...it.file, origin: NO_BYTES }, references: [] })),
  );
  const { failures, errors, warnings } = summary;
  const { issues = [], omitted = {} } = files[0] ?? {};
  return { failures, errors, warnings, issues, omitted };
}
