/** One platform's account, as all the files of a run describe it together. */

import { defineData } from "../../engine/files/data.js";
import type { FileSet } from "../../engine/files/file-set.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import { ensure, flattened, groupBy, isDefined } from "../../values/collections.js";
import type { Target } from "../../values/platforms.js";
import { isStoredId, type Member, type Owner, setProductScope } from "./model.js";
import { Owners } from "./owners.js";
import { type Stop, stopOf } from "./status.js";

/** The campaigns and ad groups that one file has or refers to. */
export interface AccountPart {
  readonly target: Target;
  readonly owners: readonly Owner[];
  /** Other files show what is stored. Uploads change that, and only they are checked. */
  readonly isUpload: boolean;
}

export const ACCOUNT_PARTS = defineData<AccountPart>({ isAlwaysKept: true, survivesFailure: true });

/** An ad, a keyword or a sitelink that is not removed. */
export interface Joined<Row extends Member> {
  /** In the order in which they apply. */
  readonly rows: readonly [Row, ...Row[]];
  readonly owner?: Owner;
  readonly pause?: Stop;
}

export class Account {
  /** The account's files, in the order in which they apply: downloads first. */
  readonly files: readonly LintedFile[];
  readonly #joinedTo = new Map<Owner, Owner>();
  #owners: Owners | undefined;

  constructor(
    files: readonly LintedFile[],
    readonly target: Target,
  ) {
    const own = files.filter((file) => partOf(file)?.target === target);
    this.files = own.sort((a, b) => Number(isUpload(a)) - Number(isUpload(b)));
  }

  /** What all the files together say about a campaign or ad group of one file. */
  owner<Given extends Owner | undefined>(inFile: Given): Owner | Given {
    this.#link();
    const joined = inFile && this.#joinedTo.get(inFile);
    return joined ? this.owner(joined) : inFile;
  }

  adGroupWithId(id: string | undefined): Owner | undefined {
    return this.#link().withId("ad group", id);
  }

  /** Joins the rows of each ad, keyword or sitelink, and leaves out what is removed at any level. */
  members<Row extends Member>(all: Iterable<Row>): Joined<Row>[] {
    type Found = { rows: [Row, ...Row[]]; owner?: Owner; id?: string };
    const found: Found[] = [];
    const known = new Map<Owner | undefined, Map<string, Found>>();
    for (const row of all) {
      const owner = this.owner(row.owner);
      const id = isStoredId(row.id) ? `${row.level} ${row.id}` : undefined;
      const identity = owner?.level === "ad group" ? row.identity : undefined;
      const keys = [id, identity].filter(isDefined);
      const earlier = keys
        .map((key) => known.get(owner)?.get(key))
        .find((it) => it && (!id || !it.id || it.id === id));
      const member: Found = earlier ?? { rows: [row], owner };
      if (earlier) earlier.rows.push(row);
      else found.push(member);
      member.id ??= id;
      for (const key of keys) ensure(known, owner, () => new Map()).set(key, member);
    }
    return found.flatMap(({ rows, owner }) => {
      // Rows after a removal add the record again, without what it had before.
      const [first, ...rest] = rows.slice(rows.findLastIndex(isRemoval) + 1);
      if (!first) return [];
      const status = [first, ...rest].findLast((row) => row.status)?.status;
      const stop = stopOf({ level: first.level, status }, owner);
      return stop?.value === "removed" ? [] : { rows: [first, ...rest], owner, pause: stop };
    });
  }

  /** This waits for the first question, because most runs of `check` have none. */
  #link(): Owners {
    if (this.#owners) return this.#owners;
    const inFiles = flattened(this.files.map((file) => partOf(file)?.owners ?? []));
    let owners = this.#join(inFiles);
    while (owners.hasSplitCampaign) owners = this.#join(owners.all);
    this.#owners = owners;
    for (const from of inFiles) applySettings(from, this.owner(from));
    return owners;
  }

  #join(given: readonly Owner[]): Owners {
    const owners = new Owners();
    for (const [, group] of [...groupBy(given, turnOf)].sort(([a], [b]) => a - b)) {
      for (const from of group) {
        const { level, name, hasOwnRow, isNew, status } = from;
        // A negative id has a meaning only in its file, where it has been used already.
        const id = isStoredId(from.id) ? from.id : undefined;
        const campaign = from.campaign && this.#joinedTo.get(from.campaign);
        const to =
          owners.link({ level, id, name, campaign, hasOwnRow, isNew }) ?? owners.add(level);
        to.campaign ??= campaign;
        if (isNew) to.isNew = true;
        if (status?.value === "removed") to.status = status;
        this.#joinedTo.set(from, to);
      }
    }
    return owners;
  }
}

const isRemoval = ({ status }: Member) => status?.value === "removed";

const partOf = ({ data }: LintedFile) => data.of(ACCOUNT_PARTS)[0];

export const isUpload = (file: LintedFile) => partOf(file)?.isUpload === true;

/** Campaigns are linked before ad groups, and full references before those that need them. */
function turnOf({ level, id, name, campaign, isNew }: Owner): number {
  const start = level === "campaign" ? 0 : 5;
  if (isStoredId(id)) return start + (name === undefined ? 1 : 0);
  if (level === "ad group" && !campaign) return start + 4;
  return start + (isNew ? 2 : 3);
}

function applySettings({ status, bidStrategy, bidOption, productScope }: Owner, to: Owner): void {
  if (status) to.status = status;
  if (bidStrategy) to.bidStrategy = bidStrategy;
  if (bidOption) to.bidOption = bidOption;
  if (productScope) setProductScope(to, productScope);
}

function findAccounts({ files }: FileSet): Account[] {
  const targets = new Set(files.flatMap((file) => partOf(file)?.target ?? []));
  return [...targets].map((target) => new Account(files, target));
}

/** One account for each platform that the set has sheets for. */
export const accountsOf = (set: FileSet) => set.derived(findAccounts);
