import type { Field } from '../../pipeline';
import { spellValue } from '../../rewrite';
import { FOREIGN_CONSTANTS, enumeratorName, enumeratorsOf, findEnumerator, findForeignConstant } from '../../vulkan';
import type { EnumName, Enumerator } from '../../vulkan';
import { nearestName } from './nearest';
import { quote } from './words';

/** The enumerator that a wrong value was meant to be. */
export interface Intended {
  enumerator: Enumerator;
  /** It follows from the value, and is no guess. */
  certain: boolean;
}

export function isOutsideEnum({ value, misspelt }: Field, enumName: EnumName): boolean {
  return Boolean(misspelt) || (value !== undefined && enumeratorName(enumName, value) === undefined);
}

/** What is left of a name without its prefix, its vendor, and the ways in which APIs spell the same words. */
function essence(name: string): string {
  return name
    .replace(/^.*::e?/, '')
    .replace(/^e(?=[A-Z])/, '')
    .replace(/^VK_(BLEND_(FACTOR_|OP_|OVERLAP_)?|LOGIC_OP_)/i, '')
    .replace(/_?(EXT|KHR|NV)$/, '')
    .toLowerCase()
    .replaceAll('_', '')
    .replace(/^inv(erse)?(?=src|source|dst|dest|const)/, 'oneminus')
    .replace(/^rev(?=sub)/, 'reverse')
    .replace(/dest(ination)?/, 'dst')
    .replace('source', 'src')
    .replace('colour', 'color');
}

/** A name that the text begins comes first, and a core one before an extension's. */
function nearestEnumerator(name: string, enumName: EnumName): Intended | undefined {
  const byEssence = new Map(enumeratorsOf(enumName).map((enumerator) => [essence(enumerator.name), enumerator]));
  const wanted = essence(name);
  const same = byEssence.get(wanted);
  if (same) return { enumerator: same, certain: true };
  const names = [...byEssence.keys()].filter((each) => each !== 'maxenum');
  const begun = wanted === '' ? undefined : names.find((each) => each.startsWith(wanted));
  const enumerator = byEssence.get(begun ?? nearestName(wanted, names) ?? '');
  return enumerator && { enumerator, certain: false };
}

export function intendedEnumerator({ name, value, misspelt }: Field, enumName: EnumName): Intended | undefined {
  if (misspelt) return nearestEnumerator(name ?? '', enumName);
  const named = findForeignConstant(name ?? '');
  const candidates = named ? [named] : FOREIGN_CONSTANTS.filter((gl) => gl.family === 'OpenGL' && gl.value === value);
  const enumerator = candidates.map(({ vulkan }) => findEnumerator(vulkan)).find((twin) => twin?.enumName === enumName);
  return enumerator && { enumerator, certain: true };
}

/** Says that a value is outside its enum, and what to write instead. */
export function describeStranger(subject: string, field: Field, enumName: EnumName): string {
  const { name, value, misspelt, family } = field;
  const intended = intendedEnumerator(field, enumName);
  const spelling = field.origin?.spelling === 'hpp' || name?.includes('::') ? 'hpp' : 'c';
  const twin = intended && quote(spellValue(enumName, intended.enumerator.value, spelling));
  if (misspelt)
    return `${subject} is ${quote(name ?? '')}, which does not exist.${twin ? ` Did you mean ${twin}?` : ''}`;
  const shown = name ? `${quote(name)} (${value})` : String(value);
  if (twin)
    return `${subject} is ${shown}, which is ${family ?? 'OpenGL'}'s value and not a ${quote(enumName)}. Use ${twin}.`;
  const kind = family?.startsWith('Vk') ? `a ${quote(family)} and not` : 'not';
  return `${subject} is ${shown}, which is ${kind} a ${quote(enumName)}. Use one of that enum's names.`;
}
