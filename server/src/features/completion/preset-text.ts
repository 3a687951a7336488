/** A preset as source text, in the style that the file already has. */
import { RGBA_MASK, type Preset } from '../../blend';
import { spellValue, type Dialect } from '../../rewrite';
import { hppSetterName, hppTypeName, STRUCT_LAYOUTS } from '../../vulkan';
import { ATTACHMENT } from './declared-types';
import type { PresetSite } from './preset-site';
import type { WritingStyle } from './preset-style';

export interface PresetStyle {
  style: WritingStyle;
  dialect: Dialect;
  /** One level of indentation. */
  step: string;
  /** The variable's name, which may be a snippet's placeholder. */
  variable: string;
  /** Only white space comes before the cursor on its line. */
  startsLine: boolean;
}

type Member = [name: string, value: string];

function membersOf({ members }: Preset, struct: string, dialect: Dialect): Member[] {
  const values: Record<string, number | boolean> = { ...members, colorWriteMask: RGBA_MASK };
  return (STRUCT_LAYOUTS[struct] ?? []).map(({ name, type }) => [
    name,
    spellValue(type, Number(values[name]), dialect),
  ]);
}

const setter = ([name, value]: Member): string => `${hppSetterName(name)}(${value})`;
const assignment = ([name, value]: Member): string => `${name} = ${value};`;

function elements(members: Member[], designated: boolean, trailingComma: boolean): string[] {
  return members.map(([name, value], index) => {
    const comma = trailingComma || index < members.length - 1 ? ',' : '';
    return `${designated ? `.${name} = ` : ''}${value}${comma}`;
  });
}

function declaration(members: Member[], { style, dialect, step, variable }: PresetStyle, isMember: boolean): string[] {
  const type = dialect.spelling === 'c' ? ATTACHMENT : dialect.namespace + hppTypeName(ATTACHMENT);
  if (style === 'setters') {
    const chain = members.map((member, index) => `${step}.${setter(member)}${index === members.length - 1 ? ';' : ''}`);
    return [`${isMember ? type : 'auto'} ${variable} = ${type}()`, ...chain];
  }
  // Every member is assigned, so the declaration needs no initialiser.
  if (style === 'assignments') return [`${type} ${variable};`, ...members.map((m) => `${variable}.${assignment(m)}`)];
  const lines = elements(members, style === 'designated', true).map((line) => step + line);
  return [`${type} ${variable} = {`, ...lines, '};'];
}

/** The lines to insert at the cursor. Those after the first are indented relative to the cursor's line. */
export function presetLines(preset: Preset, site: PresetSite, writing: PresetStyle): string[] {
  const { style, dialect, step } = writing;
  if (site.form === 'declaration') {
    return declaration(membersOf(preset, ATTACHMENT, dialect), writing, site.scope === 'record');
  }
  const members = membersOf(preset, site.struct, dialect);
  if (site.form === 'list') {
    const lines = elements(members, style === 'designated', site.bracket === '{');
    return writing.startsLine ? lines : ['', ...lines.map((line) => step + line), ''];
  }
  if (style === 'assignments') {
    return members.map((member, index) => (index > 0 ? site.access : '') + assignment(member));
  }
  const end = site.access ? ';' : '';
  return members.map(
    (m, index) => (index > 0 ? `${step}.` : '') + setter(m) + (index === members.length - 1 ? end : ''),
  );
}
