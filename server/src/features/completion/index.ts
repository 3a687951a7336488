import {
  DEFAULT_SETTINGS,
  ENUMERATORS,
  isAdvancedOp,
  PRESETS,
  RGBA_MASK,
  type BlendEnum,
  type PartialBlendSettings,
} from '../../blend';
import { mentionsBlendState, type Field } from '../../pipeline';
import { dialectAt, spellValue } from '../../rewrite';
import type { Span } from '../../syntax';
import {
  hasWord,
  indentAt,
  indentStep,
  is,
  isInCode,
  lineEndOf,
  nameAt,
  startsLine,
  tokenBefore,
  tokensAround,
  type CodeToken,
  type WrittenName,
} from '../../syntax/cursor';
import { enumOfType } from '../../vulkan';
import type { AnalyzedDocument } from '../document';
import { enumOfScope } from '../enumerator-at';
import { MARKDOWN, pictureRow, PLAIN_TEXT } from '../markup';
import { illustrate, screenHex } from '../preview/preview';
import { drawSwatch } from '../preview/swatch';
import { findEngineSite, type EngineSite } from './engine-site';
import { neighboursOf } from './neighbours';
import { findPresetSite, type PresetSite } from './preset-site';
import { spellingNear, styleAt } from './preset-style';
import { presetLines } from './preset-text';
import { findValueSite, type ValueSite } from './value-site';

/** Completion reads the text around the cursor, and needs no analysis. */
export type CompletionDocument = Pick<AnalyzedDocument, 'file' | 'preview'> & Partial<Pick<AnalyzedDocument, 'host'>>;

export interface CompletionOptions {
  images: boolean;
  snippets: boolean;
  /** False for a client that shows only plain text. */
  markdown?: boolean;
}

export interface Completion {
  label: string;
  kind: 'enumerator' | 'preset';
  detail: string;
  /** It ends with `color` when there is one, which is where VS Code looks for a swatch to show in the list. */
  documentation: string;
  /** `#rrggbb`: what the sample colours would give. */
  color?: string;
  /** The usual name of the mode that it would give, if that has one. */
  mode?: string;
  /** What `text` replaces. */
  span: Span;
  text: string;
  isSnippet: boolean;
  filterText: string;
  sortText: string;
}

interface Request {
  doc: CompletionDocument;
  word: WrittenName;
  /** The token before the word and its scope. */
  before: CodeToken | undefined;
  options: CompletionOptions;
}

const SWATCH = { width: 132, height: 44 };
const ALPHA_BLENDING = { ...DEFAULT_SETTINGS, ...PRESETS.find(({ id }) => id === 'alpha')?.members };

function describe(
  { doc, options }: Request,
  meaning: string,
  settings: PartialBlendSettings,
): Pick<Completion, 'documentation' | 'color' | 'mode'> {
  const markdown = options.markdown ?? true;
  const markup = markdown ? MARKDOWN : PLAIN_TEXT;
  const illustration = illustrate(settings, undefined, doc.preview);
  const { shown, equations, mode } = illustration;
  const parts = [markup.prose(meaning), markup.block([`rgb = ${equations.color}`, `a   = ${equations.alpha}`])];
  if (shown.status !== 'known') {
    return { documentation: [...parts, markup.prose(`The result is ${shown.status}: ${shown.reason}.`)].join('\n\n') };
  }
  if (options.images && markdown) {
    const tile = drawSwatch(illustration, SWATCH);
    parts.push(pictureRow({ Result: tile('result'), 'Result alpha': tile('alpha') }));
  }
  const color = screenHex(shown.color, illustration.format);
  return {
    documentation: [...parts, `${mode.title}: ${color}`].join('\n\n'),
    color,
    mode: mode.name === 'custom' ? undefined : mode.name,
  };
}

/** The state so far, with alpha blending for what is not yet written or would hide the member's effect. */
function settingsSoFar(neighbours: ReadonlyMap<string, Field>): PartialBlendSettings {
  const written = [...neighbours]
    .filter(([member, { value }]) => /Factor$|Op$/.test(member) || (member === 'colorWriteMask' && value))
    .map(([member, { value }]) => [member, value ?? null]);
  return { ...ALPHA_BLENDING, blendConstants: null, ...Object.fromEntries(written) };
}

function withValue(settings: PartialBlendSettings, { member, type }: ValueSite, value: number): PartialBlendSettings {
  if (type === 'VkBool32') return { ...settings, [member]: value !== 0 };
  if (member === 'logicOp') return { ...settings, logicOpEnable: true, logicOp: value };
  const setsBoth = type === 'VkBlendOp' && [value, settings.colorBlendOp, settings.alphaBlendOp].some(isAdvancedOp);
  if (setsBoth) return { ...settings, colorBlendOp: value, alphaBlendOp: value };
  return { ...settings, [member]: value };
}

interface Choice {
  value: number;
  detail: string;
  meaning: string;
}

function choicesFor({ member, type }: ValueSite, before: CodeToken | undefined): readonly Choice[] {
  if (type === 'VkBool32') {
    return [1, 0].map((value) => ({ value, detail: '', meaning: `Turns \`${member}\` ${value ? 'on' : 'off'}.` }));
  }
  const all = ENUMERATORS[enumOfType(type) as BlendEnum].map(({ value, label, formula, meaning }) => {
    const plain = type === 'VkBlendFactor' ? `Factor: ${formula}` : formula;
    const detail = type === 'VkBlendOp' && isAdvancedOp(value) ? `${label} (advanced)` : plain;
    return { value, detail: member.includes('Alpha') ? detail.replace('.rgb', '.a') : detail, meaning };
  });
  if (type === 'VkColorComponentFlags' && !is(before, '|', '~')) {
    return [{ value: RGBA_MASK, detail: 'RGBA', meaning: 'Lets every channel be written.' }, ...all];
  }
  return member === 'advancedBlendOp' ? all.filter(({ value }) => isAdvancedOp(value)) : all;
}

function valueCompletions(request: Request, site: ValueSite): Completion[] {
  const { doc, word, before } = request;
  const neighbours = neighboursOf(doc.file, site);
  const typed = word.scope ? 'hpp' : word.text.startsWith('VK_') && site.type !== 'VkBool32' ? 'c' : undefined;
  const spelling = typed ?? site.spelling ?? spellingNear(doc.file, word.span.start) ?? 'c';
  const dialect = dialectAt(doc.file, word.span.start, spelling, [...neighbours.values()]);
  const scopeEnum = enumOfScope(doc.file, word.scope);
  // Any other scope is the user's own, and we do not know what it holds.
  if (scopeEnum ? scopeEnum !== enumOfType(site.type) : !['', 'vk::', dialect.namespace].includes(word.scope))
    return [];
  if (scopeEnum) dialect.scopes[scopeEnum] = word.scope;
  else if (word.scope) [dialect.namespace, dialect.scopes] = [word.scope, {}];
  const settings = settingsSoFar(neighbours);
  return choicesFor(site, before).flatMap(({ value, detail, meaning }, index): Completion[] => {
    const whole = spellValue(site.type, value, dialect);
    if (!whole.startsWith(word.scope)) return [];
    const text = whole.slice(word.scope.length);
    const item = { label: text, kind: 'enumerator', detail, span: word.span, text, isSnippet: false } as const;
    const described = describe(request, meaning, withValue(settings, site, value));
    // The leading space puts these before a C++ server's offers, which do not know the member's meaning.
    return [{ ...item, ...described, filterText: text, sortText: ` ${String(index).padStart(2, '0')}` }];
  });
}

/** The engine's own enumerators, each with what the back end makes of it. */
function engineCompletions(request: Request, site: EngineSite): Completion[] {
  const { word } = request;
  return choicesFor(site, undefined).flatMap(({ value, detail, meaning }, index): Completion[] => {
    const whole = site.spellings.find((spelling) => spelling.value === value)?.text;
    const text = word.scope ? whole?.split('::').at(-1) : whole;
    if (!text || !`::${whole}`.endsWith(`::${word.scope}${text}`)) return [];
    const item = { label: text, kind: 'enumerator', detail, span: word.span, text, isSnippet: false } as const;
    const described = describe(request, meaning, withValue(ALPHA_BLENDING, site, value));
    return [{ ...item, ...described, filterText: text, sortText: ` ${String(index).padStart(2, '0')}` }];
  });
}

/** A name for a new variable that nothing in sight has yet. */
function freeName({ doc: { file }, word }: Request, inFunction: boolean): string {
  const isOther = ({ start }: CodeToken): boolean => start !== word.span.start;
  const isTaken = (name: string): boolean =>
    inFunction
      ? tokensAround(file, word.span.start).some((token) => is(token, name) && isOther(token))
      : hasWord(file, name, isOther);
  let name = 'blend';
  for (let count = 2; isTaken(name); count++) name = `blend${count}`;
  return name;
}

function presetCompletions(request: Request, site: PresetSite): Completion[] {
  const { doc, word, options } = request;
  const { file } = doc;
  // Any statement could start here, so keep out of the way of other words.
  const isWanted = ({ id }: { id: string }): boolean =>
    site.form !== 'declaration' || ['blend', id].some((name) => name.startsWith(word.text.toLowerCase()));
  if (!PRESETS.some(isWanted)) return [];
  const spelling = site.form === 'declaration' ? spellingNear(file, word.span.start) : site.spelling;
  if (!spelling || (!word.text && !mentionsBlendState(file.text))) return [];
  const dot = site.form === 'list' ? site.dot : undefined;
  const span = { ...word.span, start: dot?.start ?? word.span.start };
  const isSnippet = options.snippets;
  const variable = site.form === 'declaration' ? freeName(request, site.scope === 'block') : '';
  const writing = {
    style: styleAt(file, doc.host, site, spelling),
    dialect: dialectAt(file, span.start, spelling, []),
    step: indentStep(file, span.start),
    variable: isSnippet ? `\${1:${variable}}` : variable,
    startsLine: startsLine(file, span.start),
  };
  // A client indents a snippet's lines itself.
  const lineBreak = lineEndOf(file.text) + (isSnippet ? '' : indentAt(file.text, span.start));
  return PRESETS.flatMap((preset, index): Completion[] => {
    if (!isWanted(preset)) return [];
    return [
      {
        label: `blend: ${preset.id}`,
        kind: 'preset',
        detail: `${preset.label} preset`,
        ...describe(request, preset.description, { ...DEFAULT_SETTINGS, ...preset.members }),
        span,
        text: presetLines(preset, site, writing).join(lineBreak),
        isSnippet,
        filterText: `${dot?.text ?? ''}blend ${preset.id}`,
        sortText: `~${index}`,
      },
    ];
  });
}

/** The enumerators that fit the member at the cursor, and presets where a whole state fits. */
export function completions(doc: CompletionDocument, offset: number, options: CompletionOptions): Completion[] {
  const { file } = doc;
  if (!isInCode(file, offset)) return [];
  const word = nameAt(file, offset);
  const before = tokenBefore(file, word.span.start - word.scope.length);
  const request = { doc, word, before, options };
  const found = findValueSite(file, before);
  const valueSite = found && mentionsBlendState(file.text) ? found : undefined;
  const engineSite = valueSite || !doc.host ? undefined : findEngineSite(file, doc.host.project, before);
  const presetSite = word.scope ? undefined : findPresetSite(file, word);
  return [
    ...(valueSite ? valueCompletions(request, valueSite) : []),
    ...(engineSite ? engineCompletions(request, engineSite) : []),
    ...(presetSite ? presetCompletions(request, presetSite) : []),
  ];
}
