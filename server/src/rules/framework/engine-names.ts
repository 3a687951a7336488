import { engineSpellingOf, sourceNameOf, type Struct } from '../../pipeline';
import { findEnumerator } from '../../vulkan';
import type { Report } from './family';
import { typeOf } from './words';

function engineValueOf(struct: Struct, word: string): string | undefined {
  const isBoolean = word === 'VK_TRUE' || word === 'VK_FALSE';
  const enumerator = isBoolean ? { enumName: 'VkBool32', value: Number(word === 'VK_TRUE') } : findEnumerator(word);
  if (!enumerator) return undefined;
  const members = Object.keys(struct.members).filter((member) => typeOf(struct, member) === enumerator.enumName);
  return members.map((member) => engineSpellingOf(struct, member, enumerator.value)).find(Boolean);
}

/** Rules speak Vulkan's names. A report on an engine's descriptor has to use those that its reader writes. */
export function inEngineNames(report: Report, struct: Struct): Report {
  const translate = (message: string): string =>
    message.replace(
      /`(\w+)`/g,
      (_, word: string) => `\`${engineValueOf(struct, word) ?? sourceNameOf(struct, word)}\``,
    );
  return {
    ...report,
    message: translate(report.message),
    related: report.related?.map(({ span, message }) => ({ span, message: translate(message) })),
  };
}
