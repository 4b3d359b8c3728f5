/** Landing page URLs, with `(VARIABLE)`, `(IF-…)…(ELSE)…(ENDIF)` and a loop over the children. */

interface Block {
  readonly type: "block";
  readonly name: string;
  readonly body: TemplateNode[];
  otherwise?: TemplateNode[];
}

export type TemplateNode =
  | { readonly type: "text"; readonly text: string }
  | { readonly type: "variable"; readonly name: string }
  | Block;

export const CHILD_LOOP = "FOR-EACH-CHILD-AGE";
const MAX_DEPTH = 20;

export interface Template {
  readonly nodes: readonly TemplateNode[];
  /** Every variable, condition and loop, as written. */
  readonly names: readonly string[];
  /** The first `ELSE` or end that has no start, or start that has no end. */
  readonly unbalanced?: string;
}

function endOf({ name }: Block): string {
  return name === CHILD_LOOP ? "END-FOR-EACH" : "ENDIF";
}

/** A URL may be written over several lines. The line breaks and indents are no part of it. */
function joinLines(url: string): string {
  return url
    .split(/[\r\n\t]/)
    .map((line) => line.trim())
    .join("");
}

export function parseTemplate(url: string): Template {
  const nodes: TemplateNode[] = [];
  const names: string[] = [];
  const open: Block[] = [];
  let unbalanced: string | undefined;
  joinLines(url)
    .split(/\(([A-Za-z][\w-]*)\)/)
    .forEach((part, index) => {
      const block = open.at(-1);
      const current = block ? (block.otherwise ?? block.body) : nodes;
      if (index % 2 === 0) {
        current.push({ type: "text", text: part });
      } else if (part === "ELSE") {
        if (block && block.name !== CHILD_LOOP && !block.otherwise) block.otherwise = [];
        else unbalanced ??= part;
      } else if (part === "ENDIF" || part === "END-FOR-EACH") {
        if (block && endOf(block) === part) open.pop();
        else unbalanced ??= part;
      } else if (part.startsWith("IF-") || part === CHILD_LOOP) {
        const isNestedLoop = part === CHILD_LOOP && open.some(({ name }) => name === part);
        const inner: Block = { type: "block", name: part, body: [] };
        current.push(inner);
        if (open.length >= MAX_DEPTH || isNestedLoop) unbalanced ??= part;
        else open.push(inner);
        names.push(part);
      } else {
        current.push({ type: "variable", name: part });
        names.push(part);
      }
    });
  return { nodes, names, unbalanced: unbalanced ?? open.at(-1)?.name };
}

export interface TemplateValues {
  /** A variable that is not here stays as it is written. */
  readonly variables: ReadonlyMap<string, string>;
  readonly conditions: ReadonlySet<string>;
  readonly childAges: readonly number[];
}

export function fillTemplate(nodes: readonly TemplateNode[], values: TemplateValues): string {
  const filled = nodes.map((node) => {
    if (node.type === "text") return node.text;
    if (node.type === "variable") {
      const value = values.variables.get(node.name);
      return value === undefined ? `(${node.name})` : encodeURIComponent(value);
    }
    if (node.name !== CHILD_LOOP) {
      const branch = values.conditions.has(node.name) ? node.body : node.otherwise;
      return fillTemplate(branch ?? [], values);
    }
    const children = values.childAges.map((age, index) => {
      const own = Object.entries({ "CHILD-AGE": String(age), "CHILD-INDEX": String(index) });
      const variables = new Map([...values.variables, ...own]);
      return fillTemplate(node.body, { ...values, variables });
    });
    return children.join("");
  });
  return filled.join("");
}
