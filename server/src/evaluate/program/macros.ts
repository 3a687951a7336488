import { sideTable } from '../../common';
import { isHeaderName } from '../../project';
import {
  outlineOf,
  readMacro,
  SourceFile,
  textOf,
  type Entry,
  type MacroDefinition,
  type Site,
  type Span,
} from '../../syntax';
import { DEFINES_PATH, type Unit } from './unit';

const isMacro = (entry: Entry): entry is MacroDefinition => entry.kind === 'macro';

function isBefore(definition: MacroDefinition, at: Span, unit: Unit): boolean {
  if (definition.file.path === at.file) return definition.start < at.start;
  // A header sees what the source file defines above its includes.
  return definition.file !== unit.file || definition.start < (unit.outline.includes.at(-1)?.span.start ?? 0);
}

/** Leaves out what lies between a `push_macro` and its `pop_macro`. */
function afterPops(directives: readonly MacroDefinition[]): MacroDefinition[] {
  const kept: MacroDefinition[] = [];
  const pushes: number[] = [];
  for (const directive of directives) {
    if (directive.stack === 'push') pushes.push(kept.length);
    else if (directive.stack === 'pop') kept.length = pushes.pop() ?? kept.length;
    else kept.push(directive);
  }
  return kept;
}

function isForLanguage({ conditions }: MacroDefinition, { file }: Unit): boolean {
  return (
    isHeaderName(file.path) ||
    conditions.every(({ text, holds }) => text !== 'defined(__cplusplus)' || holds === (file.language === 'cpp'))
  );
}

/** The text of a file that is included inside a function, a list or an enum, as the body of a macro. */
function includedText(unit: Unit, name: string, at: Span): readonly MacroDefinition[] {
  const path = unit.host.resolveInclude(name, at.file, false);
  const file = path === undefined ? undefined : unit.host.read(path);
  if (!file || outlineOf(file).macros.length > 0) return NO_MACROS;
  let found = inclusions.get(file);
  const whole = {
    file,
    start: 0,
    end: file.text.length,
    conditions: [],
    removes: false,
    fallback: false,
    isInclude: true,
  };
  if (!found) inclusions.set(file, (found = [{ kind: 'macro', name, ...whole }]));
  return found;
}

/** The `#define` and `#undef` lines that may be in force at a place, in the order of the source. */
export function directivesAt(unit: Unit, name: string, at: Span): MacroDefinition[] {
  const all = afterPops(
    unit
      .entries(name)
      .filter(
        (entry): entry is MacroDefinition => isMacro(entry) && isBefore(entry, at, unit) && isForLanguage(entry, unit),
      ),
  );
  const firm = all.filter(({ fallback, conditions }) => !fallback && conditions.length === 0);
  const last = firm.at(-1);
  if (!last) return all;
  // Two headers that disagree are included under conditions, which we do not follow.
  const isHeader = ({ file }: MacroDefinition): boolean => file.path !== at.file && file.path !== DEFINES_PATH;
  const conflicting = firm.filter(
    (other) => isHeader(other) && other.file !== last.file && textOf(other) !== textOf(last),
  );
  if (isHeader(last) && conflicting.length > 0 && !all.some(({ removes }) => removes)) return [];
  return all.slice(all.indexOf(last)).filter(({ fallback }) => !fallback || last.removes);
}

/** The shortest of those that use their arguments. */
function simplest(definitions: readonly MacroDefinition[]): MacroDefinition {
  const cost = (definition: MacroDefinition): number => {
    const { parameters = [], body } = readMacro(definition);
    const unused = parameters.filter((name) => !body.some(({ text }) => text === name));
    return unused.length * 1000 + body.length;
  };
  return definitions.reduce((best, each) => (cost(each) < cost(best) ? each : best));
}

const NO_MACROS: readonly MacroDefinition[] = [];
const inclusions = sideTable<SourceFile, MacroDefinition[]>();
const chosenFrom = sideTable<readonly Entry[], MacroDefinition[]>();

/** False when `macrosAt` gives none at any place. */
export const mayBeMacro = (unit: Unit, name: string): boolean =>
  name.startsWith('#') || unit.entries(name).some(isMacro);

/** The definitions to expand. Each but the last is in force where its conditions hold. */
export function macrosAt(unit: Unit, name: string, site: Site): readonly MacroDefinition[] {
  if (name.startsWith('#')) return includedText(unit, name.slice(1, -1), site);
  const entries = unit.entries(name);
  if (!entries.some(isMacro)) return NO_MACROS;
  let at = site;
  while (at.outer) at = at.outer;
  // The answer is the same in each file that does not itself define the name.
  if (
    entries.some(
      ({ file, conditions }) =>
        file === unit.file || file.path === at.file || conditions.some(({ text }) => text.includes('__cplusplus')),
    )
  )
    return chooseMacros(unit, name, at);
  let chosen = chosenFrom.get(entries);
  if (!chosen) chosenFrom.set(entries, (chosen = chooseMacros(unit, name, at)));
  return chosen;
}

function chooseMacros(unit: Unit, name: string, at: Span): MacroDefinition[] {
  const definitions = directivesAt(unit, name, at).filter(({ removes }) => !removes);
  if (definitions.length === 0) return definitions;
  if (unit.vocabulary.overridesMacro(name, definitions)) return [];
  const isUsual = ({ conditions }: MacroDefinition): boolean => conditions.length === 0;
  const ordered = [...definitions.filter((each) => !isUsual(each)), ...definitions.filter(isUsual).slice(0, 1)];
  if (ordered.every((each) => textOf(each) === textOf(ordered[0] ?? each))) return ordered.slice(0, 1);
  return ordered.every(unit.vocabulary.isDiagnosticMacro) ? [simplest(ordered)] : ordered;
}
