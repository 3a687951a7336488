import { displayText } from '../comments';

/** A token of a declaration outside any function. A bracketed group is one item, named by its opening bracket. */
export interface HeadItem {
  text: string;
  word: boolean;
  start: number;
  end: number;
}

const ATTRIBUTES = /^(?:__attribute__|__declspec|alignas|_Alignas|decltype|noexcept|throw|requires|explicit|typeof)$/;
const RECORD_KEYWORDS = /^(?:struct|class|union)$/;
const DECLARATOR_ENDS = /^[=[{,:(]$/;

export const looksLikeMacro = (name: string): boolean => /^[A-Z_][A-Z\d_]+$/.test(name);

const opensAngles = ({ text }: HeadItem): boolean => text === '<';

/** Drops template parameters and arguments, whose commas and `=` would confuse everything else. */
export function withoutAngles(head: HeadItem[]): HeadItem[] {
  if (!head.some(opensAngles)) return head;
  const kept: HeadItem[] = [];
  let depth = 0;
  let before: HeadItem | undefined;
  for (const item of head) {
    if (depth === 0 && item.text === '=') kept.push(item);
    else if (item.text === '<' && before?.word && before.text !== 'operator') depth++;
    else if (depth > 0) depth -= item.text === '>' ? 1 : 0;
    else kept.push(item);
    before = item;
  }
  return kept;
}

export function hasInitializer(head: HeadItem[]): boolean {
  return head.some((item, index) => item.text === '=' && head[index - 1]?.text !== 'operator');
}

export interface FunctionName {
  name: string;
  qualifiers: string[];
  item: HeadItem;
  parameters: HeadItem;
}

/** The name before the parameter list, among attributes and macros that also have parentheses. */
export function functionNameIn(head: HeadItem[]): FunctionName | undefined {
  let found = -1;
  for (let index = 0; index < head.length; index++) {
    const item = head[index] as HeadItem;
    if (item.text === 'operator') return operatorNameAt(head, index);
    if (item.text === '=' || item.text === ':' || item.text === '->') break;
    if (!item.word || head[index + 1]?.text !== '(' || ATTRIBUTES.test(item.text)) continue;
    found = index;
    if (!looksLikeMacro(item.text)) break;
  }
  if (found < 0) return undefined;
  const item = head[found] as HeadItem;
  const parameters = head[found + 1] as HeadItem;
  const destructor = found > 0 && head[found - 1]?.text === '~';
  const qualifiers = qualifiersBefore(head, destructor ? found - 1 : found);
  return { name: destructor ? `~${item.text}` : item.text, qualifiers, item, parameters };
}

function operatorNameAt(head: HeadItem[], index: number): FunctionName | undefined {
  const list = head.findIndex((item, at) => at > index + 1 && item.text === '(');
  const [item, parameters] = [head[index], head[list]];
  if (!item || !parameters) return undefined;
  const symbol = head.slice(index + 1, list).map(({ text }) => text);
  return { name: `operator${symbol.join('')}`, qualifiers: qualifiersBefore(head, index), item, parameters };
}

export function qualifiersBefore(head: HeadItem[], index: number): string[] {
  const qualifiers: string[] = [];
  for (let at = index; at > 1 && head[at - 1]?.text === '::' && head[at - 2]?.word; at -= 2) {
    qualifiers.unshift(head[at - 2]?.text ?? '');
  }
  return qualifiers;
}

/** After `A() :`, a brace that follows a name initialises a member, and is not yet the body. */
export function opensMemberInitializer(head: HeadItem[]): boolean {
  return (head.at(-1)?.word ?? false) && head.some((item) => item.text === ':');
}

/** The name and bases of the struct or enum whose `{` comes next, if one does. */
export function typeDefinedBy(head: HeadItem[]): { enum: boolean; name?: string; bases: string[][] } | undefined {
  const keyword = head.findIndex(({ text }) => text === 'enum' || RECORD_KEYWORDS.test(text));
  if (keyword < 0 || hasInitializer(head) || head.some(({ text }) => text === '{')) return undefined;
  const colon = head.findIndex(({ text }, index) => index > keyword && text === ':');
  const title = head.slice(keyword + 1, colon < 0 ? undefined : colon);
  const isAttribute = (item: HeadItem | undefined): boolean =>
    !!item && (ATTRIBUTES.test(item.text) || looksLikeMacro(item.text));
  if (title.some((item, index) => item.text === '(' && !isAttribute(title[index - 1]))) return undefined;
  const names = title.filter(
    ({ word, text }, index) => word && !/^(?:class|struct|final)$/.test(text) && title[index + 1]?.text !== '(',
  );
  const bases: string[][] = colon < 0 ? [] : [[]];
  for (const { word, text } of colon < 0 ? [] : head.slice(colon + 1)) {
    if (text === ',') bases.push([]);
    else if (word && !/^(?:public|private|protected|virtual)$/.test(text)) bases.at(-1)?.push(text);
  }
  return { enum: head[keyword]?.text === 'enum', name: names.at(-1)?.text, bases };
}

/** The indexes of the names that a declaration of variables or typedefs declares. */
export function declaratorsIn(head: HeadItem[]): number[] {
  const found: number[] = [];
  let inInitializer = false;
  for (let index = 0; index < head.length; index++) {
    const item = head[index] as HeadItem;
    if (item.text === ',') inInitializer = false;
    if (item.text === '=' || item.text === ':') inInitializer = true;
    if (inInitializer || index === 0 || !item.word || /^(?:struct|class|union|enum)$/.test(item.text)) continue;
    const next = head.at(index + 1);
    if ((next && (next.word || !DECLARATOR_ENDS.test(next.text))) || ATTRIBUTES.test(item.text)) continue;
    if (!/^(?:struct|class|union|enum)$/.test(head[index - 1]?.text ?? '')) found.push(index);
  }
  return found;
}

const NO_MEMBER_NAME =
  /^(?:static|inline|virtual|explicit|constexpr|const|friend|unsigned|signed|int|long|short|char|void|bool|float|double|auto)$/;

/** Drops `FIELD(…)` before a member's type, and `DEFAULT(…)` after its name. Either would be taken for a method. */
export function withoutMemberMacros(head: HeadItem[], className: string): HeadItem[] {
  const isMacroAt = (index: number): boolean => {
    const { text = '' } = head[index] ?? {};
    return head[index + 1]?.text === '(' && text !== className && looksLikeMacro(text);
  };
  if (isMacroAt(0) && head[2]?.word && head.length > 3) return withoutMemberMacros(head.slice(2), className);
  const last = head.length - 2;
  const nameAt = head.findLastIndex(({ text }, index) => index < last && text !== '[');
  const [type, name] = [head[nameAt - 1], head[nameAt]];
  const isMember =
    name?.word && !NO_MEMBER_NAME.test(name.text) && type && !/^(?:static|inline|virtual|const|::|\()$/.test(type.text);
  return isMember && isMacroAt(last) ? head.slice(0, last) : head;
}

/** `TYPED_ENUM(Name, int8_t) {`, or Apple's `typedef NS_ENUM(int, Name) {`. */
export function enumMadeBy(head: HeadItem[], text: string): ReturnType<typeof typeDefinedBy> {
  const [macro, list] = head.slice(-2);
  if (!macro || list?.text !== '(' || head.length > 3 || !/^[A-Z_]*_ENUM(?:_[A-Z]+)?$/.test(macro.text))
    return undefined;
  const words = displayText(text.slice(list.start, list.end)).match(/\w+/g) ?? [];
  return { enum: true, name: words.at(head[0]?.text === 'typedef' ? -1 : 0), bases: [] };
}
