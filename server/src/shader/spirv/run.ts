/** Runs SPIR-V functions over abstract values. */
import { NotUnderstood, type Budget } from '../limits';
import { copyOf, joinMemories, once, valueIn, widenMemory, type Memory, type Variable } from '../values/memory';
import { Widening } from '../values/merge';
import { convert, filled, forgotten, memberOf, numberIn, unknownValue, type Value } from '../values/value';
import { reversePostorder, successorsOf } from './flow';
import { compute, replaced, type Path } from './instructions';
import { broken, operand, type Instruction, type SpirvFunction, type SpirvModule } from './module';
import { Op, Storage } from './opcodes';

interface Pointer {
  kind: 'pointer';
  variable: Variable;
  path: Path;
}

interface Frame {
  code: SpirvFunction;
  ids: Map<number, Value | Pointer>;
  /** The variables that stand for the function's locals, for its phis and, under 0, for its result. */
  locals: Map<number, Variable>;
}

/** Others may write a buffer meanwhile, so no value is kept for one. */
const TRACKED_STORAGE: readonly number[] = Object.values(Storage);
const WITHOUT_EFFECT: readonly number[] = [
  Op.Phi,
  Op.LoopMerge,
  Op.SelectionMerge,
  Op.Branch,
  Op.BranchConditional,
  Op.Switch,
  Op.Return,
  Op.ImageWrite,
];
const ENDS_PATH: readonly number[] = [Op.Kill, Op.Unreachable, Op.TerminateInvocation, Op.DemoteToHelperInvocation];
const RESULT = 0;
const LONGEST_PATH = 32;

export class SpirvRun {
  private readonly globals = new Map<number, Pointer>();

  constructor(
    private readonly module: SpirvModule,
    private readonly budget: Budget,
  ) {
    budget.spend(module.variables.size);
    for (const [id, { type, storage, initializer }] of module.variables) {
      if (!TRACKED_STORAGE.includes(storage)) continue;
      const fill = storage === Storage.Output || storage === Storage.Private ? 'unwritten' : 'unknown';
      const initial = once(() =>
        initializer ? (module.constants.get(initializer) ?? filled(type, 'unknown')) : filled(type, fill),
      );
      this.globals.set(id, { kind: 'pointer', variable: { initial }, path: [] });
    }
  }

  /** Gives the value that each global ends with. */
  entry(id: number): (variable: number) => Value | undefined {
    const { memory } = this.call(id, [], new Map());
    return (variable) => {
      const global = this.globals.get(variable);
      return memory && global && valueIn(memory, global.variable);
    };
  }

  private call(id: number, args: readonly (Value | Pointer)[], entry: Memory): { memory?: Memory; result?: Value } {
    const code = this.module.functions.get(id);
    if (!code || code.parameters.length !== args.length) throw broken('a call does not match a function');
    const ids = new Map(args.map((arg, index) => [code.parameters[index] as number, arg]));
    const frame: Frame = { code, ids, locals: new Map() };
    const memory = this.budget.nested(() => this.runToFixedPoint(frame, entry));
    const result = memory?.get(this.local(frame, RESULT));
    for (const variable of frame.locals.values()) memory?.delete(variable);
    return { memory, result };
  }

  /** Goes through the blocks again until no loop's head learns anything from its way back. */
  private runToFixedPoint(frame: Frame, entry: Memory): Memory | undefined {
    const order = reversePostorder(frame.code, this.budget);
    const ranks = new Map(order.map((label, rank) => [label, rank]));
    const loops = new Map<number, { head: Memory; widening: Widening }>();
    for (;;) {
      for (const { widening } of loops.values()) widening.hasChanged = false;
      let exit: Memory | undefined;
      const arriving = new Map<number, Memory | undefined>([[order[0] as number, copyOf(entry, this.budget)]]);
      for (const [rank, label] of order.entries()) {
        let memory = arriving.get(label);
        if (!memory) continue;
        const block = frame.code.blocks.get(label) as Instruction[];
        if (block.at(-2)?.opcode === Op.LoopMerge) {
          const loop = loops.get(label) ?? { head: memory, widening: new Widening() };
          loops.set(label, loop);
          widenMemory(loop.head, memory, loop.widening);
          memory = copyOf(loop.head, this.budget);
        }
        const after = this.runBlock(frame, block, memory);
        if (!after) continue;
        const last = block.at(-1) as Instruction;
        if (last.opcode === Op.Return || last.opcode === Op.ReturnValue) exit = joinMemories(exit, after, this.budget);
        for (const next of this.takenFrom(frame, block)) {
          const edge = this.withPhis(frame, label, next, after);
          if ((ranks.get(next) as number) > rank) {
            arriving.set(next, joinMemories(arriving.get(next), edge, this.budget));
            continue;
          }
          const loop = loops.get(next);
          if (!loop) throw broken('a branch leads back to a block that heads no loop');
          widenMemory(loop.head, edge, loop.widening);
        }
      }
      if (![...loops.values()].some(({ widening }) => widening.hasChanged)) return exit;
    }
  }

  private takenFrom(frame: Frame, block: readonly Instruction[]): number[] {
    const last = block.at(-1) as Instruction;
    const successors = successorsOf(block, frame.code.blocks);
    const condition = last.opcode === Op.BranchConditional ? numberIn(this.value(frame, operand(last, 0))) : undefined;
    return condition === undefined ? [...new Set(successors)] : [operand(last, condition ? 1 : 2)];
  }

  /** A phi is a variable that each edge into its block writes. */
  private withPhis(frame: Frame, from: number, to: number, memory: Memory): Memory {
    const edge = copyOf(memory, this.budget);
    for (const phi of frame.code.blocks.get(to) ?? []) {
      if (phi.opcode !== Op.Phi) break;
      this.budget.spend(phi.operands.length);
      const at = phi.operands.findIndex((id, index) => index > 2 && index % 2 === 1 && id === from);
      const value = at < 0 ? unknownValue() : this.value(frame, operand(phi, at - 1));
      edge.set(this.local(frame, operand(phi, 1)), convert(value, this.module.type(operand(phi, 0))));
    }
    return edge;
  }

  private runBlock(frame: Frame, block: readonly Instruction[], start: Memory): Memory | undefined {
    if (block.length === 0) throw broken('a block is empty');
    let memory: Memory | undefined = start;
    for (const instruction of block) {
      this.budget.spend(1 + (instruction.operands.length >> 3));
      memory = this.step(frame, instruction, memory);
      if (!memory) return undefined;
    }
    return memory;
  }

  private step(frame: Frame, instruction: Instruction, memory: Memory): Memory | undefined {
    const { module } = this;
    const { opcode, operands } = instruction;
    const at = (index: number): number => operand(instruction, index);
    const give = (value: Value | undefined): void =>
      void frame.ids.set(at(1), convert(value ?? unknownValue(), module.type(at(0))));
    if (opcode === Op.Phi) give(memory.get(this.local(frame, at(1))));
    if (WITHOUT_EFFECT.includes(opcode)) return memory;
    if (ENDS_PATH.includes(opcode)) return undefined;
    switch (opcode) {
      case Op.Variable: {
        const variable = this.local(frame, at(1));
        frame.ids.set(at(1), { kind: 'pointer', variable, path: [] });
        const type = module.pointee(at(0));
        return memory.set(variable, operands[3] ? convert(this.value(frame, at(3)), type) : filled(type, 'unwritten'));
      }
      case Op.AccessChain:
      case Op.InBoundsAccessChain: {
        const base = this.pointer(frame, at(2));
        if (!base) return memory;
        const path = [...base.path, ...[...operands.subarray(3)].map((id) => numberIn(this.value(frame, id)))];
        if (path.length > LONGEST_PATH) throw new NotUnderstood(`its types nest more than ${LONGEST_PATH} levels deep`);
        frame.ids.set(at(1), { ...base, path });
        return memory;
      }
      case Op.Load: {
        const pointer = this.pointer(frame, at(2));
        give(pointer?.path.reduce(memberOf, valueIn(memory, pointer.variable) ?? unknownValue()));
        return memory;
      }
      case Op.Store: {
        if (this.pointer(frame, at(1))) throw new NotUnderstood('it stores a pointer');
        const pointer = this.pointer(frame, at(0));
        const holder = pointer && valueIn(memory, pointer.variable);
        return holder ? memory.set(pointer.variable, replaced(holder, pointer.path, this.value(frame, at(1)))) : memory;
      }
      case Op.ReturnValue:
        return memory.set(this.local(frame, RESULT), this.value(frame, at(0)));
      case Op.FunctionCall: {
        const args = [...operands.subarray(3)].map((id) => this.pointer(frame, id) ?? this.value(frame, id));
        const called = this.call(at(2), args, memory);
        give(called.result);
        return called.memory;
      }
    }
    const result = compute(instruction, module, (id) => this.value(frame, id));
    if (result && !(opcode === Op.CopyObject && this.pointer(frame, at(2)))) give(result);
    else this.passOver(frame, instruction, memory);
    return memory;
  }

  /** An instruction that is not modelled may write through any pointer that it names. */
  private passOver(frame: Frame, { opcode, operands }: Instruction, memory: Memory): void {
    const [type = 0, id = 0, set = 0] = operands;
    if (opcode === Op.ExtInst && this.module.imports.get(set)?.startsWith('NonSemantic.')) return;
    for (const named of operands) {
      const pointer = this.pointer(frame, named);
      const holder = pointer && valueIn(memory, pointer.variable);
      if (!holder || holder.kind === 'shapeless') continue;
      if (this.module.pointee(type).kind !== 'other') throw new NotUnderstood('it computes a pointer');
      memory.set(pointer.variable, forgotten(holder));
    }
    if (this.module.type(type).kind !== 'other') frame.ids.set(id, filled(this.module.type(type), 'unknown'));
  }

  private local({ locals }: Frame, id: number): Variable {
    let variable = locals.get(id);
    if (!variable) locals.set(id, (variable = {}));
    return variable;
  }

  private pointer(frame: Frame, id: number): Pointer | undefined {
    const found = frame.ids.get(id) ?? this.globals.get(id);
    return found?.kind === 'pointer' ? found : undefined;
  }

  private value(frame: Frame, id: number): Value {
    const found = frame.ids.get(id) ?? this.module.constants.get(id);
    return found && found.kind !== 'pointer' ? found : unknownValue();
  }
}
