/** How the source writes each of Vulkan's values in a descriptor. */
import type { AttachmentMember, EngineMember, EngineType } from '../../pipeline';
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

/** Tries each value of the member, once. */
function valuesOf(descriptor: Descriptor, name: AttachmentMember, member: Member): Spelled[] {
  const byMember = byDescriptor.get(descriptor) ?? new Map<AttachmentMember, Spelled[]>();
  byDescriptor.set(descriptor, byMember);
  const known = byMember.get(name);
  if (known) return known;
  const sample = descriptor.binding?.sample ?? [];
  const constants =
    member.constants.length > 0 ? member.constants : domainOf(member).map((value) => ({ value: Number(value) }));
  // Of several names for one value, an "invalid" or a "default" comes first, and a count last.
  const isPlain = ({ name: parts }: Constant): boolean =>
    !/invalid|default|undefined|unknown|count|num|force|^_/i.test(parts?.at(-1) ?? '');
  const all = constants.filter(isPlain).flatMap((constant) => {
    const value = descriptor.translate(new Map([...sample, [member.name, BigInt(constant.value)]]))?.get(name);
    return value === undefined ? [] : { value: Number(value), constant };
  });
  const distinct = all.filter(({ value }, index) => all.findIndex((each) => each.value === value) === index);
  byMember.set(name, distinct);
  return distinct;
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
  const memberFor = (name: AttachmentMember, member: Member): EngineMember => ({
    name: member.name,
    order: descriptor.members.indexOf(member),
    // Each value takes a run of the back end, and most states are never asked.
    get spellings() {
      return valuesOf(descriptor, name, member).map(({ value, constant }) => ({
        value,
        text: textOf(member, constant),
      }));
    },
  });
  const inputs = [...(descriptor.binding?.inputs ?? [])];
  return {
    name: descriptor.name,
    declared: nameSpanOf(descriptor.type),
    translations: descriptor.route,
    members: Object.fromEntries(inputs.map(([name, member]) => [name, memberFor(name, member)])),
  };
}

function spellVulkanValue({ type, spelling }: NonNullable<Member['vulkan']>, value: number): string {
  if (type === 'VkBool32') return value ? 'VK_TRUE' : 'VK_FALSE';
  const family = enumOfType(type);
  const name = family && enumeratorName(family, value);
  if (!family || !name) return String(value);
  return spelling === 'hpp' ? `vk::${hppTypeName(family)}::${hppEnumeratorName({ name, enumName: family })}` : name;
}
