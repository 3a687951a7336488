import type { Field, Struct } from '../../pipeline';
import { enumOfType, type EnumName } from '../../vulkan';
import { intendedEnumerator, isOutsideEnum } from '../framework/enumerators';
import { FACTORS, OPERATIONS } from '../framework/equation';
import type { Context, Family, Proposal, Report } from '../framework/family';
import { placeOf, trailOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import type { Use } from '../framework/uses';
import { nameValue, quote, typeOf } from '../framework/words';
import { hasStrayBits } from '../vuids/enum-ranges';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'wrong-enum-family',
  severity: 'warning',
  summary: 'A value of another enum or API happens to be in range.',
  explanation:
    'C takes any enumerator anywhere, and the validation layer sees only the number. Typical cases are an operation ' +
    "in the place of a factor, `GL_ONE`, Direct3D's names (whose numbers mean other factors), and a positional " +
    'initialiser in the order of `glBlendFuncSeparate`.',
  example: {
    bad: 'attachment.dstColorBlendFactor = «(VkBlendFactor)VK_BLEND_OP_MAX»;',
    good: 'attachment.colorBlendOp = VK_BLEND_OP_MAX;',
  },
};

function familyOf({ name, family }: Field): string | undefined {
  return name === 'VK_TRUE' || name === 'VK_FALSE' ? 'VkBool32' : family;
}

function isStranger(field: Field, type: string): boolean {
  const [family, enumName] = [familyOf(field), enumOfType(type)];
  if (!family || field.value === undefined || (!enumName && type !== 'VkBool32')) return false;
  if (family === type || family === enumName) return false;
  // What is out of range has a VUID, and `VK_FALSE` is a plain enough way to write a mask of 0.
  if (enumName === 'VkColorComponentFlagBits') return !hasStrayBits(field) && field.name !== 'VK_FALSE';
  return !enumName || !isOutsideEnum(field, enumName);
}

/** The members whose values change the picture. */
function liveMembers(use: Use, struct: Struct): string[] {
  if (struct === use.blend) return use.read(struct, 'logicOpEnable').value ? ['logicOp'] : [];
  const enable = struct.members.blendEnable;
  if (enable?.value === 0 && !use.isDynamic('blendEnable')) return ['blendEnable', 'colorWriteMask'];
  return Object.keys(struct.members).filter((member) => member !== 'sType');
}

/** Deals the factors and the operations that a positional list has, in their order, to the members of their kind. */
function reorder(context: Context, struct: Struct): Proposal[] {
  const fields = Object.values(struct.members);
  const deal = (members: readonly string[], family: EnumName): [string, number][] => {
    const values = fields.filter((field) => field.family === family).map(({ value = 0 }) => value);
    return values.length === members.length ? members.map((member, index) => [member, values[index] ?? 0]) : [];
  };
  const values = [...deal(FACTORS, 'VkBlendFactor'), ...deal(OPERATIONS, 'VkBlendOp')];
  if (values.length < FACTORS.length + OPERATIONS.length) return [];
  return proposeValues(context, struct, Object.fromEntries(values), { title: "Put the members in Vulkan's order" });
}

function describe(context: Context, struct: Struct, member: string, field: Field): Report {
  const type = typeOf(struct, member);
  const enumName = enumOfType(type);
  const family = familyOf(field) ?? '';
  const intended = enumName && field.name && !family.startsWith('Vk') ? intendedEnumerator(field, enumName) : undefined;
  const isMisplaced = field.write?.form === 'positional' && family.startsWith('Vk');

  const kind = family.startsWith('Vk') ? `a ${quote(family)}` : `${family}'s`;
  const taken = nameValue(type, field);
  const effect =
    intended && intended.enumerator.value === field.value
      ? `It works only because ${taken} has the same number`
      : `Vulkan takes its number as ${taken}, so the colours are not those that the code reads as`;
  const remedy = intended
    ? `Use ${quote(intended.enumerator.name)}.`
    : isMisplaced
      ? "Check the order of the members: each part's operation follows its two factors."
      : `Use a ${quote(enumName ?? type)}.`;
  return {
    rule,
    span: placeOf(field, struct),
    message: `${quote(member)} gets ${quote(field.name ?? '')}, which is ${kind}. ${effect}. ${remedy}`,
    related: trailOf(field),
    fixes: () => {
      if (!intended) return isMisplaced ? reorder(context, struct) : [];
      return proposeValues(
        context,
        struct,
        { [member]: intended.enumerator.value },
        { safe: true, wrongEverywhere: true },
      );
    },
  };
}

export const wrongEnumFamily: Family = {
  eachValue: true,
  rules: [rule],
  *check(use, context) {
    const structs: Struct[] = [
      ...use.targets.map(({ struct }) => struct),
      ...use.advanced,
      ...(use.blend ? [use.blend] : []),
    ];
    for (const struct of structs) {
      let listIsReported = false;
      for (const member of liveMembers(use, struct)) {
        const field = use.read(struct, member);
        if (!isStranger(field, typeOf(struct, member))) continue;
        // One slip in a positional list moves several members.
        const isShifted = field.write?.form === 'positional' && familyOf(field)?.startsWith('Vk');
        if (!(isShifted && listIsReported)) yield describe(context, struct, member, field);
        listIsReported ||= Boolean(isShifted);
      }
    }
    const { command } = use;
    if (command?.name === 'vkCmdSetLogicOpEXT' && isStranger(command.value, 'VkLogicOp')) {
      const { value } = command;
      const message = `${quote(value.name ?? '')} is not a \`VkLogicOp\`. Vulkan takes its number as ${nameValue('VkLogicOp', value)}, so the colours are not those that the code reads as.`;
      yield { rule, span: placeOf(value, command.usedAt), message };
    }
  },
};
