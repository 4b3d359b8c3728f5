import { Account } from "../../../ads/account/account.js";
import type { Owner } from "../../../ads/account/model.js";
import { BID_TREES, type ReadTree } from "../../../ads/bid-trees/node-source.js";
import { findOperand, operandNames, ROOT_OPERAND } from "../../../ads/bid-trees/operands.js";
import { previewTree } from "../../../ads/bid-trees/preview/preview-tree.js";
import type { BidNote, BidPreview, BidTree, Item } from "../../../ads/bid-trees/preview/result.js";
import { ID } from "../../../ads/bid-trees/tree.js";
import { want } from "../../../engine/files/data.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import { READ_AS } from "../../../engine/files/read-as.js";
import {
  append,
  distinct,
  ensure,
  groupBy,
  isDefined,
  plainData,
} from "../../../values/collections.js";
import { shellPath } from "../../../values/text/shell.js";
import { suggest } from "../../../values/text/spelling.js";
import { count, list } from "../../../values/text/words.js";
import { refuse, UsageError } from "../../../values/usage-error.js";
import { type FeedInputs, openProject, type ReadOptions } from "../../shared/reading/project.js";
import { readFeeds } from "../../shared/reading/read-feeds.js";
import { readHotels } from "./listed-hotels.js";

export interface BidRequest extends ReadOptions {
  /** One hotel or product, by operand: `{ Brand: "Harbour", StarRating: "4" }`. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** A hotel list. The result has the bid for each of its hotels in each hotel tree. */
  readonly hotels?: FeedInputs;
  /** Only the ad group with this id or name. */
  readonly adGroup?: string;
}

interface FoundTree {
  readonly path: string;
  readonly tree: ReadTree;
  /** It is in a download or a results file, and not in an upload or a request. */
  readonly isStored: boolean;
  /** With what all the files say about it. */
  readonly adGroup: Owner;
}

/** Draws the trees of Bulk files and requests, and says which leaf an item reaches in each. */
export async function previewBid(
  inputs: FeedInputs,
  request: BidRequest = {},
): Promise<BidPreview> {
  if (request.attributes && request.hotels) {
    throw new UsageError("give --attr or --hotels, not both");
  }
  const { found, files } = await readTrees(inputs, request);
  const item = request.attributes && itemOf(request.attributes, found);
  if (request.hotels && !found.some(({ tree }) => tree.catalogue === "hotel")) {
    throw new UsageError("--hotels needs a tree of hotels, but these are trees of products");
  }
  const listed = request.hotels ? await readHotels(request.hotels, request) : undefined;
  const byAdGroup = groupBy(found, ({ adGroup }) => adGroup);
  const trees = found.map((it) => {
    const drawn = previewTree(it.tree, it.adGroup, it.path, { item, hotels: listed?.hotels });
    return {
      ...drawn,
      notes: [...notesOnChanges(it, byAdGroup.get(it.adGroup) ?? []), ...drawn.notes],
    };
  });

  const isAsking = (item ?? listed) !== undefined;
  const needsLeaf = ({ notServed = "paused" }: BidTree) => isAsking && notServed === "paused";
  const complete =
    trees.every(
      (tree) => tree.state === "whole" || (tree.state === "partial" && !needsLeaf(tree)),
    ) &&
    files.every(({ isFullyRead }) => isFullyRead) &&
    !listed?.notes.some(({ note }) => note === "hotels-left-out");
  const notes = [...files.flatMap(errorNote), ...(listed?.notes ?? [])];
  return plainData({ version: 1, complete, trees, notes });
}

async function readTrees(inputs: FeedInputs, request: BidRequest) {
  const { adGroup: wanted } = request;
  const others = new Set<string>();
  const isWanted = (...owners: Owner[]) => {
    const names = owners.flatMap(({ id, name }) => [id, name]).filter(isDefined);
    if (wanted === undefined || names.includes(wanted)) return true;
    for (const name of names) others.add(name);
    return false;
  };
  // A later row or another file may still give the id or the name that was asked for.
  const isOpen = ({ id, name }: Owner) => (ID.test(wanted ?? "") ? id : name) === undefined;
  const trees = want(BID_TREES, ({ adGroup }) => isOpen(adGroup) || isWanted(adGroup));
  const project = await openProject(inputs, request);
  const { files } = (await readFeeds(project, { wanted: [trees] })).feedSet;
  const account = new Account(files, "microsoft");
  const found = files
    .flatMap((file) => treesIn(file, account))
    .filter(({ tree, adGroup }) => isWanted(tree.adGroup, adGroup));
  if (found.length > 0) {
    const paths = new Set(found.map(({ path }) => path));
    return {
      found,
      files: files.filter(({ file, isFullyRead }) => paths.has(file.path) || !isFullyRead),
    };
  }
  if (wanted !== undefined && others.size > 0) {
    refuse("--ad-group", list([...others], "or"), wanted, hintFor(wanted, others));
  }
  const because = files.flatMap(errorNote).map(({ message }) => `; ${message}`)[0] ?? "";
  const where = list(files.map(({ file }) => file.path));
  throw new UsageError(`no hotel listing group or product partition in ${where}${because}`);
}

/** Each file's tree is drawn by itself, so its bids may be out of date. */
function notesOnChanges(own: FoundTree, ofAdGroup: readonly FoundTree[]): BidNote[] {
  const later = own.isStored ? ofAdGroup : ofAdGroup.slice(ofAdGroup.indexOf(own) + 1);
  const paths = later.filter(({ isStored }) => !isStored).map(({ path }) => path);
  if (paths.length === 0) return [];
  const message = `this tree is changed by ${list(paths)}, and these are the bids before that change`;
  return [{ note: "changed-later", message }];
}

function treesIn({ file: { path }, data }: LintedFile, account: Account): FoundTree[] {
  const isStored = data.of(READ_AS).some(({ role }) => role !== "upload");
  const byAdGroup = new Map<Owner, FoundTree>();
  for (const tree of data.of(BID_TREES)) {
    const adGroup = account.adGroupWithId(tree.adGroup.id) ?? account.owner(tree.adGroup);
    const first = ensure(byAdGroup, adGroup, () => ({ tree, isStored, adGroup, path })).tree;
    if (first === tree) continue;
    // The tree's rows are not together. Later rows may add what the first rows lacked.
    for (const node of tree.nodes) first.nodes.push(node);
    const errors = [...tree.errors];
    first.errors.length = 0;
    append(first.errors, errors);
  }
  return [...byAdGroup.values()];
}

function hintFor(written: string, known: Iterable<string>): string {
  const meant = suggest(written, known);
  return meant ? `; did you mean ${meant}?` : "";
}

function errorNote({ file: { path }, issues, isFullyRead }: LintedFile): BidNote[] {
  const errors = issues.log.counts.error + issues.log.counts.failure;
  if (errors === 0) return [];
  const problem = isFullyRead ? `has ${count(errors, "error")}` : "cannot be read to its end";
  const message = `${path} ${problem}; see \`feedlint check ${shellPath(path)}\``;
  return [{ note: "file-has-errors", message }];
}

function itemOf(attributes: Readonly<Record<string, string>>, found: readonly FoundTree[]): Item {
  const catalogues = distinct(found.map(({ tree }) => tree.catalogue));
  const names = distinct(catalogues.flatMap(operandNames)).filter((name) => name !== ROOT_OPERAND);
  const item = new Map<string, string>();
  for (const [written, given] of Object.entries(attributes)) {
    const name = catalogues.map((it) => findOperand(it, written)?.name).find(isDefined) ?? "";
    if (!names.includes(name)) {
      refuse("--attr", list(names, "or", names.length), written, hintFor(written, names));
    }
    if (item.has(name)) throw new UsageError(`--attr gives ${name} twice`);
    const value = String(given).trim();
    if (value === "") continue;
    if (name === "StarRating" && !/^([1-4](\.\d+)?|5(\.0+)?)$/.test(value)) {
      refuse("--attr StarRating", "a number from 1 to 5", value);
    }
    item.set(name, value);
  }
  return item;
}
