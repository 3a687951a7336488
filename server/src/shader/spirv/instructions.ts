/** The instructions that make a value from values. */
import { binary, pureFunction } from '../values/arithmetic';
import { Join } from '../values/merge';
import { unknownScalar } from '../values/scalar';
import { convert, filled, memberOf, numberIn, vector, withMember, type MemberKey, type Value } from '../values/value';
import { composite, operand, type Instruction, type SpirvModule } from './module';
import { EXTENDED_FUNCTIONS, Op } from './opcodes';

const OPERATORS = new Map<number, string>([
  [Op.FAdd, '+'],
  [Op.FSub, '-'],
  [Op.FMul, '*'],
  [Op.FDiv, '/'],
  [Op.VectorTimesScalar, '*'],
]);

/** Absent where an index is chosen at run time. */
export type Path = readonly (MemberKey | undefined)[];

export function replaced(holder: Value, path: Path, value: Value): Value {
  const holders = [holder];
  for (const key of path.slice(0, -1)) holders.push(memberOf(holders.at(-1) as Value, key));
  return path.reduceRight((inner, key, index) => withMember(holders[index] as Value, key, inner), value);
}

/** Absent for an instruction that is not modelled. */
export function compute(
  instruction: Instruction,
  module: SpirvModule,
  valueOf: (id: number) => Value,
): Value | undefined {
  const { opcode, operands } = instruction;
  const type = module.type(operands[0] ?? 0);
  const arg = (index: number): Value => valueOf(operand(instruction, index));
  const from = (index: number): number[] => [...operands.subarray(index)];
  const operator = OPERATORS.get(opcode);
  if (operator) return binary(operator, arg(2), arg(3));
  switch (opcode) {
    case Op.Undef:
      return filled(type, 'unwritten');
    case Op.CopyObject:
    case Op.FConvert:
    case Op.ConvertFToU:
    case Op.ConvertFToS:
    case Op.ConvertSToF:
    case Op.ConvertUToF:
      return convert(arg(2), type);
    case Op.CompositeConstruct:
      return composite(type, from(2).map(valueOf));
    case Op.CompositeExtract:
      return from(3).reduce(memberOf, arg(2));
    case Op.CompositeInsert:
      return replaced(arg(3), from(4), arg(2));
    case Op.VectorShuffle: {
      const [first, second] = [arg(2), arg(3)];
      if (first.kind !== 'vector' || second.kind !== 'vector') return undefined;
      const parts = [...first.parts, ...second.parts];
      return vector(
        first.base,
        from(4).map((index) => parts[index] ?? unknownScalar()),
      );
    }
    case Op.Select: {
      const condition = numberIn(arg(2));
      return condition === undefined ? new Join().values(arg(3), arg(4)) : arg(condition ? 3 : 4);
    }
    case Op.ExtInst: {
      const name =
        module.imports.get(operand(instruction, 2)) === 'GLSL.std.450' &&
        EXTENDED_FUNCTIONS.get(operand(instruction, 3));
      return name ? pureFunction(name, from(4).slice(0, 3).map(valueOf)) : undefined;
    }
  }
}
