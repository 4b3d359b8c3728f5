import { plainData } from "../../values/collections.js";
import { type Calendar, type CalendarRequest, calendarIn } from "../calendar/calendar.js";
import type { CheckResult } from "../check/result.js";
import { type DeltaRequest, type Diff, diffIn, resolveDiff } from "../diff/diff.js";
import { withDelta } from "../diff/versions.js";
import { type History, type HistoryRequest, historyIn } from "../history/history.js";
import type { AssumeOptions } from "../shared/prices/assume.js";
import { HotelStore } from "../shared/prices/hotel-store.js";
import type { TimeOptions } from "../shared/reading/as-of.js";
import { type FeedInputs, openProject, type ReadOptions } from "../shared/reading/project.js";
import { intoFeedSets } from "../shared/reading/read-feeds.js";
import { type SimulateRequest, simulateIn } from "../simulate/simulate.js";
import type { Simulation } from "../simulate/simulation.js";
import { LiveStore } from "./live-store.js";
import type { MessageInput } from "./message-names.js";

/** What the platform has stored. Each call costs only what its hotel holds. */
export interface Feeds {
  /** The hotels that have price data now. */
  readonly hotels: readonly string[];
  /** Judges a message as `check --base` does, and stores nothing. */
  check(message: MessageInput): Promise<CheckResult>;
  /** Judges a message as `check` does, and then stores it, whatever the result. */
  apply(message: MessageInput): Promise<CheckResult>;
  /** Shows what a message would do to prices, and stores nothing. Other calls may run meanwhile. */
  diff(message: MessageInput, request?: DeltaRequest): Promise<Diff>;
  simulate(request: SimulateRequest): Simulation;
  calendar(request?: CalendarRequest): Calendar;
  history(request: HistoryRequest): History;
}

export type LoadOptions = ReadOptions & TimeOptions & AssumeOptions;

/** @param inputs `null` starts with nothing stored. */
export async function loadFeeds(
  inputs: FeedInputs | null = [],
  options: LoadOptions = {},
): Promise<Feeds> {
  const project = await openProject(inputs ?? [], options, options.asOf);
  const store =
    inputs === null
      ? new HotelStore(intoFeedSets(project, { files: [], skipped: [] }), project)
      : await HotelStore.open(project);
  const live = new LiveStore(store);
  return {
    get hotels() {
      return store.ids;
    },
    check: async (message) => live.read(message, (read) => live.judge(read)),
    apply: async (message) =>
      live.read(message, (read) => {
        const result = live.judge(read);
        live.add(read.files);
        return result;
      }),
    async diff(message, request = {}) {
      const settings = resolveDiff(request);
      return live.read(message, (read) => {
        const names = { old: "the stored feeds", new: read.files[0]?.file.path ?? "message" };
        return diffIn(withDelta(store, read, request.hotel), settings, names);
      });
    },
    simulate: (request) => simulateIn(store.at(request), request),
    calendar: (request = {}) => plainData(calendarIn(store.at(request), request).result),
    history: (request) => historyIn(store.at(request), request),
  };
}
