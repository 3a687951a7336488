/** From a name in C or C++ to the shader files that it may mean. */
import { addTo } from '../../common';
import { isInside, Project, query } from '../../project';
import { baseNameOf, best, extensionOf, isShaderPath, nearness, stageIn } from '../../shader';
import { wordsOf } from '../../syntax';

/** What builds add to a shader's name, and what says nothing of which shader it is. */
const FILLER = /^(?:spv|spirv|data|code|bytes|blob|bin|src|source|shader|module|h|inc|inl|glsl|hlsl|slang|g|k|s|u32)$/;
const FRAGMENT = /^(?:frag|fragment|fs|fsh|fp|ps|psh|pixel)$/;
const OTHER_STAGE = /^(?:vert|vertex|vs|vsh|comp|compute|cs|geom|gs|tesc|tese|mesh|task)$/;
/** Folders that tell twins, or a source and what is built from it, apart. */
const FLAVOUR = /^(?:glsl|hlsl|slang|spv|spirv|compiled|build|bin|out|src|data|assets|shaders?|\.\.?|)$/i;

/** The same for `fire.frag`, `fire.frag.spv`, `fire_frag_data` and `fire.slang`. */
const identityOf = (name: string): string =>
  wordsOf(name)
    .filter((word) => !FILLER.test(word) && !FRAGMENT.test(word))
    .join('');

const shadersByIdentity = query((project): ReadonlyMap<string, string[]> => {
  const found = new Map<string, string[]>();
  for (const path of project.allFiles())
    if (isShaderPath(path) && stageIn(path) !== 'other') addTo(found, identityOf(baseNameOf(path)), path);
  return found;
});

const foldersOf = (path: string): string[] =>
  path
    .split(/[/\\]/)
    .slice(0, -1)
    .filter((folder) => !FLAVOUR.test(folder));

/** One shader's files, sources first. None when the name fits several shaders. */
export function filesNamed(project: Project, written: string, from: string): string[] {
  const { paths: folders, files } = project.settingsFor(from).shaders;
  const configured = files[`${baseNameOf(from)}:${written}`] ?? files[written];
  if (configured) return [configured];
  const known = written.slice(written.lastIndexOf('\0') + 1);
  const name = baseNameOf(known);
  const words = wordsOf(name).filter((word) => !FILLER.test(word));
  if (
    OTHER_STAGE.test(words.at(-1) ?? '') ||
    stageIn(name) === 'other' ||
    (known !== written && !/[/\\]/.test(known) && name.startsWith('.'))
  )
    return [];
  const wanted = foldersOf(known);
  let found = (shadersByIdentity(project).get(identityOf(name)) ?? []).filter(
    (path) => folders.length === 0 || folders.some((folder) => isInside(folder, path)),
  );
  // A name that is only a stage, such as `frag.spv`, says too little to stand for another file.
  if (identityOf(name) === '')
    found = found.filter((path) => [name, name.replace(/\.spv$/, '')].includes(baseNameOf(path)));
  found = found.filter(
    (path) => wanted.length === 0 || foldersOf(path).at(-1)?.toLowerCase() === wanted.at(-1)?.toLowerCase(),
  );
  const isSame = (path: string): boolean => name === baseNameOf(path) || name.startsWith(`${baseNameOf(path)}.`);
  const groups = new Map<string, string[]>();
  for (const path of found) addTo(groups, foldersOf(path).join('/'), path);
  const nearest = best([...groups.values()], (paths) => Math.max(...paths.map((path) => nearness(path, from))));
  const [only = [], other] = nearest;
  const rank = (path: string): number =>
    Number(extensionOf(path) === 'spv') * 4 + Number(!isSame(path)) * 2 + Number(/hlsl|slang/.test(path.slice(-80)));
  return other ? [] : only.toSorted((a, b) => rank(a) - rank(b));
}
