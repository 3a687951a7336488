import {
  DEFAULT_SETTINGS,
  enumeratorInfo,
  isAdvancedOp,
  MEMBER_ENUMS,
  usesFactors,
  type BlendEnum,
  type BlendSettings,
} from '../blend';
import { engineSpellingOf, type StateEntry, type StateMember } from '../pipeline';
import type { Span } from '../syntax';
import { nameAt } from '../syntax/cursor';
import type { AnalyzedDocument } from './document';
import { enumeratorOf, type FoundEnumerator } from './enumerator-at';
import { describeExample, describeStates, type HoverStyle } from './hover-text';
import { MARKDOWN, PLAIN_TEXT, type Markup } from './markup';
import { memberAt, statesNear } from './state-at-cursor';

export interface HoverOptions {
  images: boolean;
  /** False for a client that shows only plain text. */
  markdown?: boolean;
  /** The `command:` URI that opens the panel, for a client that has one. */
  panelLink?: string;
  /** The address that opens a place in the editor. */
  linkTo?: (span: Span) => string | undefined;
}

export interface Hover {
  span: Span;
  text: string;
}

function enumOfMember(member: StateMember | undefined): BlendEnum | undefined {
  if (member === 'colorWriteMask') return 'VkColorComponentFlagBits';
  return member && member in MEMBER_ENUMS ? MEMBER_ENUMS[member as keyof typeof MEMBER_ENUMS] : undefined;
}

/** What an engine's own enumerator stands for in this member. */
function translated(
  entry: StateEntry | undefined,
  member: StateMember | undefined,
  name: string,
): FoundEnumerator | undefined {
  const type = enumOfMember(member);
  if (!entry || !member || !type) return undefined;
  const { value } = entry.members[member];
  const text = value === undefined ? undefined : engineSpellingOf(entry.struct, member, value);
  const info = text?.split('::').at(-1) === name ? enumeratorInfo(type, value ?? null) : undefined;
  return info && { ...info, type };
}

function describeEnumerator({ type, value, formula, meaning }: FoundEnumerator, name: string, markup: Markup): string {
  // An operation's formula is in the equations below, and a mask bit has none.
  const hasFormula = type !== 'VkColorComponentFlagBits' && !(type === 'VkBlendOp' && isAdvancedOp(value));
  return `${markup.code(name)}${hasFormula ? ` is ${markup.code(formula)}.` : ':'} ${markup.prose(meaning)}`;
}

/** An operation that needs no factors can be shown with no state around it. */
function exampleOf({ type, value }: FoundEnumerator): BlendSettings | undefined {
  if (type === 'VkLogicOp') return { ...DEFAULT_SETTINGS, logicOpEnable: true, logicOp: value };
  if (type !== 'VkBlendOp' || usesFactors(value)) return undefined;
  return { ...DEFAULT_SETTINGS, blendEnable: true, colorBlendOp: value, alphaBlendOp: value };
}

/** What to show for a blend state's variable, initialiser or members, or for a blend enumerator anywhere. */
export function hover(doc: AnalyzedDocument, offset: number, options: HoverOptions): Hover | undefined {
  const { file } = doc;
  const markdown = options.markdown ?? true;
  const markup = markdown ? MARKDOWN : PLAIN_TEXT;
  const style: HoverStyle = markdown ? { ...options, markup } : { images: false, markup };

  const entries = statesNear(doc.model, offset);
  const [first] = entries;
  const word = nameAt(file, offset);
  const member = first && memberAt(first, file.path, offset);
  const enumerator = enumeratorOf(file, word, enumOfMember(member)) ?? translated(first, member, word.text);
  const meaning = enumerator ? [describeEnumerator(enumerator, word.text, markup)] : [];

  let paragraphs: string[];
  if (entries.length > 0) {
    const severity = doc.severities['alpha-not-accumulated'];
    const isAboutAlpha = severity ? severity !== 'off' : /^(?:...Alpha|alpha)Blend/.test(member ?? '');
    paragraphs = describeStates(doc, entries, meaning, style, isAboutAlpha);
  } else if (enumerator) {
    const example = exampleOf(enumerator);
    paragraphs = example ? describeExample(example, doc.preview, meaning, style) : meaning;
  } else return undefined;
  return { span: word.span, text: paragraphs.join('\n\n') };
}
