import type { MemberLayout } from '../../server/src/vulkan/types';
import { childrenOf, type Element } from './read';

export function structsOf(registry: Element): Element[] {
  return childrenOf(registry, 'types', 'type').filter(({ attributes }) => attributes.category === 'struct');
}

function readMember(member: Element): MemberLayout {
  const [name, type] = ['name', 'type'].map((tag) => childrenOf(member, tag)[0]?.text ?? '') as [string, string];
  const length = /\[(\d+)\]/.exec(member.text)?.[1];
  const count = member.attributes.len?.split(',')[0];
  return {
    name,
    type,
    ...(member.text.includes('*') && { pointer: true }),
    ...(length && { length: Number(length) }),
    ...(count && /^\w+$/.test(count) && { count }),
  };
}

export function readLayout(registry: Element, name: string): MemberLayout[] {
  const struct = structsOf(registry).find(({ attributes }) => attributes.name === name);
  if (!struct || struct.attributes.alias) throw new Error(`vk.xml does not define the struct ${name}.`);
  return childrenOf(struct, 'member').map(readMember);
}

export function structureTypeOf(struct: Element): string | undefined {
  return childrenOf(struct, 'member')[0]?.attributes.values;
}
