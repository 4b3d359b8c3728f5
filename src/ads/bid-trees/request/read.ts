import type { FileReading } from "../../../engine/files/file-reading.js";
import { isMarkup } from "../../../engine/files/recognise.js";
import { START_OF_FILE } from "../../../engine/issues/issue.js";
import { checkValue } from "../../../engine/xml/structure/value-rules.js";
import type { Text } from "../../../input/text.js";
import type { Element } from "../../../input/xml/element.js";
import { ensure } from "../../../values/collections.js";
import { clip } from "../../../values/text/words.js";
import { isStoredId } from "../../account/model.js";
import { BID_TREES, noteError, type ReadTree } from "../node-source.js";
import { readNode } from "../read-node.js";
import { nodeRunner, onNode } from "../rules/hooks.js";
import { checkTree, TREE_RULES } from "../rules/index.js";
import { ID, type TreeNode } from "../tree.js";
import { wrongNamespaceIn } from "./namespaces.js";
import { BID_TYPES, CRITERION_TYPES, NodeAction, typeOf } from "./node-action.js";
import { checkOutline } from "./outline.js";
import {
  isFilled,
  type Part,
  partAt,
  type ReportPart,
  readJsonActions,
  readSoapActions,
} from "./parts.js";
import {
  checkActionCount,
  describeNamespace,
  MAX_ACTIONS,
  REQUEST_RULES,
  reportProblem,
} from "./rules.js";
import { checkTracking } from "./tracking.js";

const ACTIONS = new Map<string, TreeNode["action"]>([
  ["Add", "add"],
  ["Update", "update"],
  ["Delete", "delete"],
]);
/** Later actions are not read. */
const MAX_ACTIONS_READ = 10 * MAX_ACTIONS;

const checkNode = nodeRunner(onNode, [...TREE_RULES, ...REQUEST_RULES]);

export async function readRequest(text: Text, reading: FileReading): Promise<void> {
  const isSoap = isMarkup(text.head);
  const request = new RequestChecker(reading, isSoap);
  const onAction = (action: Part) => request.action(action);
  if (isSoap) await readSoapActions(text, onAction, (element) => request.startTag(element));
  else await readJsonActions(text, onAction);
  request.end();
}

class RequestChecker {
  readonly #trees = new Map<string, ReadTree>();
  #count = 0;
  #hasGaps = false;
  #hasWrongNamespace = false;

  constructor(
    private readonly reading: FileReading,
    private readonly isSoap: boolean,
  ) {}

  /** Only the first wrong namespace is reported, because one declaration causes all of them. */
  startTag(element: Element): void {
    const wrong = !this.#hasWrongNamespace && wrongNamespaceIn(element);
    if (!wrong) return;
    this.#hasWrongNamespace = true;
    const location = { ...element.mark(), at: clip(element.name) };
    for (const it of describeNamespace(wrong))
      this.reading.issues.add(it.rule, location, it.finding);
  }

  action(part: Part): void {
    const number = ++this.#count;
    if (number > MAX_ACTIONS_READ || !this.#addNode(part, number)) this.#hasGaps = true;
  }

  /** Returns false if the action cannot be read as a node. */
  #addNode(part: Part, number: number): boolean {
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
    for (const { rule, finding } of checkActionCount(number)) report(rule, part, finding);

    const action = this.#readAction(part, report);
    const adGroup = criterion && required(criterion, "AdGroupId", report);
    const hasIds = criterion !== undefined && hasValidIds(criterion, report);
    if (!action || !adGroup?.text || !hasIds || !this.#hasKnownTypes(criterion, report))
      return false;
    tree = this.#treeOf(adGroup, report);
    if (!checkOutline(part, this.isSoap, report)) return false;
    if (action !== "delete") this.#checkTypesGiven(criterion, action, report);
    const bid = partAt(criterion, "CriterionBid");
    if (bid && action !== "delete" && typeOf(bid, this.isSoap) === "BidMultiplier") {
      reportProblem(report, bid, { type: "bid-multiplier" });
      return false;
    }
    const node = readNode(new NodeAction(criterion, number, this.isSoap, report), action);
    tree.nodes.push(node);
    checkNode(node);
    if (action !== "delete") checkTracking(criterion, report);
    return true;
  }

  end(): void {
    for (const { rule, finding } of this.#count === 0 ? checkActionCount(0) : []) {
      this.reading.issues.add(rule, START_OF_FILE, finding);
    }
    for (const tree of this.#trees.values()) {
      // A typo in one `AdGroupId` moves that node out of its tree.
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

  #checkTypesGiven(outer: Part, action: TreeNode["action"], report: ReportPart): void {
    const { isSoap } = this;
    const check = (part: Part | undefined, types: string[]) => {
      if (!part || !isFilled(part) || typeOf(part, isSoap) !== undefined) return;
      reportProblem(report, part, { type: "no-derived-type", types, isSoap });
    };
    // For a new node, `tree-field-missing` reports that it does not say whether it is excluded.
    if (action === "update") check(outer, CRITERION_TYPES);
    check(partAt(outer, "Criterion"), ["HotelGroup"]);
    const bid = partAt(outer, "CriterionBid");
    check(bid, [partAt(bid, "RateAmount") ? "RateBid" : "FixedBid"]);
  }

  #treeOf(adGroup: Part, report: ReportPart): ReadTree {
    const id = adGroup.text ?? "";
    return ensure(this.#trees, id, (): ReadTree => {
      const [firstId] = this.#trees.keys();
      if (!isStoredId(id)) reportProblem(report, adGroup, { type: "ad-group-not-stored" });
      if (firstId) reportProblem(report, adGroup, { type: "another-ad-group", firstId });
      return {
        catalogue: "hotel",
        adGroup: { level: "ad group", id },
        nodes: [],
        errors: [],
        hasGaps: false,
      };
    });
  }
}

function required(parent: Part, name: string, report: ReportPart): Part | undefined {
  const part = partAt(parent, name);
  if (part?.text !== undefined) return part;
  reportProblem(report, part ?? parent, { type: "missing-member", parent: parent.name, name });
  return undefined;
}

/** An absent value is accepted. */
function isOneOf(written: string | undefined, values: string[], part: Part, report: ReportPart) {
  const found = written === undefined ? [] : checkValue(part.name, written, { values });
  for (const { rule, finding } of found) report(rule, part, finding);
  return found.length === 0;
}

function hasValidIds(criterion: Part, report: ReportPart): boolean {
  const invalid = [["AdGroupId"], ["Id"], ["Criterion", "ParentCriterionId"]]
    .flatMap((path) => partAt(criterion, ...path) ?? [])
    .filter(({ text }) => text !== undefined && !ID.test(text));
  for (const part of invalid) reportProblem(report, part, { type: "malformed-id" });
  return invalid.length === 0;
}
