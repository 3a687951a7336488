import { enumeratorName, findEnumerator } from '../../vulkan';

/** The factor that does the same for alpha, which some tables give in a second column. */
export function alphaTwinOf(factor: number): number {
  const name = enumeratorName('VkBlendFactor', factor) ?? '';
  return findEnumerator(name.replace('_COLOR', '_ALPHA').replace('SRC_ALPHA_SATURATE', 'ONE'))?.value ?? factor;
}

/** `ONE_MINUS_SRC_ALPHA` for `SRC_ALPHA`, and the reverse. */
export function complementOf(factor: number): number | undefined {
  const name = enumeratorName('VkBlendFactor', factor) ?? '';
  const other = name.includes('ONE_MINUS_') ? name.replace('ONE_MINUS_', '') : name.replace('FACTOR_', '$&ONE_MINUS_');
  return findEnumerator(other)?.value;
}
