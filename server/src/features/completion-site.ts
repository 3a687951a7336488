/**
 * Finds what belongs at the cursor. Half-typed code often does not parse, so this reads the text before the cursor, and
 * `code` is that text with its comments and strings blanked.
 */
import { hppSetterName, STRUCT_LAYOUTS, type Spelling } from '../vulkan';

export const ATTACHMENT = 'VkPipelineColorBlendAttachmentState';
export const EQUATION = 'VkColorBlendEquationEXT';
const STRUCTS = [
  ATTACHMENT,
  EQUATION,
  'VkColorBlendAdvancedEXT',
  'VkPipelineColorBlendStateCreateInfo',
  'VkPipelineColorBlendAdvancedStateCreateInfoEXT',
];
const VALUE_TYPES = /^Vk(?:Bool32|BlendFactor|BlendOp|LogicOp|BlendOverlapEXT|ColorComponentFlags)$/;

/** The type of each member that has enumerators to offer. */
const MEMBER_TYPES = new Map(
  STRUCTS.flatMap((struct) => STRUCT_LAYOUTS[struct] ?? [])
    .filter(({ type }) => VALUE_TYPES.test(type))
    .map(({ name, type }) => [name, type]),
);
const SETTERS = new Map([...MEMBER_TYPES.keys()].map((member) => [hppSetterName(member), member]));

const TYPE = `(?<![\\w])(Vk)?(${STRUCTS.map((struct) => struct.slice(2)).join('|')})\\b`;
/** No list or statement that builds a state is longer. */
const REACH = 4000;
const HEAD_LENGTH = 240;
const MAX_NESTING = 4;

export interface NamedType {
  /** The C name. */
  struct: string;
  spelling: Spelling;
}

export interface ValueSite {
  member: string;
  type: string;
  /** Absent where the text does not tell. */
  spelling?: Spelling;
  /** The variable whose member it is. */
  variable?: string;
}

/** Where a whole equation fits. */
export type PresetSite =
  | (NamedType & { form: 'list'; bracket: string; dotTyped: boolean })
  | (NamedType & { form: 'member'; /** `blend.` or `p->`. Absent in a chain of setters. */ access?: string })
  | { form: 'statement' };

/** The list or statement that an offset is in. */
interface Enclosure {
  /** The opening bracket, or −1 in a statement. */
  open: number;
  /** Which element, and where it starts. */
  index: number;
  start: number;
}

function enclosureOf(code: string, offset: number): Enclosure {
  let [depth, index, start] = [0, 0, -1];
  const limit = Math.max(0, offset - REACH);
  for (let at = offset - 1; at >= limit; at--) {
    const character = code.charAt(at);
    const endsElement = depth === 0 && ',;({['.includes(character);
    if (endsElement && start < 0) start = at + 1;
    if (endsElement && character === ';') break;
    if (endsElement && character !== ',') return { open: at, index, start };
    if (endsElement) index++;
    else if (')}]'.includes(character)) depth++;
    else if ('({['.includes(character)) depth--;
  }
  return { open: -1, index: 0, start: start < 0 ? limit : start };
}

const headBefore = (code: string, offset: number): string => code.slice(Math.max(0, offset - HEAD_LENGTH), offset);

function namedType(match: RegExpMatchArray | null | undefined): NamedType | undefined {
  return match ? { struct: `Vk${match[2]}`, spelling: match[1] ? 'c' : 'hpp' } : undefined;
}

/** The last blend struct that is named before the end of `code`. */
export function lastNamedType(code: string): NamedType | undefined {
  return namedType([...code.matchAll(new RegExp(TYPE, 'g'))].at(-1));
}

function typeOfVariable(code: string, name: string): NamedType | undefined {
  const declared = new RegExp(`${TYPE}(?:\\s*,[^;<>]*>|\\s*>)?(?:\\s+const)?[\\s&*]+${name}\\b`, 'g');
  const deduced = new RegExp(`\\b${name}\\s*=\\s*(?:\\w+::)*${TYPE}`, 'g');
  return namedType([...code.matchAll(declared)].at(-1) ?? [...code.matchAll(deduced)].at(-1));
}

const DECLARATOR = '(?:\\s+const)?\\s*\\w*\\s*';
const OPENS_STRUCT = new RegExp(`${TYPE}(?:\\s*\\)|${DECLARATOR}=?)\\s*$`);
const OPENS_ARRAY = new RegExp(`${TYPE}(?:[^;<>{}()]*>${DECLARATOR}|${DECLARATOR}\\[[^\\]]*\\]\\s*\\)?)\\s*=?\\s*$`);

/** The struct whose members the list that opens at `open` gives. */
function typeOfList(code: string, open: number): NamedType | undefined {
  const head = headBefore(code, open);
  const direct = namedType(OPENS_STRUCT.exec(head));
  // C has no constructors, so there a parenthesis opens a function's parameters.
  if (direct) return code[open] === '(' && direct.spelling === 'c' ? undefined : direct;
  const variable = /(\w+)\s*(?:\[[^\]]*\]\s*)?(?:=|\.\s*(?:push_back\s*\(|emplace_back))\s*$/.exec(head)?.[1];
  if (variable && !OPENS_ARRAY.test(head)) return typeOfVariable(code.slice(0, open), variable);
  if (code[open] !== '{' || !/(?:[{,]|\]\s*=)\s*$/.test(head)) return undefined;
  // An element of an array, which has two pairs of braces when it is a std::array.
  for (let outer = open, level = 0; level < 2 && outer >= 0; level++) {
    outer = enclosureOf(code, outer).open;
    const element = outer < 0 ? undefined : namedType(OPENS_ARRAY.exec(headBefore(code, outer)));
    if (element) return element;
  }
  return undefined;
}

function valueSite(member: string | undefined, rest: Omit<ValueSite, 'member' | 'type'>): ValueSite | undefined {
  const type = MEMBER_TYPES.get(member ?? '');
  return member && type ? { member, type, ...rest } : undefined;
}

const ASSIGNMENT = /(?:(\w+)\s*(?:\[[^\]]*\]\s*)?(?:\.|->)\s*)?\b(\w+)\s*(?:[|&]?=|[=!]=)(?!=)/g;
/** What a value can follow: an operator, a cast's bracket or nothing at all. */
const AWAITS_VALUE = /(?:^|[=|&~?:(){,])\s*$/;

function siteInList(code: string, { open, index }: Enclosure): ValueSite | undefined {
  const [, dot, name = ''] = /(\.\s*)?(?<!\w)(\w+)\s*$/.exec(headBefore(code, open)) ?? [];
  if (code[open] === '(' && SETTERS.has(name)) return valueSite(SETTERS.get(name), { spelling: 'hpp' });
  if (code[open] === '{' && dot) return valueSite(name, {});
  const elements = code.slice(open + 1);
  if (/^\s*\./.test(elements)) return undefined;
  // A list that no type introduces, as after `return`, shows what it is by its second element.
  const looksLikeAttachment = index > 1 && /^[^,]*,\s*(?:VK_BLEND_FACTOR_|[\w:]*BlendFactor::)/.test(elements);
  const type = typeOfList(code, open);
  if (!type && (code[open] !== '{' || !looksLikeAttachment || /^\s*[\w:]*Blend_?Factor/i.test(elements)))
    return undefined;
  const isConstructor = type?.spelling === 'hpp';
  const layout = STRUCT_LAYOUTS[type?.struct ?? ATTACHMENT] ?? [];
  const members = layout.filter(({ name }) => !isConstructor || (name !== 'sType' && name !== 'pNext'));
  return valueSite(members[index]?.name, { spelling: type?.spelling });
}

/** A device's features have a `logicOp` too, and it is a boolean. */
function isFeature(code: string, { open, start }: Enclosure): boolean {
  const owner = open < 0 ? '' : (/[^;{}]*$/.exec(headBefore(code, open))?.[0] ?? '');
  const variable = /(\w+)\s*(?:\.|->)\s*(?:logicOp|setLogicOp)\b/.exec(owner + code.slice(start))?.[1];
  const declared = variable !== undefined && new RegExp(`PhysicalDeviceFeatures[\\s&*]+${variable}\\b`).test(code);
  return declared || /feature/i.test(owner + code.slice(start));
}

/** The member whose value would start at the end of `code`. */
export function findValueSite(code: string): ValueSite | undefined {
  if (!AWAITS_VALUE.test(headBefore(code, code.length))) return undefined;
  for (let end = code.length, level = 0; level < MAX_NESTING; level++) {
    const enclosure = enclosureOf(code, end);
    const assignment = [...code.slice(enclosure.start, end).matchAll(ASSIGNMENT)].at(-1);
    const [, variable, member] = assignment ?? [];
    let site = valueSite(member, {
      variable,
      spelling: variable ? typeOfVariable(code, variable)?.spelling : undefined,
    });
    if (!site && enclosure.open >= 0) site = siteInList(code, enclosure);
    if (site) return site.member === 'logicOp' && isFeature(code, enclosure) ? undefined : site;
    // Only a cast or a grouping passes its value on. What a function's argument is for is not known.
    const callee = /(?<!\w)\w+(?=\s*$)/.exec(headBefore(code, Math.max(0, enclosure.open)))?.[0];
    if (code[enclosure.open] !== '(' || (callee && !/Flags$|Blend(?:Factor|Op)$/.test(callee))) return undefined;
    end = enclosure.open;
  }
  return undefined;
}

const hasEquation = (type: NamedType | undefined): type is NamedType =>
  type?.struct === ATTACHMENT || type?.struct === EQUATION;

/** The place for a preset at the end of `code`. `after` is the code that follows the word at the cursor. */
export function findPresetSite(code: string, after: string): PresetSite | undefined {
  const head = headBefore(code, code.length);
  const list = /([({])\s*(\.?)$/.exec(head);
  const listType = list ? typeOfList(code, code.length - list[0].length) : undefined;
  if (list && listType) {
    const isEmpty = !/^\s*[\w.,]/.test(after) || /^\s*\n\s*\w+\s+\w|^\s*\n\s*\w+\s*[(.=]/.test(after);
    if (!hasEquation(listType) || !isEmpty) return undefined;
    return { ...listType, form: 'list', bracket: list[1] ?? '{', dotTyped: list[2] === '.' };
  }
  if (/^[ \t]*[^\s;]/.test(after)) return undefined;
  const access = /(?:^|[;{}:\n])\s*((\w+)\s*(?:\[[^\]]*\])?(?:\.|->))$/.exec(head);
  const variableType = access?.[2] ? typeOfVariable(code, access[2]) : undefined;
  if (hasEquation(variableType)) return { ...variableType, form: 'member', access: access?.[1] };
  const chainType = namedType(new RegExp(`${TYPE}\\s*(?:\\(\\)|\\{\\})\\s*\\.$`).exec(head));
  if (hasEquation(chainType) && chainType.spelling === 'hpp') return { ...chainType, form: 'member' };
  return /(?:;|\}|\)\s*\{)[ \t]*\r?\n\s*$/.test(head) && isInStatement(code) ? { form: 'statement' } : undefined;
}

function isInStatement(code: string): boolean {
  const { open } = enclosureOf(code, code.length);
  return open < 0 || (code[open] === '{' && !typeOfList(code, open) && /\)\s*$/.test(headBefore(code, open)));
}
