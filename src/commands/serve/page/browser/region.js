// A part of the page that shows one answer of the server. The server has escaped all text in it.

const FOCUSABLE = "a[href], button, input, select, summary, [tabindex]";

export function pathWith(path, parameters) {
  const given = Object.entries(parameters).filter(([, value]) => (value ?? null) !== null);
  return `${path}?${new URLSearchParams(given)}`;
}

/** Gives the text of the answer, or throws an error whose message is for the reader. */
export async function ask(path, { body, signal }) {
  const method = body === undefined ? "GET" : "POST";
  const unreachable = () => {
    throw new Error("the server does not answer; check that it is still running");
  };
  const response = await fetch(path, { method, body, signal }).catch(unreachable);
  const text = await response.text().catch(unreachable);
  if (response.ok) return text;
  if (response.status === 401) {
    throw new Error(
      "the server needs its token again; add ?token=TOKEN to its address and open it",
    );
  }
  const isJson = response.headers.get("Content-Type")?.includes("json");
  throw new Error(isJson ? JSON.parse(text).error : `the server answered ${response.status}`);
}

export function showProblem(place, message) {
  const text = message
    ? `${message[0].toUpperCase()}${message.slice(1)}`.replace(/[^.?]$/, "$&.")
    : "";
  // A screen reader would read the same alert again.
  if (place.textContent === text) return;
  place.textContent = text;
  for (const name of ["card", "alert"]) place.classList.toggle(name, text !== "");
}

const labelOf = (field) =>
  (field.closest(".ticks") ?? field.closest("label")).firstElementChild.textContent;

/** What stays the same about a control when its markup is replaced. */
const identityOf = ({ dataset, tagName, textContent }) =>
  dataset.date ?? dataset.message ?? `${tagName} ${textContent.replace(/[\d\s]+/g, "")}`;

export class Region {
  #request;
  #pending;
  #markup;
  #isOutdated = false;

  /**
   * @param form the one whose fields the server's errors may name
   * @param onShow called when the answer to a new request is in the page, or the markup has changed
   */
  constructor(id, { form, onShow } = {}) {
    this.element = document.getElementById(id);
    [this.progress, this.problem, this.answer] = this.element.children;
    this.form = form;
    this.onShow = onShow;
  }

  get isBusy() {
    return this.element.ariaBusy === "true";
  }

  /** The one that the latest request names. The reader may have chosen another since. */
  get hotel() {
    return new URLSearchParams(this.#request?.path.split("?")[1]).get("hotel");
  }

  /** Shows the answer to a request, unless it does already. An earlier request is given up. */
  show(path, body) {
    const isSame = this.#request?.path === path && this.#request.body === body;
    if (isSame && (this.#pending || !this.#isOutdated)) return;
    this.#request = { path, body };
    this.#load(isSame);
  }

  /** The next `show` asks again. It lets a request finish first, so busy senders cannot starve it. */
  expire() {
    this.#isOutdated = true;
  }

  /** Dims the answer, because the form no longer matches it. */
  fade() {
    this.#stop();
    this.#request = undefined;
    this.#setBusy(true);
  }

  clear(problem = "") {
    this.#stop();
    this.#request = undefined;
    this.#finish("", problem);
  }

  /** Shows the answer as it first was. */
  reset() {
    if (this.#markup) this.#replace(this.#markup, false);
  }

  /** Goes to the field that is wrong, and lets the browser show the problem beside it. */
  pointAtProblem() {
    const field = !this.isBusy && this.form?.querySelector("[aria-invalid]");
    if (!field) return;
    field.setCustomValidity(this.problem.textContent);
    field.reportValidity();
    field.scrollIntoView({ block: "center" });
  }

  #stop() {
    this.#pending?.abort();
    this.#pending = undefined;
  }

  async #load(isRefresh) {
    this.#stop();
    const pending = new AbortController();
    this.#pending = pending;
    this.#isOutdated = false;
    if (!isRefresh) this.#setBusy(true);
    const { path, body } = this.#request;
    const { markup, problem } = await ask(path, { body, signal: pending.signal }).then(
      (markup) => ({ markup }),
      (error) => ({ problem: error.message }),
    );
    if (pending.signal.aborted) return;
    this.#pending = undefined;
    this.#finish(markup ?? "", problem ?? "", isRefresh);
    const summary = !isRefresh && this.answer.querySelector("[data-announces]");
    if (summary) document.getElementById("announcement").textContent = summary.textContent;
  }

  #setBusy(isBusy) {
    this.element.setAttribute("aria-busy", isBusy);
    this.progress.textContent = isBusy ? "Working…" : "";
    // An old answer must not be copied or downloaded as if it were the new one.
    for (const button of this.answer.querySelectorAll(".actions button")) button.disabled = isBusy;
  }

  #finish(markup, problem, isRefresh = false) {
    this.#setBusy(false);
    showProblem(this.problem, this.#inWordsOfForm(problem));
    if (document.activeElement === this.element) this.pointAtProblem();
    if (markup !== this.#markup) this.#replace(markup, isRefresh);
    else if (!isRefresh) this.onShow?.(this);
  }

  /** The server names a field as a flag, such as `--nights`. The reader knows it by its label. */
  #inWordsOfForm(problem) {
    const fields = [...(this.form?.elements ?? [])];
    for (const field of fields) {
      field.removeAttribute("aria-invalid");
      field.setCustomValidity("");
    }
    return problem.replace(/^(?:option ')?--([\w-]+)(?: <[^>]*>')?/, (flag, name) => {
      const field = fields.find((it) => it.name === name);
      field?.setAttribute("aria-invalid", "true");
      return field ? `“${labelOf(field)}”` : flag;
    });
  }

  /** Keeps the focus. With `keepsOpen`, it also keeps what the reader has opened or closed. */
  #replace(markup, keepsOpen) {
    const all = (selector) => [...this.answer.querySelectorAll(selector)];
    const alike = (identity) => all(FOCUSABLE).filter((it) => identityOf(it) === identity);
    const placeOf = (control) => [identityOf(control), alike(identityOf(control)).indexOf(control)];
    const controlAt = ([identity, index]) => alike(identity)[index];
    const { activeElement } = document;
    const focus = this.answer.contains(activeElement) && placeOf(activeElement);
    const folds = keepsOpen ? all("summary").map((it) => [placeOf(it), it.parentElement.open]) : [];

    this.#markup = markup;
    this.answer.innerHTML = markup;
    this.onShow?.(this);
    for (const [place, isOpen] of folds)
      controlAt(place)?.parentElement.toggleAttribute("open", isOpen);
    if (focus) (controlAt(focus) ?? this.element).focus({ preventScroll: true });
  }
}
