/** Words for the members that the code does not give, which the hover, the panel and the command line share. */
import type { EngineNames } from './engine-names';
import { joinWords, quoteNames } from './plan';
import type { SettingName } from './settings';

const EQUATION_MEMBERS = 6;

/** In the engine's own names, where there is one. */
export function memberList(members: readonly SettingName[], engine?: EngineNames): string {
  const equation = members.filter((member) => /Blend(Factor|Op)$/.test(member));
  const listed = equation.length < EQUATION_MEMBERS ? members : members.filter((name) => !equation.includes(name));
  const names = [...new Set(listed.map((member) => engine?.members[member]?.name ?? member))];
  return listed === members ? quoteNames(names) : joinWords(['the equation', ...names.map((name) => `\`${name}\``)]);
}

/** `reasons` are clauses, and `choices` count the values of the members that come from a known set. */
export function unknownSentence(
  members: readonly SettingName[],
  reasons: Partial<Record<SettingName, string>>,
  choices: Partial<Record<SettingName, number>>,
  engine?: EngineNames,
): string {
  const sentences: string[] = [];
  const chosen = members.filter((member) => choices[member]);
  if (chosen.length > 0) {
    const counts = new Set(chosen.map((member) => choices[member] ?? 0));
    const count = `${chosen.length > 1 ? 'each ' : ''}one of ${counts.size > 1 ? 'up to ' : ''}${Math.max(...counts)}`;
    const list = memberList(chosen, engine).replace(/^the/, 'The');
    sentences.push(`${list} ${/ and /.test(list) ? 'are' : 'is'} chosen at run time, ${count}.`);
  }
  const [first, ...others] = members.filter((member) => !choices[member] && reasons[member]);
  if (first) {
    const list = memberList([first, ...others], engine);
    const isAlike = others.every((member) => reasons[member] === reasons[first]);
    const subject = isAlike ? 'each' : memberList([first], engine);
    sentences.push(`Unknown: ${list}${others.length > 0 ? `. For ${subject},` : ', as'} ${reasons[first]}.`);
  }
  return sentences.join(' ');
}
