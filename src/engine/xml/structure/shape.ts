/** A schema as `scripts/compile-schemas.js` writes it. */

export interface SchemaError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly params: { readonly missingProperty?: string; readonly additionalProperty?: string };
}

export interface Validator {
  (data: object | string): boolean;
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
  /** The platform ignores this attribute unless the named boolean attribute is true. */
  readonly ignoredUnless?: string;
}

/** Limits that give only a warning. */
interface WarnedLimits {
  readonly attributes: readonly { name: string; limits: ValueShape }[];
  readonly requiredAttributes: readonly string[];
  readonly children: readonly { name: string; required?: boolean; max?: number }[];
  readonly text?: ValueShape;
  readonly isOrdered?: boolean;
}

/** How a child may appear in one parent. */
interface CompiledChild {
  readonly type: number;
  readonly required: boolean;
  readonly max?: number;
  /** Help text does not suggest it, or anything inside it. */
  readonly isHidden?: boolean;
}

interface CompiledType extends Remarks {
  readonly requiredAttributes: readonly string[];
  readonly attributes: Record<string, ValueShape>;
  readonly children: Record<string, CompiledChild>;
  readonly text?: ValueShape;
  /** Anything may be inside, and none of it is checked. */
  readonly isOpen?: boolean;
  /** The position of each child whose order is fixed. */
  readonly order?: Record<string, number>;
  readonly warned?: WarnedLimits;
  /** The help for a child or an `@attribute` that is not allowed here, by its name. */
  readonly instead?: Readonly<Record<string, string>>;
  /** The platform does not confirm this type, so every issue inside it is a warning. */
  readonly isUnverified?: boolean;
  readonly checkAttributes: Validator;
  readonly checkText?: Validator;
}

export interface CompiledSchema {
  readonly root: string;
  /** The root's type comes first. */
  readonly types: readonly CompiledType[];
}

/** What is allowed in an element of one name under one parent. */
export interface Shape extends Omit<CompiledType, "attributes" | "children"> {
  readonly name: string;
  /** Unique in its schema, and small. */
  readonly id: number;
  /** Its place among the children that the parent allows. */
  readonly index: number;
  readonly required: boolean;
  readonly max: number;
  readonly isHidden?: boolean;
  readonly attributes: ReadonlyMap<string, ValueShape>;
  readonly children: ReadonlyMap<string, Shape>;
  /** The same shapes, at the index that is the length of their name. See `childNamed`. */
  readonly childrenByLength: readonly (readonly Shape[] | undefined)[];
  readonly requiredChildren: number;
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
    childrenByLength: [] as Shape[][],
    requiredChildren: Object.values(type.children).filter(({ required }) => required).length,
  }));
  let shapes = 0;
  const shapeOf = (name: string, index: number, child: CompiledChild): Shape => {
    const { required, max = Infinity, isHidden } = child;
    const type = linkedTypes[child.type];
    if (!type) throw new Error(`schema ${root} has no type for ${name}`);
    // The fields are listed one by one, so that V8 gives all shapes the same fast layout.
    const { attributes, children, text, isOpen, order, checkAttributes, checkText } = type;
    return {
      name,
      id: shapes++,
      index,
      required,
      max,
      isHidden,
      attributes,
      children,
      text,
      isOpen,
      order,
      childrenByLength: type.childrenByLength,
      requiredChildren: type.requiredChildren,
      requiredAttributes: type.requiredAttributes,
      warned: type.warned,
      instead: type.instead,
      isHarmless: type.isHarmless,
      isUnverified: type.isUnverified,
      help: type.help,
      checkAttributes,
      checkText,
    };
  };
  linkedTypes.forEach(({ children, childrenByLength }, type) => {
    Object.entries(types[type]?.children ?? {}).forEach(([name, child], index) => {
      const shape = shapeOf(name, index, child);
      children.set(name, shape);
      childrenByLength[name.length] = [...(childrenByLength[name.length] ?? []), shape];
    });
  });
  return shapeOf(root, 0, { type: 0, required: true, max: 1 });
}

/** Like `children.get`, but much faster for a name that the parser has just made. */
export function childNamed(name: string, { childrenByLength }: Shape): Shape | undefined {
  const candidates = childrenByLength[name.length];
  if (candidates) for (const child of candidates) if (child.name === name) return child;
  return undefined;
}

/** The paths to the shapes below one, nearest first. They do not lead through a hidden shape. */
export function descendantsOf(top: Shape): Shape[][] {
  const paths = [[top]];
  const seen = new Set([top]);
  for (const path of paths) {
    if (path.length > 1 && path.at(-1)?.isHidden) continue;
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
