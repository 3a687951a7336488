import { enumeratorsOf, type EnumName, type Enumerator } from './enums';

const VENDOR = /(?:EXT|KHR|ARM|NV|NVX|AMD|AMDX|IMG|QCOM|INTEL|VALVE|ANDROID|GOOGLE|HUAWEI|MESA|SEC)$/;

/** `VkBlendFactor` gives `BlendFactor`. */
export function hppTypeName(cType: string): string {
  return cType.replace(/^Vk/, '');
}

/** `pAttachments` gives `setPAttachments`. */
export function hppSetterName(member: string): string {
  return `set${member.charAt(0).toUpperCase()}${member.slice(1)}`;
}

/** Vulkan-Hpp keeps a capital after a digit, as in `eR8G8B8A8Unorm`. */
function camelCase(word: string): string {
  return word.replace(/(?<=[A-Za-z])[A-Z]/g, (letter) => letter.toLowerCase());
}

/** `VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA` gives `eOneMinusSrcAlpha`. */
export function hppEnumeratorName({ name, enumName }: Pick<Enumerator, 'name' | 'enumName'>): string {
  const enumVendor = VENDOR.exec(enumName)?.[0];
  const stem = enumName.replace(VENDOR, '').replace('FlagBits', '');
  const prefixWords = enumName === 'VkResult' ? 1 : stem.split(/(?=[A-Z])/).length;
  const words = name.split('_').slice(prefixWords);
  const last = words.at(-1) ?? '';
  const vendor = words.length > 1 && VENDOR.exec(last)?.[0] === last ? words.pop() : undefined;
  if (enumName.includes('FlagBits') && words.at(-1) === 'BIT') words.pop();
  return `e${words.map(camelCase).join('')}${vendor && vendor !== enumVendor ? vendor : ''}`;
}

const byHppName = new Map<EnumName, Map<string, Enumerator>>();

export function findHppEnumerator(enumName: EnumName, hppName: string): Enumerator | undefined {
  let table = byHppName.get(enumName);
  if (!table) {
    table = new Map(enumeratorsOf(enumName).map((enumerator) => [hppEnumeratorName(enumerator), enumerator]));
    byHppName.set(enumName, table);
  }
  return table.get(hppName);
}
