/** A member or a global holds what its writers give it. */
import { isSameData } from '../../common';
import { declarationOf, Lookup, mayBeLinked, prepare, rootNameOf, type RootName } from '../../evaluate';
import { declarationsAround, isHeaderName, laggingQuery, query, type Project } from '../../project';
import { LimitError, offsetsOfWord, outlineOf, type Declaration } from '../../syntax';
import type { StoragePlace } from '../model';
import { BLENDING } from '../topics';
import { overlap } from './places';
import { storesOf, type StoredValue } from './stores';

/** A place with more functions that may write it is unknown. */
const MOST_WRITERS = 12;
const MOST_USERS = 150;

function filesSeeing(project: Project, path: string): ReadonlySet<string> {
  return new Set([path, ...(isHeaderName(path) ? project.allIncluders(path) : [])]);
}

function usersOf(
  project: Project,
  { path: [word = ''], classes: [own, ...bases] }: StoragePlace,
  reader: string,
): Declaration[] {
  if (!own) return [];
  const mentioning = project.filesMentioning(word);
  const isPrivateTo = (path: string): boolean => {
    const file = project.read(path);
    return (
      file !== undefined &&
      (outlineOf(file).byName.get(word) ?? []).some((each) => each.kind === 'variable' && each.isStatic && !each.owner)
    );
  };
  // Any file can declare a global for itself.
  const isLinked = own.name === '' && mentioning.length <= MOST_USERS && !isPrivateTo(own.file);
  const seeing = isLinked
    ? new Set(mentioning.filter((path) => !isPrivateTo(path)))
    : isHeaderName(own.file) && mentioning.length > 1
      ? filesSeeing(project, own.file)
      : new Set([own.file, reader]);
  const inBases = new Set(bases.flatMap(({ name }) => (mentioning.length > 1 ? project.filesMentioning(name) : [])));
  const users = mentioning.flatMap((path) => {
    const isOfBase =
      inBases.has(path) &&
      bases.some(({ file }) => path === file || project.hostFor(path).companions(file).includes(path));
    const file = (seeing.has(path) || isOfBase) && mayBeLinked(project, path, reader) ? project.read(path) : undefined;
    const all = file
      ? declarationsAround(file, offsetsOfWord(file, word)).filter(({ kind }) => kind === 'function')
      : [];
    return seeing.has(path) ? all : all.filter(({ scope }) => bases.some(({ name }) => name === scope.at(-1)));
  });
  // A base's method that the class has one of its own for is taken to be overridden.
  const isOwn = ({ scope }: Declaration): boolean => scope.at(-1) === own.name;
  const overriding = new Set(users.filter(isOwn).map(({ name }) => name));
  return users.filter((user) => isOwn(user) || !overriding.has(user.name));
}

/** The key has a function and a word. Many places and readers ask the same of one function. */
const changesBy = query((project, key): (string | number)[][] => {
  const [root, word] = JSON.parse(key) as [RootName, string];
  const host = project.hostFor(root.path);
  const user = declarationOf(host, root);
  return user ? new Lookup(prepare(user.file, host, BLENDING), user).changesTo(word).map((path) => [...path]) : [];
}, isSameData);

function mayWrite(project: Project, user: Declaration, { path: [word = '', ...rest] }: StoragePlace): boolean {
  const members = rest.filter((step) => !/^[\d?]/.test(step));
  const changes = changesBy(project, JSON.stringify([rootNameOf(user), word]));
  return changes.some((changed) => changed.every((step, index) => step === (members[index] ?? step)));
}

const storedByKey = laggingQuery((project, key): StoredValue[] | undefined => {
  const [place, reader] = JSON.parse(key) as [StoragePlace, string];
  const users = project.isComplete() ? usersOf(project, place, reader) : [];
  if (users.length > MOST_USERS) return undefined;
  try {
    const writers = users.filter((user) => mayWrite(project, user, place));
    const stores = writers.length > MOST_WRITERS ? [undefined] : writers.map((writer) => storesOf(project, writer));
    return stores.includes(undefined) ? undefined : stores.flatMap((each) => nearest(each ?? [], place));
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
});

/** A store to a whole object is followed by those to its parts, which say more. */
function nearest(stores: readonly StoredValue[], place: StoragePlace): StoredValue[] {
  const bearing = stores.filter((store) => store.path.length <= place.path.length && overlap(store, place));
  return bearing.filter(({ path }, index) => path.length >= (bearing[index + 1]?.path.length ?? 0));
}

/** All that is stored there, apart from the zero that says "none yet". Empty when that is not known. */
export function storedAt(project: Project, place: StoragePlace | undefined, reader: string): StoredValue[] {
  const stores = place && project.isSettled() ? storedByKey(project.base, JSON.stringify([place, reader])) : undefined;
  const isOwn = ({ field }: StoredValue): boolean =>
    field.place !== undefined && place !== undefined && overlap(field.place, place);
  return (
    stores?.filter((store) => store.field.value !== 0 && store.field.status !== 'uninitialized' && !isOwn(store)) ?? []
  );
}
