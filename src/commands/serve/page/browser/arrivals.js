// Learns of new messages, and adds each one's effect on prices to the list.

import { ask, pathWith, showProblem } from "./region.js";

const POLL_MS = 1500;
const MAX_POLL_MS = 15_000;
const TIMEOUT_MS = 20_000;
const MAX_EFFECTS_KEPT = 500;

const askJson = async (path) =>
  JSON.parse(await ask(path, { signal: AbortSignal.timeout(TIMEOUT_MS) }));

/** The markup of each effect, by the number of its message. */
const effects = new Map();
let filling;

/**
 * Asks one question at a time, less often while the server is away, and never in a hidden tab.
 * @param onPoll gets `{ total, changed, hotels, isFirst }` if a message has arrived, and otherwise
 * nothing. `hotels` is there only if the list of hotels has changed.
 */
export async function watchArrivals(onPoll) {
  const notice = document.getElementById("connection");
  let known;
  for (let delay = POLL_MS; ; await pause(delay)) {
    let news;
    try {
      const now = await askJson(pathWith("/page/news", { known: known?.total }));
      // A server that was started again may give the same numbers to other messages.
      const isFirst = now.run !== known?.run;
      if (isFirst) effects.clear();
      const hasNewHotels = isFirst || now.hotelCount !== known.hotelCount;
      if (hasNewHotels || now.total !== known.total) news = { ...now, isFirst };
      if (hasNewHotels) news.hotels = (await askJson("/api/hotels")).hotels;
      [known, delay] = [now, POLL_MS];
    } catch (error) {
      [known, delay] = [undefined, Math.min(delay * 2, MAX_POLL_MS)];
      showProblem(notice, `${error.message}. What you see may be out of date`);
      continue;
    }
    showProblem(notice, "");
    onPoll(news);
  }
}

async function pause(milliseconds) {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  while (document.hidden) {
    await new Promise((resolve) =>
      document.addEventListener("visibilitychange", resolve, { once: true }),
    );
  }
}

/** Asks for one effect at a time, so that uploads and the reader's own requests go first. */
export async function fillEffects(list) {
  const empty = () => [...list.querySelectorAll("[data-effect]")];
  for (const slot of empty().filter(({ dataset }) => effects.has(dataset.effect))) {
    slot.innerHTML = effects.get(slot.dataset.effect);
    delete slot.dataset.effect;
  }
  const [next] = empty();
  if (filling || !next || list.closest("[hidden]")) return;
  const message = next.dataset.effect;
  filling = ask(pathWith("/page/effect", { message, brief: true }), {});
  try {
    effects.set(message, await filling);
    if (effects.size > MAX_EFFECTS_KEPT) effects.delete(effects.keys().next().value);
  } catch {
    next.textContent = "Open it to see its effect";
    delete next.dataset.effect;
  }
  filling = undefined;
  await fillEffects(list);
}
