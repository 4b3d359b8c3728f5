import type { FileReading } from "../../../engine/files/file-reading.js";
import { isMarkup } from "../../../engine/files/recognise.js";
import { START_OF_FILE } from "../../../engine/issues/issue.js";
import { invalidNumber } from "../../../engine/xml/structure/format-rules.js";
import { missingElement } from "../../../engine/xml/structure/name-rules.js";
import { invalidValue } from "../../../engine/xml/structure/value-rules.js";
import type { Text } from "../../../input/text.js";
import { clip, code, groupDigits, quoted } from "../../../values/text/words.js";
import { BID_TREES, noteError, type ReadNode, type ReadTree } from "../node-source.js";
import { didYouMean, ID, readNode } from "../read-node.js";
import { checkTree } from "../rules/check-tree.js";
import type { TreeNode } from "../tree.js";
import { BID_TYPES, CRITERION_TYPES, NodeAction, typeOf } from "./node-action.js";
import { checkOutline, type ReportPart } from "./outline.js";
import { type Part, partAt, readJsonActions, readSoapActions } from "./parts.js";
import { actionCount, MAX_ACTIONS, severalAdGroups } from "./rules.js";
import { checkTracking } from "./tracking.js";

const ACTIONS = new Map<string, TreeNode["action"]>([
  ["Add", "add"],
  ["Update", "update"],
  ["Delete", "delete"],
]);
/** Past this, actions are only counted. */
const MAX_ACTIONS_READ = 10 * MAX_ACTIONS;

export async function readRequest(text: Text, reading: FileReading): Promise<void> {
  const isSoap = isMarkup(text.head);
  const request = new RequestChecker(reading, isSoap);
  await (isSoap ? readSoapActions : readJsonActions)(text, (action) => request.action(action));
  request.end();
}

class RequestChecker {
  readonly #trees = new Map<string, ReadTree>();
  #count = 0;
  #hasGaps = false;

  constructor(
    private readonly reading: FileReading,
    private readonly isSoap: boolean,
  ) {}

  action(part: Part): void {
    const number = ++this.#count;
    if (number > MAX_ACTIONS_READ) {
      this.#hasGaps = true;
      return;
    }
    const criterion = partAt(part, "AdGroupCriterion");
    const id = clip(partAt(criterion, "Id")?.text ?? "");
    let tree: ReadTree | undefined;
    const report: ReportPart = (rule, { name, mark }, finding) => {
      const action = `AdGroupCriterionAction[${id || `#${number}`}]`;
      const at = name && name !== part.name ? `${action}/${clip(name)}` : action;
      const subject = `action ${number}${id && `, node ${id}`}`;
      this.reading.issues.add(rule, { ...mark, at, subject }, finding);
      if (tree) noteError(tree, rule, mark.line, finding);
    };
    if (number === MAX_ACTIONS + 1) {
      const message = `the request has more than ${groupDigits(MAX_ACTIONS)} actions`;
      report(actionCount, part, { message, help: "split it, or upload a Bulk file" });
    }

    const action = this.#readAction(part, report);
    const adGroup = criterion && required(criterion, "AdGroupId", report);
    const hasIds = criterion !== undefined && hasSoundIds(criterion, report);
    if (!action || !adGroup?.text || !hasIds || !this.#hasKnownTypes(criterion, report)) {
      this.#hasGaps = true;
      return;
    }
    tree = this.#treeOf(adGroup, report);
    if (!checkOutline(part, this.isSoap, report)) {
      this.#hasGaps = true;
      return;
    }
    const node = readNode(new NodeAction(criterion, number, this.isSoap, report), action);
    tree.nodes.push(node);
    checkBidKind(node);
    if (action !== "delete") checkTracking(criterion, report);
  }

  end(): void {
    if (this.#count === 0) {
      const finding = { message: "the request has no actions", help: "fill in `CriterionActions`" };
      this.reading.issues.add(actionCount, START_OF_FILE, finding);
    }
    for (const tree of this.#trees.values()) {
      // A slip in one `AdGroupId` takes that node out of its tree.
      tree.hasGaps = this.#hasGaps || this.#trees.size > 1;
      checkTree(tree);
      this.reading.emit(BID_TREES, tree);
    }
  }

  #readAction(part: Part, report: ReportPart): TreeNode["action"] | undefined {
    if (!partAt(part, "AdGroupCriterion")) required(part, "AdGroupCriterion", report);
    const verb = required(part, "Action", report);
    const isKnown = verb && isOneOf(verb.text, [...ACTIONS.keys()], verb, report);
    return isKnown ? ACTIONS.get(verb.text ?? "") : undefined;
  }

  #hasKnownTypes(outer: Part, report: ReportPart): boolean {
    const inner = partAt(outer, "Criterion");
    const bid = partAt(outer, "CriterionBid");
    return (
      isOneOf(typeOf(outer, this.isSoap), CRITERION_TYPES, outer, report) &&
      (!inner || isOneOf(typeOf(inner, this.isSoap), ["HotelGroup"], inner, report)) &&
      (!bid || isOneOf(typeOf(bid, this.isSoap), [...BID_TYPES.keys()], bid, report))
    );
  }

  #treeOf(adGroup: Part, report: ReportPart): ReadTree {
    const id = adGroup.text ?? "";
    let tree = this.#trees.get(id);
    if (tree) return tree;
    const [first] = this.#trees.keys();
    if (first !== undefined) {
      report(severalAdGroups, adGroup, {
        message: `this action is for ad group ${id}, and the first for ${first}`,
        help: "send a request for each ad group",
      });
    }
    tree = { catalogue: "hotel", adGroup: { id }, nodes: [], errors: [], hasGaps: false };
    this.#trees.set(id, tree);
    return tree;
  }
}

function required(parent: Part, name: string, report: ReportPart): Part | undefined {
  const part = partAt(parent, name);
  if (part?.text !== undefined) return part;
  const message = `${code(parent.name)} has no ${code(name)}`;
  report(missingElement, part ?? parent, { message, help: "add it, and fill it in" });
  return undefined;
}

/** What is absent passes. */
function isOneOf(written: string | undefined, allowed: string[], part: Part, report: ReportPart) {
  if (written === undefined || allowed.includes(written)) return true;
  const message = `${code(part.name)} cannot be ${quoted(written)}`;
  report(invalidValue, part, { message, help: didYouMean(written, allowed) });
  return false;
}

/** Each type of bid has a member of its own for the figure. */
function checkBidKind({ otherBid, source }: ReadNode): void {
  const { bidKind } = source;
  if (!otherBid || !bidKind || source.get(bidKind) !== undefined) return;
  const typeFor = (wanted: string) =>
    code([...BID_TYPES].find(([, kind]) => kind === wanted)?.[0] ?? "");
  source.report(invalidValue, otherBid.kind, {
    message: `a ${typeFor(bidKind)} does not read ${code(source.nameOf(otherBid.kind))}`,
    help: `make it a ${typeFor(otherBid.kind)}, or write ${code(source.nameOf(bidKind))}`,
  });
}

function hasSoundIds(criterion: Part, report: ReportPart): boolean {
  const faulty = [["AdGroupId"], ["Id"], ["Criterion", "ParentCriterionId"]]
    .flatMap((path) => partAt(criterion, ...path) ?? [])
    .filter(({ text }) => text !== undefined && !ID.test(text));
  for (const part of faulty) {
    const message = `${code(part.name)} is ${quoted(part.text ?? "")}, which is not an id`;
    report(invalidNumber, part, { message, help: "write a whole number" });
  }
  return faulty.length === 0;
}
