import { append, ensure, flattened, setAll } from "../../values/collections.js";
import type { Day } from "../../values/dates/days.js";
import { Timeline } from "../../values/dates/timeline.js";
import { compareInstants, type Instant } from "../../values/dates/times.js";
import type { Source } from "../../values/source.js";
import type {
  AvailabilityChange,
  Change,
  Collection,
  InventoryChange,
  ItineraryChange,
  Message,
} from "./changes.js";
import type { Itinerary } from "./itinerary-model.js";
import { LeftOutEntries } from "./left-out.js";
import type {
  Charge,
  Conditions,
  ExtraGuestCharge,
  Listing,
  Plan,
  Product,
  Promotion,
  RateModification,
  Room,
} from "./model.js";
import { isOnSale, mergeItineraries, type OfferKey } from "./stay-prices.js";
import type { StoredPartner } from "./stored-partner.js";
import { StoredProduct } from "./stored-product.js";

const DEFAULT_OCCUPANCY = 2;

/** An entry that is no longer stored, and the delete or overlay that removed it. */
export interface Removed<Entry> {
  readonly entry: Entry;
  readonly source: Source;
}

/** What the platform has stored for one hotel after it has processed the messages. */
export class StoredHotel {
  readonly rooms = new Map<string, Room>();
  readonly plans = new Map<string, Plan>();
  readonly promotions = new Map<string, Promotion>();
  readonly modifications = new Map<string, RateModification>();
  readonly charges: Charge[] = [];
  readonly guestCharges: ExtraGuestCharge[] = [];
  /** The last removal of each id. The id may have been stored again since. */
  readonly removed = {
    rooms: new Map<string, Removed<Room>>(),
    plans: new Map<string, Removed<Plan>>(),
    promotions: new Map<string, Removed<Promotion>>(),
    modifications: new Map<string, Removed<RateModification>>(),
  };
  readonly lastCleared = new Map<Collection, Source>();
  readonly leftOut: LeftOutEntries;
  /** The types of change that were sent, even with an error. A check that needs another is skipped. */
  readonly received = new Set<Change["type"]>();
  /** Those of `received` that `apply` has added. */
  readonly #applied = new Set<Change["type"]>();
  readonly #products = new Map<string, Map<string | undefined, StoredProduct>>();
  readonly #inventory = new Map<string, Timeline<InventoryChange>>();
  readonly #itineraries = new Map<string, { itinerary: Itinerary; sent: Instant | undefined }>();
  listing: Listing | undefined;
  /** The path of a message with `delete_missing_prices` that leaves out prices stored before it. */
  readonly mayBeDeletedBy: string | undefined;
  #lastDeleting: Message | undefined;
  readonly #forEveryPlan: AvailabilityChange[] = [];
  /** The calendars that belong to an earlier state too. Each is copied before it is changed. */
  readonly #borrowed = new Set<object>();

  constructor(
    readonly id: string,
    /** In the order in which they take effect, with this hotel's changes only. */
    readonly messages: readonly Message[],
    readonly partner: StoredPartner,
    /** If its messages are the first of these, they are not applied again. It must never change. */
    earlier?: StoredHotel,
  ) {
    const start = earlier?.isStartOf(messages) ? earlier : undefined;
    if (start) this.#continueFrom(start);
    for (const message of messages.slice(start?.messages.length)) {
      for (const change of message.changes) this.apply(change, message);
    }
    const clean = start && !start.#applied.has("leftOut") ? start.messages.length : 0;
    this.leftOut = new LeftOutEntries(messages, clean);
    for (const { type } of this.leftOut.standing.flatMap(({ reaches }) => reaches)) {
      // Nightly rates hide prices by itinerary only if some of them could be read.
      if (type !== "rates" || !this.received.has("itinerary")) this.received.add(type);
    }
    const deleting = this.#lastDeleting;
    const before = deleting ? messages.slice(0, messages.indexOf(deleting)) : [];
    const mayBeDeleted = !this.received.has("rates") && this.#sellsPricesFrom(before);
    this.mayBeDeletedBy = mayBeDeleted ? deleting?.path : undefined;
  }

  /** Whether this state was made from the first of these messages, or from all of them. */
  isStartOf(messages: readonly Message[]): boolean {
    return this.messages.every((message, index) => message === messages[index]);
  }

  /** The same state, but an entry that was left out does not count as received. */
  withoutLeftOut(): StoredHotel {
    const state = new StoredHotel(this.id, [], this.partner);
    state.#continueFrom(this);
    return state;
  }

  /** Takes over every field that `apply` changes. */
  #continueFrom(earlier: StoredHotel): void {
    for (const list of ["rooms", "plans", "promotions", "modifications"] as const) {
      setAll<string, unknown>(this[list], earlier[list]);
      setAll<string, unknown>(this.removed[list], earlier.removed[list]);
    }
    append(this.charges, earlier.charges);
    append(this.guestCharges, earlier.guestCharges);
    append(this.#forEveryPlan, earlier.#forEveryPlan);
    setAll(this.lastCleared, earlier.lastCleared);
    setAll(this.#itineraries, earlier.#itineraries);
    setAll(this.#inventory, earlier.#inventory);
    for (const [room, plans] of earlier.#products) this.#products.set(room, new Map(plans));
    for (const calendar of [...this.products, ...this.#inventory.values()]) {
      this.#borrowed.add(calendar);
    }
    for (const type of earlier.#applied) {
      this.#applied.add(type);
      this.received.add(type);
    }
    this.listing = earlier.listing;
    this.#lastDeleting = earlier.#lastDeleting;
  }

  /** Like `ensure`, but the result is safe to change. */
  #own<Key, Calendar extends { copy(): Calendar }>(
    calendars: Map<Key, Calendar>,
    key: Key,
    make: () => Calendar,
  ): Calendar {
    const calendar = ensure(calendars, key, make);
    if (this.#borrowed.size === 0 || !this.#borrowed.delete(calendar)) return calendar;
    const copy = calendar.copy();
    calendars.set(key, copy);
    return copy;
  }

  get hasPropertyData(): boolean {
    return this.received.has("room") || this.received.has("plan");
  }

  /** Every pair of room and plan that has rates or availability. */
  get products(): StoredProduct[] {
    return flattened([...this.#products.values()].map((plans) => [...plans.values()])).slice();
  }

  /** Everything stored that has conditions. */
  get entries(): (Promotion | RateModification | Charge | ExtraGuestCharge)[] {
    const { promotions, modifications, charges, guestCharges } = this;
    return [...promotions.values(), ...modifications.values(), ...charges, ...guestCharges];
  }

  get conditions(): Conditions[] {
    return this.entries.map(({ conditions }) => conditions);
  }

  product({ room, plan }: Product): StoredProduct | undefined {
    return room === undefined ? undefined : this.#products.get(room)?.get(plan);
  }

  inventory(room: string | undefined, day: Day): InventoryChange | undefined {
    return room === undefined ? undefined : this.#inventory.get(room)?.at(day);
  }

  get roomsWithInventory(): string[] {
    return [...this.#inventory.keys()];
  }

  inventoryOf(room: string): Timeline<InventoryChange> {
    return this.#inventory.get(room) ?? new Timeline();
  }

  get itineraries(): Itinerary[] {
    return [...this.#itineraries.values()].map(({ itinerary }) => itinerary);
  }

  itinerary(checkin: Day, nights: number): Itinerary | undefined {
    return this.#itineraries.get(`${checkin} ${nights}`)?.itinerary;
  }

  /** How many guests a price for a whole stay is for. */
  occupancyOf({ occupancy, room = "", plan = "" }: OfferKey): number {
    const implied = this.plans.get(plan)?.occupancy ?? this.rooms.get(room)?.occupancy;
    return occupancy ?? implied ?? DEFAULT_OCCUPANCY;
  }

  #sellsPricesFrom(messages: readonly Message[]): boolean {
    if (messages.length === 0) return false;
    const sent = messages.flatMap(({ changes }) =>
      changes.flatMap((change) => (change.type === "itinerary" ? change.itinerary.prices : [])),
    );
    const sources = new Set(sent.map(({ source }) => source));
    return this.itineraries.some(({ prices }) =>
      prices.some((price) => sources.has(price.source) && isOnSale(price)),
    );
  }

  /** Changes must be applied in the order in which they take effect. */
  apply(change: Change, message: Message): void {
    if (!this.#applied.has(change.type)) {
      this.#applied.add(change.type);
      this.received.add(change.type);
    }
    switch (change.type) {
      case "clear":
        this.#clear(change.collection, change.source);
        break;
      case "delete":
        this.#remove(
          change.collection === "promotions" ? "promotions" : "modifications",
          change.source,
          [change.id],
        );
        break;
      case "room":
        this.rooms.set(change.room.id, change.room);
        break;
      case "plan":
        this.plans.set(change.plan.id, change.plan);
        break;
      case "promotion":
        // The map keeps the order of sending, so a promotion that is sent again moves to the end.
        this.promotions.delete(change.promotion.id);
        this.promotions.set(change.promotion.id, change.promotion);
        break;
      case "modification":
        this.modifications.set(change.modification.id, change.modification);
        break;
      case "charge":
        this.charges.push(change.charge);
        break;
      case "guestCharge":
        this.guestCharges.push(change.guestCharge);
        break;
      case "rates":
        this.ensureProduct(change.room, change.plan).setRates(change, message);
        break;
      case "itinerary":
        this.#storeItinerary(change, message);
        if (change.deletesMissing) this.#lastDeleting = message;
        break;
      case "listing":
        this.listing = change.listing;
        break;
      case "availability":
        this.#restrict(change);
        break;
      case "inventory":
        this.#own(this.#inventory, change.room, () => new Timeline<InventoryChange>()).set(
          change,
          change,
        );
        break;
    }
  }

  #storeItinerary({ itinerary, mode, scope = {} }: ItineraryChange, { sent }: Message): void {
    const key = `${itinerary.checkin} ${itinerary.nights}`;
    const stored = this.#itineraries.get(key);
    if (mode === "newer" && sent && stored?.sent && compareInstants(sent, stored.sent) <= 0) return;
    const merged =
      mode === "merge" &&
      mergeItineraries(stored?.itinerary, itinerary, scope, (offer) => this.occupancyOf(offer));
    this.#itineraries.set(key, { itinerary: merged || itinerary, sent });
  }

  #clear(collection: Collection, source: Source): void {
    this.lastCleared.set(collection, source);
    if (collection === "property") {
      this.#remove("rooms", source);
      this.#remove("plans", source);
    } else if (collection === "charges" || collection === "guestCharges") {
      this[collection].length = 0;
    } else {
      this.#remove(collection, source);
    }
  }

  #remove(
    list: keyof StoredHotel["removed"],
    source: Source,
    ids: Iterable<string> = this[list].keys(),
  ): void {
    const removed: Map<string, Removed<unknown>> = this.removed[list];
    for (const id of ids) {
      const entry = this[list].get(id);
      if (entry) removed.set(id, { entry, source });
      this[list].delete(id);
    }
  }

  /** Availability without a plan applies to every plan of the room, even one sent later. */
  #restrict(change: AvailabilityChange): void {
    if (change.plan !== undefined) {
      this.ensureProduct(change.room, change.plan).restrict(change);
      return;
    }
    this.#forEveryPlan.push(change);
    for (const plan of this.#products.get(change.room)?.keys() ?? []) {
      this.ensureProduct(change.room, plan).restrict(change);
    }
  }

  ensureProduct(room: string, plan: string | undefined): StoredProduct {
    const plans = ensure(this.#products, room, () => new Map<string | undefined, StoredProduct>());
    return this.#own(plans, plan, () => {
      const product = new StoredProduct(room, plan);
      for (const change of this.#forEveryPlan) if (change.room === room) product.restrict(change);
      return product;
    });
  }
}
