/** Many files never name a struct's type. What they store in it shows that it is one of Vulkan's. */
import { someOption, type Plain, type Slot, type Spelling, type Type, type Value } from '../../evaluate/toolkit';
import { enumOfType, STRUCT_LAYOUTS, STRUCTURE_TYPES } from '../../vulkan';
import { vulkanStruct } from './types';

let structsByMember: Map<string, { struct: string; type: string }> | undefined;

/** The first struct that has each member. Those of blending come first. */
function structWith(member: string): { struct: string; type: string } | undefined {
  structsByMember ??= new Map(
    Object.entries(STRUCT_LAYOUTS)
      .flatMap(([struct, layout]) => layout.map(({ name, type }) => [name, { struct, type }] as const))
      .reverse(),
  );
  return structsByMember.get(member);
}

export function structShownBy(member: Slot['key'], value: Value, spelling: Spelling): Type | undefined {
  const owner = structWith(String(member));
  if (!owner) return undefined;
  if (member === 'sType') {
    const sType = value.kind === 'number' && value.family === 'VkStructureType' ? value.value : undefined;
    const name = Object.keys(STRUCT_LAYOUTS).find((struct) => sType !== undefined && STRUCTURE_TYPES[struct] === sType);
    return name ? vulkanStruct(name, spelling) : undefined;
  }
  const family = /Blend|ColorComponent/.test(owner.type) ? enumOfType(owner.type) : undefined;
  const isOfFamily = (plain: Plain): boolean =>
    plain.kind === 'number' ? plain.family === family : plain.kind === 'unknown' && plain.misspelt !== undefined;
  const shows =
    (family !== undefined && someOption(value, isOfFamily)) ||
    member === 'pColorBlendState' ||
    (owner.struct.startsWith('VkPhysicalDevice') && String(member).length > 'events'.length);
  const written = value.kind === 'number' ? (value.origin?.spelling ?? spelling) : spelling;
  return shows ? vulkanStruct(owner.struct, written) : undefined;
}
