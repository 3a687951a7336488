/** Splits a SPIR-V module into its parts. No count or id in it is trusted. */
import { NotUnderstood } from '../limits';
import { constant } from '../values/scalar';
import { aggregateOf, filled, numberIn, OTHER, partOf, vector, type Type, type Value } from '../values/value';
import { FRAGMENT_MODEL, MAGIC, Op, Decoration } from './opcodes';

export interface Instruction {
  opcode: number;
  operands: Uint32Array;
}

export interface SpirvFunction {
  parameters: number[];
  /** By label. The first is the entry. */
  blocks: Map<number, Instruction[]>;
}

export interface GlobalVariable {
  type: Type;
  storage: number;
  initializer?: number;
  isBuiltIn: boolean;
}

export interface EntryPoint {
  name: string;
  id: number;
  variables: number[];
}

const HEADER_WORDS = 5;

export const broken = (how: string): NotUnderstood => new NotUnderstood(`it is not valid SPIR-V: ${how}`);

export function operand({ operands }: Instruction, index: number): number {
  const value = operands[index];
  if (value === undefined) throw broken('an instruction lacks an operand');
  return value;
}

/** The words of a module, in either byte order. */
export function wordsOf(bytes: Uint8Array): Uint32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isLittleEndian = [true, false].find((order) => bytes.length >= 4 && view.getUint32(0, order) === MAGIC);
  if (isLittleEndian === undefined) throw broken('it does not begin with the magic number');
  if (bytes.length % 4 !== 0) throw broken('its size is not a multiple of 4');
  return new Uint32Array(bytes.length / 4).map((_, index) => view.getUint32(index * 4, isLittleEndian));
}

const LONGEST_NAME_WORDS = 64;

function stringAt(operands: Uint32Array, start: number): { text: string; end: number } {
  const last = operands.subarray(start).findIndex((word) => word >>> 24 === 0);
  if (last < 0) throw broken('a string has no end');
  const words = [...operands.subarray(start, start + Math.min(last + 1, LONGEST_NAME_WORDS))];
  const codes = words.flatMap((word) => [0, 8, 16, 24].map((shift) => (word >>> shift) & 0xff));
  // Names are shown to the user, so only printable ASCII is kept.
  return { text: String.fromCharCode(...codes.filter((code) => code >= 32 && code < 127)), end: start + last + 1 };
}

export class SpirvModule {
  /** Those of the fragment stage. */
  readonly entryPoints: EntryPoint[] = [];
  readonly names = new Map<number, string>();
  readonly constants = new Map<number, Value>();
  readonly variables = new Map<number, GlobalVariable>();
  readonly functions = new Map<number, SpirvFunction>();
  /** The names of the extended instruction sets. */
  readonly imports = new Map<number, string>();
  private readonly types = new Map<number, Type>();
  private readonly pointees = new Map<number, number>();
  private readonly bitWidths = new Map<number, number>();
  private readonly decorations = new Map<string, number>();
  private readonly builtInBlocks = new Set<number>();
  private open: { function: SpirvFunction; block?: Instruction[] } | undefined;

  constructor(words: Uint32Array) {
    if (words[0] !== MAGIC) throw broken('it does not begin with the magic number');
    if (words.length <= HEADER_WORDS) throw broken('it is cut short');
    for (let at = HEADER_WORDS; at < words.length;) {
      const first = words[at] as number;
      const length = first >>> 16;
      if (length === 0) throw broken(`the instruction at word ${at} has no length`);
      if (at + length > words.length) throw broken('it is cut short');
      const instruction = { opcode: first & 0xffff, operands: words.subarray(at + 1, at + length) };
      if (this.open) this.readInFunction(instruction, this.open);
      else this.readGlobal(instruction);
      at += length;
    }
    if (this.open || this.functions.size === 0) throw broken('it is cut short');
  }

  type(id: number): Type {
    return this.types.get(id) ?? OTHER;
  }

  pointee(id: number): Type {
    return this.type(this.pointees.get(id) ?? 0);
  }

  decoration(id: number, kind: number): number | undefined {
    return this.decorations.get(`${id} ${kind}`);
  }

  private readInFunction(instruction: Instruction, open: NonNullable<SpirvModule['open']>): void {
    const { opcode } = instruction;
    if (opcode === Op.FunctionEnd) this.open = undefined;
    else if (opcode === Op.FunctionParameter) open.function.parameters.push(operand(instruction, 1));
    else if (opcode === Op.Label) open.function.blocks.set(operand(instruction, 0), (open.block = []));
    else if (opcode !== Op.Line && opcode !== Op.NoLine) open.block?.push(instruction);
  }

  private readGlobal(instruction: Instruction): void {
    const { opcode, operands } = instruction;
    const at = (index: number): number => operand(instruction, index);
    switch (opcode) {
      case Op.Name:
        return void this.names.set(at(0), stringAt(operands, 1).text);
      case Op.ExtInstImport:
        return void this.imports.set(at(0), stringAt(operands, 1).text);
      case Op.EntryPoint: {
        const { text: name, end } = stringAt(operands, 2);
        if (at(0) === FRAGMENT_MODEL)
          this.entryPoints.push({ name, id: at(1), variables: [...operands.subarray(end)] });
        return;
      }
      case Op.Decorate:
        return void this.decorations.set(`${at(0)} ${at(1)}`, operands[2] ?? 0);
      case Op.MemberDecorate:
        if (at(2) === Decoration.BuiltIn) this.builtInBlocks.add(at(0));
        return;
      case Op.GroupDecorate:
        throw new NotUnderstood('it uses decoration groups');
      case Op.TypePointer:
        return void this.pointees.set(at(0), at(2));
      case Op.Variable: {
        const isBuiltIn =
          this.decoration(at(1), Decoration.BuiltIn) !== undefined ||
          this.builtInBlocks.has(this.pointees.get(at(0)) ?? 0);
        return void this.variables.set(at(1), {
          type: this.pointee(at(0)),
          storage: at(2),
          initializer: operands[3],
          isBuiltIn,
        });
      }
      case Op.Function:
        this.open = { function: { parameters: [], blocks: new Map() } };
        return void this.functions.set(at(1), this.open.function);
    }
    const type = this.readType(instruction);
    if (type) return void this.types.set(at(0), type);
    const value = this.readConstant(instruction);
    if (value) this.constants.set(at(1), value);
  }

  private readType(instruction: Instruction): Type | undefined {
    const at = (index: number): number => operand(instruction, index);
    switch (instruction.opcode) {
      case Op.TypeBool:
        return { kind: 'vector', base: 'bool', width: 1 };
      case Op.TypeInt:
        this.bitWidths.set(at(0), at(1));
        return { kind: 'vector', base: at(2) ? 'int' : 'uint', width: 1 };
      case Op.TypeFloat:
        this.bitWidths.set(at(0), at(1));
        return { kind: 'vector', base: 'float', width: 1 };
      case Op.TypeVector: {
        const component = this.type(at(1));
        return component.kind === 'vector' && at(2) >= 2 && at(2) <= 4 ? { ...component, width: at(2) } : OTHER;
      }
      case Op.TypeArray: {
        const length = this.constants.get(at(2));
        return { kind: 'array', element: this.type(at(1)), length: length && numberIn(length) };
      }
      case Op.TypeStruct:
        return {
          kind: 'struct',
          members: new Map([...instruction.operands.subarray(1)].map((id, index) => [index, this.type(id)])),
        };
    }
  }

  /** A specialisation constant is left out, and so unknown: the pipeline may set it. */
  private readConstant(instruction: Instruction): Value | undefined {
    const { opcode, operands } = instruction;
    const type = this.type(operands[0] ?? 0);
    switch (opcode) {
      case Op.ConstantTrue:
      case Op.ConstantFalse:
        return vector('bool', [constant(Number(opcode === Op.ConstantTrue))]);
      case Op.Constant: {
        if (type.kind !== 'vector' || this.bitWidths.get(operand(instruction, 0)) !== 32)
          return filled(type, 'unknown');
        const word = operand(instruction, 2);
        const float = new Float32Array(Uint32Array.of(word).buffer)[0] as number;
        return vector(type.base, [constant(type.base === 'float' ? float : type.base === 'int' ? word | 0 : word)]);
      }
      case Op.ConstantComposite:
      case Op.SpecConstantComposite:
        return composite(
          type,
          [...operands.subarray(2)].map((id) => this.constants.get(id)),
        );
      case Op.ConstantNull:
        return filled(type, 'zero');
      case Op.Undef:
        return filled(type, 'unwritten');
    }
  }
}

/** A member that is absent is unknown. */
export function composite(type: Type, members: readonly (Value | undefined)[]): Value {
  if (type.kind === 'other') return filled(type, 'unknown');
  const known = members.map((member) => member ?? filled(OTHER, 'unknown'));
  if (type.kind !== 'vector') return aggregateOf(type, known);
  const parts = known.flatMap((member) => (member.kind === 'vector' ? member.parts : [partOf(member, 0)]));
  return parts.length === type.width ? vector(type.base, parts) : filled(type, 'unknown');
}
