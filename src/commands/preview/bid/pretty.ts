import { ROOT_OPERAND } from "../../../ads/bid-trees/operands.js";
import type {
  BidMatch,
  BidNode,
  BidNote,
  BidOutcome,
  BidPreview,
  BidStep,
  BidTree,
  HotelBid,
} from "../../../ads/bid-trees/preview/result.js";
import { describeIssue } from "../../../render/issues.js";
import {
  indent,
  joinParagraphs,
  paragraphs,
  type Style,
  safe,
  section,
  table,
} from "../../../render/terminal.js";
import { count, list } from "../../../values/text/words.js";

const BID_UNITS = { amount: "", percent: "%", adjustment: "% boost" };

export function bidPreviewAsText({ trees, notes }: BidPreview, style: Style): string {
  const texts = trees.map((tree) => joinParagraphs(blocksOf(tree, style)));
  return [...texts, paragraphs(noteLines(notes, style))].filter(Boolean).join("\n");
}

function blocksOf(tree: BidTree, style: Style): string[][] {
  const { match, hotels, unreached = [] } = tree;
  const isPaused = tree.notServed === "paused";
  const leaf = match?.path.at(-1);
  const winner = leaf && { leaf, mark: isPaused ? "← if active" : "← wins" };
  const rows = tree.nodes.flatMap((node) => rowsOf(node, "", "", winner));
  const columns = [{}, { align: "right" }, { style: style.dim }] as const;
  const drawing = table(rows, [...columns, { style: style.green }]);
  const outcomes = hotels?.map(hotelRow) ?? [];
  const unreachedRows = unreached.map(unreachedRow);
  const leaves = count(unreached.length, "leaf", "leaves");
  return [
    [style.bold(safe(titleOf(tree))), ...indent(drawing), ...indent(problemsOf(tree, style))],
    match ? [`${safe(pathTo(match))}: ${style.bold(safe(describeMatch(match, isPaused)))}`] : [],
    tree.notServed === "outside-product-scope"
      ? [style.bold("Outside the product scope: no bid")]
      : [],
    section(count(outcomes.length, "hotel"), table(outcomes, [{}, {}, { align: "right" }]), style),
    section(`${leaves} that no hotel reaches`, table(unreachedRows, columns), style),
    noteLines(tree.notes, style),
  ];
}

function unreachedRow(leaf: BidMatch): string[] {
  return [pathTo(leaf), outcomeOf(leaf), `line ${leaf.path.at(-1)?.line}`];
}

function hotelRow(bid: HotelBid): string[] {
  const condition = bid.absent.length > 0 ? ` (if it has no ${list(bid.absent, "or")})` : "";
  return [bid.hotel, bid.name ?? "", outcomeOf(bid), pathTo(bid) + condition];
}

function titleOf({ adGroup: { id, name, campaign }, path, notServed }: BidTree): string {
  const status = notServed === "paused" || notServed === "removed" ? `, ${notServed}` : "";
  return `Ad group ${name ?? id}${campaign ? ` in ${campaign}` : ""} (${path})${status}`;
}

function rowsOf(
  node: BidNode,
  branch: string,
  stem: string,
  winner?: { leaf: BidStep; mark: string },
): string[][] {
  const { children, parentId, line } = node;
  const isLeaf = children.length === 0;
  const mark = winner && isLeaf && isSameNode(node, winner.leaf) ? winner.mark : "";
  const label = branch + labelOf(node) + (parentId ? ` (under node ${parentId})` : "");
  const below = children.flatMap((child, index) => {
    const isLast = index === children.length - 1;
    return rowsOf(child, stem + (isLast ? "└─ " : "├─ "), stem + (isLast ? "   " : "│  "), winner);
  });
  return [[label, isLeaf ? outcomeOf(node) : "", `line ${line}`, mark], ...below];
}

/** The line is not enough, because a whole request may be on one line. */
function isSameNode(a: BidStep, b: BidStep): boolean {
  return a.line === b.line && a.id === b.id && a.operand === b.operand && a.value === b.value;
}

function labelOf({ id, operand, value }: BidStep): string {
  if (operand === undefined) return id === undefined ? "a node" : `node ${id}`;
  if (operand === ROOT_OPERAND) return operand;
  return value === undefined ? `${operand}: everything else` : `${operand} = ${value}`;
}

function pathTo({ path }: BidMatch): string {
  return path.map(labelOf).join(" > ");
}

function outcomeOf({ excluded, bid }: BidOutcome): string {
  if (excluded) return "excluded";
  if (!bid) return "no bid given";
  return bid.value + BID_UNITS[bid.kind];
}

function describeMatch(match: BidMatch, isPaused: boolean): string {
  const outcome = match.bid && !match.excluded ? `bid ${outcomeOf(match)}` : outcomeOf(match);
  return isPaused ? `paused (${outcome} if active)` : outcome;
}

function problemsOf({ path, state, errors, deleted }: BidTree, style: Style): string[] {
  const lines = errors.flatMap((it) => describeIssue(it, [safe(`${path}:${it.line}`)], style));
  if (deleted.length > 0) lines.unshift(safe(`deletes ${list(deleted)}, and all nodes below`));
  if (state === "faulty") lines.push("The tree has errors, so the winning leaf is not known.");
  if (state === "partial") {
    lines.push("The file may not show the whole tree, so the winning leaf is not known.");
  }
  return lines;
}

function noteLines(notes: readonly BidNote[], style: Style): string[] {
  return notes.map(({ message }) => `${style.yellow("note")}: ${safe(message)}`);
}
