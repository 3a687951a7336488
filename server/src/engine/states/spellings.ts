/** How the source writes each of Vulkan's values in a descriptor. */
import type { AttachmentMember, EngineType } from '../../pipeline';
import { nameSpanOf } from '../../syntax';
import { enumeratorName, enumOfType, hppEnumeratorName, hppTypeName } from '../../vulkan';
import { domainOf } from '../descriptors/binding';
import { Descriptor } from '../descriptors/descriptor';
import type { Constant, Member } from '../descriptors/members';

interface Spelled {
  value: number;
  constant: Constant;
}

const byDescriptor = new WeakMap<Descriptor, Map<AttachmentMember, Spelled[]>>();

/** Tries each value of each member, once. */
function valuesOf(descriptor: Descriptor): Map<AttachmentMember, Spelled[]> {
  let known = byDescriptor.get(descriptor);
  if (known) return known;
  const { inputs = [], sample = [] } = descriptor.binding ?? {};
  const spell = (name: AttachmentMember, member: Member): Spelled[] => {
    const constants =
      member.constants.length > 0 ? member.constants : domainOf(member).map((value) => ({ value: Number(value) }));
    const all = constants.flatMap((constant) => {
      const value = descriptor.translate(new Map([...sample, [member.name, BigInt(constant.value)]]))?.get(name);
      return value === undefined ? [] : { value: Number(value), constant };
    });
    // Of several names for one value, an "invalid" or a "default" comes first, and a count last.
    const isPlain = ({ constant }: Spelled): boolean =>
      !/invalid|default|undefined|unknown|count|num|force|^_/i.test(constant.name?.at(-1) ?? '');
    return all
      .filter(isPlain)
      .filter(({ value }, index, plain) => plain.findIndex((each) => each.value === value) === index);
  };
  byDescriptor.set(descriptor, (known = new Map([...inputs].map(([name, member]) => [name, spell(name, member)]))));
  return known;
}

/** `written` are the texts of the state's values. They show how much of a name's scope the code needs. */
export function engineTypeOf(descriptor: Descriptor, written: readonly string[]): EngineType {
  const scopes = new Set(
    written.flatMap((text) =>
      text
        .split('::')
        .slice(0, -1)
        .map((part) => part.trim()),
    ),
  );
  const hasNames = written.some((text) => /^[A-Za-z_]/.test(text) && !/^(?:true|false)$/i.test(text));
  const textOf = ({ kind, vulkan }: Member, { name, value }: Constant): string => {
    if (vulkan) return spellVulkanValue(vulkan, value);
    if (!name) return kind === 'flag' ? String(value !== 0) : String(value);
    const first = name.findIndex((part) => scopes.has(part));
    const isBare = hasNames && scopes.size === 0;
    return name
      .slice(first >= 0 ? first : isBare ? -1 : hasNames ? -2 : 0)
      .filter((part) => !part.startsWith('@'))
      .join('::');
  };
  const membersOf = (): EngineType['members'] =>
    Object.fromEntries(
      [...valuesOf(descriptor)].flatMap(([name, values]) => {
        const member = descriptor.binding?.inputs.get(name);
        const spellings = member && values.map(({ value, constant }) => ({ value, text: textOf(member, constant) }));
        return member ? [[name, { name: member.name, order: descriptor.members.indexOf(member), spellings }]] : [];
      }),
    );
  let members: EngineType['members'] | undefined;
  return {
    name: descriptor.name,
    declared: nameSpanOf(descriptor.type),
    translations: descriptor.route,
    get members() {
      return (members ??= membersOf());
    },
  };
}

function spellVulkanValue({ type, spelling }: NonNullable<Member['vulkan']>, value: number): string {
  if (type === 'VkBool32') return value ? 'VK_TRUE' : 'VK_FALSE';
  const family = enumOfType(type);
  const name = family && enumeratorName(family, value);
  if (!family || !name) return String(value);
  return spelling === 'hpp' ? `vk::${hppTypeName(family)}::${hppEnumeratorName({ name, enumName: family })}` : name;
}
