/** A schema as `scripts/compile-schemas.js` writes it. */

export interface SchemaError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: { readonly missingProperty?: string; readonly additionalProperty?: string };
}

export interface Validator {
  (data: object): boolean;
  readonly errors?: readonly SchemaError[] | null;
}

/** What a schema says about the issues in one of its parts. */
export interface Remarks {
  /** An error here leaves the entry usable. Undefined means the same as in the parent. */
  readonly isHarmless?: boolean;
  /** By rule name: the help to show instead of the rule's own. */
  readonly help?: Readonly<Record<string, string>>;
}

export interface ValueShape extends Remarks {
  readonly format?: string;
  readonly values?: readonly string[];
  readonly unlisted?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly isAnyCase?: boolean;
  readonly minLength?: number;
  readonly maxLength?: number;
}

/** Limits that give only a warning. */
interface WarnedLimits {
  readonly attributes: Record<string, ValueShape>;
  readonly requiredAttributes: readonly string[];
  readonly children: Record<string, { required?: boolean; max?: number }>;
  readonly text?: ValueShape;
  readonly isOrdered?: boolean;
}

interface CompiledType extends Remarks {
  readonly attributes: Record<string, ValueShape>;
  readonly children: Record<string, { type: number; required: boolean; max?: number }>;
  readonly text?: ValueShape;
  /** Anything may be inside, and none of it is checked. */
  readonly isOpen?: boolean;
  /** The position of each child whose order is fixed. */
  readonly order?: Record<string, number>;
  readonly warned?: WarnedLimits;
  /** The help for a child or an `@attribute` that is not allowed here, by its name. */
  readonly instead?: Readonly<Record<string, string>>;
  readonly checkAttributes: Validator;
  /** Takes the number of each child, and the text as `#text`. */
  readonly checkContent: Validator;
}

export interface CompiledSchema {
  readonly root: string;
  /** The root's type comes first. */
  readonly types: readonly CompiledType[];
}

/** What is allowed in an element of one name under one parent. */
export interface Shape extends Omit<CompiledType, "attributes" | "children"> {
  readonly name: string;
  readonly required: boolean;
  readonly max: number;
  readonly attributes: ReadonlyMap<string, ValueShape>;
  readonly children: ReadonlyMap<string, Shape>;
}

const linked = new WeakMap<CompiledSchema, Shape>();

export function rootShapeOf(schema: CompiledSchema): Shape {
  const shape = linked.get(schema) ?? link(schema);
  linked.set(schema, shape);
  return shape;
}

function link({ root, types }: CompiledSchema): Shape {
  const linkedTypes = types.map((type) => ({
    ...type,
    attributes: new Map(Object.entries(type.attributes)),
    children: new Map<string, Shape>(),
  }));
  const shapeOf = (name: string, index: number, required: boolean, max = Infinity): Shape => {
    const type = linkedTypes[index];
    if (!type) throw new Error(`schema ${root} has no type for ${name}`);
    // The fields are listed one by one, so that V8 gives all shapes the same fast layout.
    const { attributes, children, text, isOpen, order, checkAttributes, checkContent } = type;
    return {
      name,
      required,
      max,
      attributes,
      children,
      text,
      isOpen,
      order,
      warned: type.warned,
      instead: type.instead,
      isHarmless: type.isHarmless,
      help: type.help,
      checkAttributes,
      checkContent,
    };
  };
  types.forEach(({ children }, index) => {
    for (const [name, { type, required, max }] of Object.entries(children)) {
      linkedTypes[index]?.children.set(name, shapeOf(name, type, required, max));
    }
  });
  return shapeOf(root, 0, true, 1);
}

/** Every shape below one, nearest first, each with the path of shapes that leads to it. */
export function descendantsOf(top: Shape): Shape[][] {
  const paths = [[top]];
  const seen = new Set([top]);
  for (const path of paths) {
    for (const child of path.at(-1)?.children.values() ?? []) {
      if (!seen.has(child)) paths.push([...path, child]);
      seen.add(child);
    }
  }
  return paths.slice(1);
}

/** The values to show in messages. Others, such as old spellings, are accepted but not shown. */
export function listedValues({ values = [], unlisted = [] }: ValueShape): string[] {
  return values.filter((value) => !unlisted.includes(value));
}
