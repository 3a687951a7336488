import {
  assume,
  DEFAULT_SETTINGS,
  ENUMERATORS,
  isAdvancedOp,
  PRESETS,
  RGBA_MASK,
  type BlendEnum,
  type PartialBlendSettings,
} from '../blend';
import { listStates, mentionsBlendState, statesAt, type StateEntry, type StateMember } from '../pipeline';
import { dialectAt } from '../rewrite/dialect';
import { spellValue, type Dialect } from '../rewrite/spell';
import { codeOf, indentAt, indentStep, lineEndOf, lineStartAt } from '../rewrite/text';
import { maskComments, type Span } from '../syntax';
import { enumOfType, type Spelling } from '../vulkan';
import { presetLines, prevailingStyle } from './completion-presets';
import { findPresetSite, findValueSite, lastNamedType, type PresetSite, type ValueSite } from './completion-site';
import type { AnalyzedDocument } from './document';
import { enumOfScope, wordAt, type Word } from './enumerator-at';
import { MARKDOWN, pictureRow, PLAIN_TEXT } from './markup';
import { formatOf, illustrate, screenHex } from './preview';
import { drawnSettings, settingsOf } from './preview-settings';
import { drawSwatch } from './swatch';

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
  doc: AnalyzedDocument;
  word: Word;
  /** The code before the word and its scope. */
  code: string;
  options: CompletionOptions;
}

const SWATCH = { width: 132, height: 44 };
const ALPHA_BLENDING = { ...DEFAULT_SETTINGS, ...PRESETS.find(({ id }) => id === 'alpha')?.members };

function describe(
  { doc, options }: Request,
  meaning: string,
  settings: PartialBlendSettings,
  format?: string,
): Pick<Completion, 'documentation' | 'color' | 'mode'> {
  const markdown = options.markdown ?? true;
  const markup = markdown ? MARKDOWN : PLAIN_TEXT;
  const illustration = illustrate(settings, format, doc.preview);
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

/** The state that is being typed: the one at the cursor, or else the nearest earlier one of that name. */
function entryFor({ doc, word }: Request, variable?: string): StateEntry | undefined {
  const isEarlier = ({ struct: { declared, variable: name } }: StateEntry): boolean =>
    declared.file === doc.file.path && declared.start < word.span.start && name?.replace(/\[.*/, '') === variable;
  return statesAt(doc.model, word.span.start)[0] ?? (variable ? listStates(doc.model).findLast(isEarlier) : undefined);
}

/** The state so far, with alpha blending for what is not yet written or would hide the member's effect. */
function settingsSoFar(entry: StateEntry | undefined): PartialBlendSettings {
  if (!entry) return ALPHA_BLENDING;
  const isWritten = (member: string): boolean => {
    const status = member === 'blendConstants' ? 'known' : entry.members[member as StateMember].status;
    return status !== 'uninitialized' && (status !== 'defaulted' || !/Factor$|Mask$/.test(member));
  };
  const settings = assume({ ...settingsOf(entry), blendConstants: drawnSettings(entry).blendConstants });
  const written = Object.entries(settings).filter(([member]) => isWritten(member));
  return { ...ALPHA_BLENDING, ...Object.fromEntries(written), blendEnable: true, logicOpEnable: false };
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

function choicesFor({ member, type }: ValueSite, code: string): readonly Choice[] {
  if (type === 'VkBool32') {
    return [1, 0].map((value) => ({ value, detail: '', meaning: `Turns \`${member}\` ${value ? 'on' : 'off'}.` }));
  }
  const all = ENUMERATORS[enumOfType(type) as BlendEnum].map(({ value, label, formula, meaning }) => {
    const plain = type === 'VkBlendFactor' ? `Factor: ${formula}` : formula;
    const detail = type === 'VkBlendOp' && isAdvancedOp(value) ? `${label} (advanced)` : plain;
    return { value, detail: member.includes('Alpha') ? detail.replace('.rgb', '.a') : detail, meaning };
  });
  if (type === 'VkColorComponentFlags' && !/[|~]\s*$/.test(code.slice(-40))) {
    return [{ value: RGBA_MASK, detail: 'RGBA', meaning: 'Lets every channel be written.' }, ...all];
  }
  return member === 'advancedBlendOp' ? all.filter(({ value }) => isAdvancedOp(value)) : all;
}

function dialectFor({ doc, word, code }: Request, spelling: Spelling | undefined, entry?: StateEntry): Dialect {
  const chosen = spelling ?? entry?.struct.spelling ?? lastNamedType(code)?.spelling ?? 'c';
  return dialectAt(doc.file, word.span.start, chosen, entry ? Object.values(entry.struct.members) : []);
}

function valueCompletions(request: Request, site: ValueSite): Completion[] {
  const { doc, word, code } = request;
  const entry = entryFor(request, site.variable);
  const typed = word.scope ? 'hpp' : word.text.startsWith('VK_') && site.type !== 'VkBool32' ? 'c' : undefined;
  const dialect = dialectFor(request, typed ?? site.spelling, entry);
  const scopeEnum = enumOfScope(doc.file, word.scope);
  // Any other scope is the user's own, and we do not know what it holds.
  if (scopeEnum ? scopeEnum !== enumOfType(site.type) : !['', 'vk::', dialect.namespace].includes(word.scope))
    return [];
  if (scopeEnum) dialect.scopes[scopeEnum] = word.scope;
  else if (word.scope) [dialect.namespace, dialect.scopes] = [word.scope, {}];
  const settings = settingsSoFar(entry);
  return choicesFor(site, code).flatMap(({ value, detail, meaning }, index): Completion[] => {
    const whole = spellValue(site.type, value, dialect);
    if (!whole.startsWith(word.scope)) return [];
    const text = whole.slice(word.scope.length);
    const item = { label: text, kind: 'enumerator', detail, span: word.span, text, isSnippet: false } as const;
    const described = describe(request, meaning, withValue(settings, site, value), entry && formatOf(entry));
    // The leading space puts these before a C++ server's offers, which do not know the member's meaning.
    return [{ ...item, ...described, filterText: text, sortText: ` ${String(index).padStart(2, '0')}` }];
  });
}

function presetCompletions(request: Request, site: PresetSite): Completion[] {
  const { doc, word, options } = request;
  const { text: source } = doc.file;
  const entry = entryFor(request) ?? listStates(doc.model)[0];
  const named = site.form === 'statement' ? (lastNamedType(request.code) ?? lastNamedType(codeOf(doc.file))) : site;
  const dialect = dialectFor(request, named?.spelling, entry?.struct.spelling === named?.spelling ? entry : undefined);
  const found = prevailingStyle(codeOf(doc.file));
  const fallback = doc.file.language === 'c' ? 'designated' : 'assignments';
  const isSnippet = options.snippets;
  const writing = {
    style: found === 'setters' && dialect.spelling === 'c' ? fallback : (found ?? fallback),
    dialect,
    step: indentStep(doc.file),
    variable: isSnippet ? '${1:blend}' : 'blend',
    startsLine: /^\s*\.?$/.test(source.slice(lineStartAt(source, word.span.start), word.span.start)),
  };
  // A client indents a snippet's lines itself.
  const lineBreak = lineEndOf(source) + (isSnippet ? '' : indentAt(source, word.span.start));
  return PRESETS.flatMap((preset, index): Completion[] => {
    // Any statement could start here, so keep out of the way of other words.
    const isWanted = ['blend', preset.id].some((name) => name.startsWith(word.text.toLowerCase()));
    if (site.form === 'statement' && !isWanted) return [];
    return [
      {
        label: `blend: ${preset.id}`,
        kind: 'preset',
        detail: `${preset.label} preset`,
        ...describe(request, preset.description, { ...DEFAULT_SETTINGS, ...preset.members }),
        span: word.span,
        text: presetLines(preset, site, writing).join(lineBreak),
        isSnippet,
        filterText: `blend ${preset.id}`,
        sortText: `~${index}`,
      },
    ];
  });
}

/** The enumerators that fit the member at the cursor, and presets where a whole state fits. */
export function completions(doc: AnalyzedDocument, offset: number, options: CompletionOptions): Completion[] {
  const { file } = doc;
  if (!mentionsBlendState(file.text)) return [];
  const word = wordAt(file, offset);
  const code = codeOf(file).slice(0, word.span.start - word.scope.length);
  const request = { doc, word, code, options };
  const valueSite = findValueSite(code);
  const after = codeOf(file).slice(word.span.end, word.span.end + 200);
  const presetSite = word.scope ? undefined : findPresetSite(code, after);
  // A letter typed here would be blanked if the cursor were in a comment or a string.
  if ((!valueSite && !presetSite) || !maskComments(`${file.text.slice(0, offset)}x`).endsWith('x')) return [];
  return [
    ...(valueSite ? valueCompletions(request, valueSite) : []),
    ...(presetSite ? presetCompletions(request, presetSite) : []),
  ];
}
