/** Which code of the program may change a global. Each function's answer is kept, for all evaluations and across edits. */
import { isSameData, sideTable } from '../../../common';
import { declarationsAround, query, type SourceHost } from '../../../project';
import { AnchoredPattern, LimitError, offsetsOfWord, outlineOf, type Declaration } from '../../../syntax';
import type { Library } from '../../library';
import { AUTO, type Type } from '../../memory/types';
import { IDLE_OBSERVER } from '../../observer';
import { evaluateKept, type Evaluation } from '../../program/kept';
import { variableOf } from '../../program/parsed';
import { declarationOf, rootNameOf, type RootName } from '../../program/root-name';
import { changesInDeclaration, type PartPath } from './changes';
import { Machine, type Setting } from '../machine';
import { atDeclaration, resolveType } from '../names/resolve-type';

/** A global with more users than this is taken to change. */
const MOST_USERS = 40;
const NOTHING_AT_ALL = /(?!)/;

/** The key has a file and a global. Undefined when a macro names the global, and so any code may. */
const usersIn = query((project, key): RootName[] | undefined => {
  const [path, global] = JSON.parse(key) as [string, RootName];
  const file = project.read(path);
  const offsets = file ? offsetsOfWord(file, global.name) : [];
  if (!file || offsets.length === 0) return [];
  const { byName, macros } = outlineOf(file);
  if (macros.some(({ start, end }) => offsets.some((at) => start <= at && at < end))) return undefined;
  const hasNamesake = byName.get(global.name)?.some((each) => each.kind === 'variable' && each.isStatic && !each.owner);
  if (path !== global.path && hasNamesake) return [];
  return declarationsAround(file, offsets)
    .map(rootNameOf)
    .filter((user) => !isSameData(user, global));
}, isSameData);

/** Enough of a type to tell whether its declaration gives it, or only its initialiser or its use. */
function shapeOf(type: Type): string {
  if (type.kind === 'sequence') return `${type.form} of ${shapeOf(type.element)}`;
  if (type.kind === 'record') return `record ${type.declaration.name}`;
  return type.kind === 'external' ? `external ${type.name}` : type.kind;
}

/** Empty when the global's declaration does not give the type that was asked about. */
interface Answer {
  paths?: PartPath[];
  limit?: string;
}

function answerFor(setting: Setting, user: Declaration, question: string): Answer {
  const [name, shape] = JSON.parse(question) as [RootName, string];
  const { program } = setting;
  const global = program.project.unrecorded(() => declarationOf(program.host, name));
  if (!global) return {};
  const m = new Machine(setting, IDLE_OBSERVER, { share: 1, isCoarse: false }, () => IDLE_OBSERVER);
  const unit = program.unitWith(global.file);
  unit.trace?.names.add(name.name);
  try {
    const syntax = variableOf(global, unit)?.type;
    const type = syntax ? atDeclaration(m, global, unit, () => resolveType(m, syntax)) : AUTO;
    return shapeOf(type) === shape ? { paths: changesInDeclaration(m, user, program.main, name.name, type) } : {};
  } catch (error) {
    if (error instanceof LimitError) return { limit: error.message };
    throw error;
  }
}

const searches = sideTable<Library, Evaluation<Answer>>();

function searchWith(library: Library): Evaluation<Answer> {
  let search = searches.get(library);
  if (!search) {
    const subject = AnchoredPattern.ofWords([]);
    const topic = { library, subject, context: NOTHING_AT_ALL, hint: NOTHING_AT_ALL, reads: () => false };
    searches.set(library, (search = { topic, run: answerFor }));
  }
  return search;
}

/** An answer that comes out as before leaves those who asked as they are. */
function keptAnswer(search: Evaluation<Answer>, host: SourceHost, user: RootName, question: string): Answer {
  const compute = (): Answer => {
    const declaration = declarationOf(host, user);
    return declaration ? evaluateKept(search, host, declaration, { question }).result : {};
  };
  return host.project.memo(keptAnswer, JSON.stringify([user, question, host.id]), compute, isSameData).get();
}

/** The declarations of the program that may change a global, each with its parts. Undefined when some are out of sight. */
export function changesToGlobal(
  m: Machine,
  global: Declaration,
  type: Type,
): { by: Declaration; paths: PartPath[] }[] | undefined {
  const { program, topic } = m.setting;
  const search = searchWith(m.library);
  // A search meets a variable only as the length of an array, and must not start another search.
  const files = topic === search.topic ? undefined : program.filesThatMayName(global);
  if (!files) return undefined;
  const name = rootNameOf(global);
  const users: RootName[] = [];
  for (const path of files) {
    const own = usersIn(program.project, JSON.stringify([path, name]));
    if (!own || users.push(...own) > MOST_USERS) return undefined;
  }
  const question = JSON.stringify([name, shapeOf(type)]);
  return users.flatMap((user) => {
    const by = program.project.unrecorded(() => declarationOf(program.host, user));
    if (!by) return [];
    const unit = program.unitWith(by.file);
    // What a header's function means rests on the file that includes it.
    const answer = unit.file === by.file ? keptAnswer(search, unit.host, user, question) : {};
    if (answer.limit) throw new LimitError(answer.limit);
    if (!answer.paths) unit.trace?.names.add(by.name);
    const paths = answer.paths ?? changesInDeclaration(m, by, unit, global.name, type);
    return paths.length > 0 ? { by, paths } : [];
  });
}
