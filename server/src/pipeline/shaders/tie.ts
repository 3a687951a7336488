/** Ties a pipeline to its fragment shader, where the code names just one. */
import type { Ingredient } from '../../evaluate';
import { Project } from '../../project';
import { extensionOf, findInclude, readShaderArray, readShaderText, shadersIn, type Shader } from '../../shader';
import { declarationEndAfter, outlineOf, wordsOf, type Declaration, type Span } from '../../syntax';
import type { Pipeline } from '../model';
import { storedAt } from '../stored/writers';
import { filesNamed } from './files';
import type { ShaderTie } from './model';

/** Shorter text is a name. */
const SHORTEST_SHADER = 30;

interface Candidate {
  twins: Shader[];
  namedAt: Span;
}

function shadersOf(project: Project, paths: readonly string[], entry: string | undefined): Shader[] {
  const sources = paths.filter((path) => extensionOf(path) !== 'spv');
  const read = (some: readonly string[]): Shader[] =>
    some.flatMap((path) => {
      const all = shadersIn(project, path);
      const named = all.filter((shader) => shader.entry === entry);
      const [only, other] = named.length > 0 ? named : all;
      return only && !other ? only : [];
    });
  const found = read(sources);
  return found.length > 0 ? found : read(paths.filter((path) => !sources.includes(path)));
}

function fromSymbol(project: Project, symbol: string, at: Span, from: string, entry: string | undefined): Shader[] {
  const file = project.read(at.file);
  const isArray = ({ kind, name }: Declaration): boolean => kind === 'variable' && name === symbol;
  const declared = file && outlineOf(file).declarations.find(isArray);
  const content = readShaderArray(project, {
    ...at,
    end: declared?.end ?? (file ? declarationEndAfter(file, at.end) : at.end),
  });
  if (content && 'include' in content) {
    const named = shadersOf(project, filesNamed(project, content.include, from), entry);
    const included = findInclude(project, content.include, at.file);
    return named.length > 0 || !included ? named : shadersIn(project, included.path);
  }
  if (content?.shaders.length === 0) return [];
  const namesStage = wordsOf(symbol).some((word) => /^(?:frag|fragment|fs|ps|pixel)$/.test(word));
  const named = namesStage || content ? shadersOf(project, filesNamed(project, symbol, from), entry) : [];
  return named.length > 0 ? named : (content?.shaders ?? []);
}

function candidatesOf(
  project: Project,
  ingredients: readonly Ingredient[],
  from: string,
  entry: string | undefined,
): Candidate[] {
  const texts = ingredients.filter((each) => 'text' in each);
  const code = texts.filter(({ text }) => text.length >= SHORTEST_SHADER && text.includes('\n'));
  const first = code[0];
  if (first) {
    const isWhole = code.length === 1 && first.text.trimStart().startsWith('#version');
    return code.map((each) => ({ twins: readShaderText(project, [each], isWhole), namedAt: each.at }));
  }
  const fromName = (text: string, namedAt: Span): Candidate => ({
    twins: shadersOf(project, filesNamed(project, text, from), entry),
    namedAt,
  });
  const isFileName = (text: string): boolean => /\.\w+$/.test(text) && !/\s/.test(text);
  const names = texts
    .filter(({ text }) => isFileName(text))
    .map(({ text, at }) => {
      // The parts before it may give the folder, or the stem of `name + ".frag.spv"`.
      const before = texts
        .slice(
          0,
          texts.findIndex((each) => each.at === at),
        )
        .filter((each) => !isFileName(each.text) && !/\s/.test(each.text));
      const joined = ['', '/'].map((separator) =>
        fromName([...before.map((each) => each.text), text].join(separator), at),
      );
      const whole = joined.find(({ twins }) => twins.length > 0) ?? { twins: [], namedAt: at };
      return whole.twins.length > 0 || text.startsWith('.') ? whole : fromName(text, at);
    });
  const symbols = ingredients.flatMap((each) =>
    'symbol' in each ? { twins: fromSymbol(project, each.symbol, each.at, from, entry), namedAt: each.at } : [],
  );
  return [...names, ...symbols];
}

export function tieOf({ stages, callers, usedAt }: Pipeline, project: Project): ShaderTie | undefined {
  const from = (callers[0] ?? usedAt).file;
  const certain = stages.filter(({ isFragment }) => isFragment);
  const candidates = (certain.length > 0 ? certain : stages).map(({ ingredients, place, entry }) => {
    const own = candidatesOf(project, ingredients, from, entry).filter(({ twins }) => twins.length > 0);
    const stores = own.length > 0 ? [] : storedAt(project, place, from);
    const stored = stores.map((store) =>
      candidatesOf(project, store.ingredients ?? [], from, entry).filter(({ twins }) => twins.length > 0),
    );
    return stored.some(({ length }) => length === 0) ? [] : [...own, ...stored.flat()];
  });
  if (certain.length > 0 && candidates.some(({ length }) => length === 0)) return undefined;
  const [first, ...others] = candidates.flat();
  const [shader] = first?.twins ?? [];
  const isSame = ({ twins: [other] }: Candidate): boolean =>
    other?.file === shader?.file && other?.line === shader?.line;
  return first && shader && others.every(isSame) ? { shader, twins: first.twins, namedAt: first.namedAt } : undefined;
}
