/** What the names of types mean. */
import { OTHER, type BaseType, type MemberKey, type StructType, type Type, type VectorType } from '../values/value';
import type { Expression, Program, StructDeclaration, TypeName } from './tree';

const GLSL_VECTOR = /^(|d|f16|f32|f64|[iu](?:8|16|32|64)?|b)vec([234])$/;
const HLSL_VECTOR = /^(?:min1[026])?(float|half|double|u?int|dword|bool)(?:(?:8|16|32|64)_t)?([1-4])?$/;
const MATRIX = /^(?:(?:d|f16|f32|f64)?mat[234](?:x[234])?|[a-z0-9_]+[1-4]x[1-4]|matrix|vector)$/;
/** These stand for their argument. */
const WRAPPERS = new Set(['ConstantBuffer', 'ParameterBlock']);

const BASES: Record<string, BaseType> = { i: 'int', u: 'uint', b: 'bool' };

function vectorNamed(name: string): VectorType | undefined {
  const [, base, width = 1] = GLSL_VECTOR.exec(name) ?? HLSL_VECTOR.exec(name) ?? [];
  if (base === undefined) return undefined;
  return { kind: 'vector', base: base === 'dword' ? 'uint' : (BASES[base.charAt(0)] ?? 'float'), width: Number(width) };
}

export function isTypeIn({ structs, aliases }: Program, name: string): boolean {
  return structs.has(name) || aliases.has(name) || vectorNamed(name) !== undefined || MATRIX.test(name);
}

export class Types {
  private readonly named = new Map<string, Type>();
  private readonly declarations = new Map<Type, StructDeclaration>();

  constructor(
    private readonly program: Program,
    private readonly numberOf: (expression: Expression) => number | undefined,
    private readonly nested: (resolve: () => Type) => Type,
  ) {}

  resolve({ name, args, lengths }: TypeName): Type {
    return lengths.reduceRight<Type>(
      (element, length) => ({ kind: 'array', element, length: length && this.numberOf(length) }),
      this.withArguments(name, args),
    );
  }

  declarationOf(type: Type): StructDeclaration | undefined {
    return this.declarations.get(type);
  }

  /** No constructor or default value gives a variable of it anything. */
  startsUnwritten(type: Type): boolean {
    if (type.kind === 'array') return this.startsUnwritten(type.element);
    return type.kind !== 'struct' || this.declarationOf(type)?.isPlain === true;
  }

  private withArguments(name: string, [first = '', second = '4']: readonly string[]): Type {
    if (WRAPPERS.has(name)) return this.byName(first);
    if (name === 'StructuredBuffer') return { kind: 'array', element: this.byName(first) };
    return name === 'vector' ? (vectorNamed(`${first || 'float'}${second}`) ?? OTHER) : this.byName(name);
  }

  private byName(name: string): Type {
    let type = this.named.get(name);
    if (type) return type;
    // A type that holds itself ends here.
    this.named.set(name, OTHER);
    this.named.set(name, (type = this.nested(() => this.declared(name))));
    return type;
  }

  private declared(name: string): Type {
    const [structs = [], aliases = []] = [this.program.structs.get(name), this.program.aliases.get(name)];
    if (structs.length + aliases.length > 1) return OTHER;
    const [[struct], [alias]] = [structs, aliases];
    if (!struct) return alias ? this.resolve(alias) : (vectorNamed(name) ?? OTHER);
    const members = new Map<MemberKey, Type>();
    for (const member of struct.members)
      members.set(member.name, members.has(member.name) ? OTHER : this.resolve(member.type));
    const type: StructType = { kind: 'struct', members };
    const isPlain = struct.isPlain && [...members.values()].every((member) => this.startsUnwritten(member));
    this.declarations.set(type, { ...struct, isPlain });
    return type;
  }
}
