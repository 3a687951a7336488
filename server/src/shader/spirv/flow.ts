import type { Budget } from '../limits';
import { broken, type Instruction, type SpirvFunction } from './module';
import { Op } from './opcodes';

/** The labels that a block's last instruction names. */
export function successorsOf(block: readonly Instruction[], labels: ReadonlyMap<number, unknown>): number[] {
  const last = block.at(-1);
  if (last?.opcode === Op.Branch) return [...last.operands.subarray(0, 1)];
  if (last?.opcode === Op.BranchConditional) return [...last.operands.subarray(1, 3)];
  if (last?.opcode !== Op.Switch) return [];
  // A case's value is one word, or two for a 64-bit selector.
  const every = (stride: number): number[] => [...last.operands.subarray(1)].filter((_, index) => index % stride === 0);
  return last.operands.length % 2 === 0 && every(2).every((id) => labels.has(id)) ? every(2) : every(3);
}

/** The blocks that can be reached, each before its successors except along a loop's way back. */
export function reversePostorder({ blocks }: SpirvFunction, budget: Budget): number[] {
  const [entry] = blocks.keys();
  if (entry === undefined) throw broken('a function has no body');
  const visit = (label: number): { label: number; next: number[] } => {
    const block = blocks.get(label);
    if (!block) throw broken('a branch leads nowhere');
    seen.add(label);
    budget.spend(block.at(-1)?.operands.length);
    return { label, next: successorsOf(block, blocks) };
  };
  const seen = new Set<number>();
  const finished: number[] = [];
  const stack = [visit(entry)];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.next.pop();
    if (next === undefined) finished.push(stack.pop()?.label as number);
    else if (!seen.has(next)) stack.push(visit(next));
  }
  return finished.reverse();
}
