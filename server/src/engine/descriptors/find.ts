/** All the translations of a project. */
import { ATTACHMENT_MEMBERS } from '../../pipeline';
import { isVulkansOwn, query, type Project, type UntypedState } from '../../project';
import { AnchoredPattern, identifiersOf, namedType, withinLimits, type Declaration } from '../../syntax';
import { hppSetterName } from '../../vulkan';
import { declarationsWith, Lookups } from '../lookups';
import { tablesOf } from '../tables/find';
import { nameExpression } from '../tree';
import { dataMembersOf, keyOfType } from './members';
import { LAYOUT_CAST, layoutCastsAt } from './layout-casts';
import { Routes } from './reads';
import { inlined, sitesAt, translationOf, type Product, type Site } from './sites';

const withSetters = (members: readonly string[]): string[] => members.flatMap((each) => [each, hppSetterName(each)]);
const FACTOR_WORDS = withSetters(ATTACHMENT_MEMBERS.filter((member) => member.endsWith('Factor')));
const STRUCTS = ['PipelineColorBlendAttachmentState', 'ColorBlendEquationEXT'].flatMap((name) => [name, `Vk${name}`]);
const SOURCE_FACTOR = withSetters(['srcColorBlendFactor']);

/** Most files have no translation, and then nothing that rests on the list is done again. */
const areBothEmpty = (old: readonly unknown[], now: readonly unknown[]): boolean => old.length + now.length === 0;
const areSameWords = (old: readonly string[], now: readonly string[]): boolean => old.join() === now.join();

const FACTOR_PARAMETER = new AnchoredPattern(/[(,]\s*(?:const\s+)?(?:Vk|vk::)BlendFactor\b/, [
  'kBlendFactor',
  'k::BlendFactor',
]);

/** The functions that a call hands factors to, such as a builder's method. */
const buildersIn = query((project, path: string): string[] => {
  const [file, lookups] = [project.read(path), new Lookups(project)];
  const holders = file ? declarationsWith(file, FACTOR_PARAMETER) : [];
  return holders.flatMap((each) => {
    const parameters = each.kind === 'function' ? withinLimits(() => lookups.at(each).signature.parameters) : [];
    const factors = parameters?.filter(({ type }) => /^(?:Vk)?BlendFactor$/.test(type.name.parts.at(-1) ?? '')) ?? [];
    return factors.length > 1 ? [each.name] : [];
  });
}, areSameWords);

/** The tables of factors and the builders: where a list has no names, these show that it fills an attachment. */
const helpersOf = query((project): string[] => {
  const tables = tablesOf(project).filter(({ enumName }) => enumName === 'VkBlendFactor');
  const builders = SOURCE_FACTOR.flatMap((word) => project.filesMentioning(word)).flatMap((path) =>
    buildersIn(project, path),
  );
  return [...new Set([...tables.map(({ name }) => name), ...builders])].filter((name) => /^\w+$/.test(name));
}, areSameWords);

function attachmentOf(project: Project): Product {
  const factorWords = new Set([...FACTOR_WORDS, ...helpersOf(project), ...STRUCTS]);
  return { factorWords, words: new Set([...factorWords, ...withSetters(ATTACHMENT_MEMBERS)]) };
}

function sitesOfFile(project: Project, path: string, signs: AnchoredPattern[], product: Product): Site[] {
  const [file, lookups] = [project.read(path), new Lookups(project)];
  return [...new Set(file && signs.flatMap((sign) => declarationsWith(file, sign)))].flatMap(
    (each) => (each.kind === 'function' && withinLimits(() => sitesAt(lookups.at(each), product))) || [],
  );
}

/** A factor that is given anything but one of Vulkan's own names. */
const COMPUTED_FACTOR = new AnchoredPattern(
  /[sS]rcColorBlendFactor\s*[=({]\s*(?!\s|VK_BLEND_FACTOR_\w+\s*[,;})]|vk::BlendFactor::e\w+\s*[,;})])/,
  ['rcColorBlendFactor'],
);

const directSitesIn = query((project, path: string): Site[] => {
  const signs = [COMPUTED_FACTOR, AnchoredPattern.ofWords(helpersOf(project))];
  return sitesOfFile(project, path, signs, attachmentOf(project));
}, areBothEmpty);

const layoutCastsIn = query((project, path: string): Site[] => {
  const [file, lookups] = [project.read(path), new Lookups(project)];
  const holders = file && !isVulkansOwn(file) ? declarationsWith(file, LAYOUT_CAST) : [];
  return holders.flatMap((each) => withinLimits(() => layoutCastsAt(lookups.at(each))) ?? []);
}, areBothEmpty);

const directSitesOf = query((project): Site[] => {
  const withStructs = new Set(STRUCTS.flatMap((word) => project.filesMentioning(word)));
  // A table called `Map` has many namesakes.
  const usersOf = (word: string): readonly string[] =>
    project.filesMentioning(word).filter((path) => /blend|factor/i.test(word) || withStructs.has(path));
  const paths = new Set([...SOURCE_FACTOR, ...helpersOf(project)].flatMap(usersOf));
  return [
    ...[...paths].sort().flatMap((path) => directSitesIn(project, path)),
    ...[...withStructs].sort().flatMap((path) => layoutCastsIn(project, path)),
  ];
}, areBothEmpty);

/** The code in one file that fills a translated type from another type, or from itself. */
function copiesIn(project: Project, path: string, site: Site): Site[] {
  const lookup = new Lookups(project).at(site.declaration);
  const names = site.factorNames;
  const words = new Set([...names, ...dataMembersOf(site.input, lookup).map(({ name }) => name)]);
  const sign = new AnchoredPattern(new RegExp(`\\b(?:${names.join('|')})\\s*=[^;,=]*(?:\\.|->)[A-Za-z_]`), names);
  return sitesOfFile(project, path, [sign], { type: site.input, words, factorWords: new Set(names) });
}

const MOST_LINKS = 2;

const copySitesIn = query((project, key: string): Site[] => {
  const [path = '', type, links] = key.split('\n');
  const site = sitesUpTo(project, Number(links) - 1).find(({ input }) => keyOfType(input) === type);
  return site ? copiesIn(project, path, site) : [];
}, areBothEmpty);

/** The translations that are at most so many descriptors away from Vulkan's struct. */
function sitesUpTo(project: Project, links: number): Site[] {
  if (links === 0) return directSitesOf(project);
  const nearer = sitesUpTo(project, links - 1);
  const farther = links > 1 ? new Set(sitesUpTo(project, links - 2).map(({ input }) => keyOfType(input))) : undefined;
  const byType = new Map(nearer.toReversed().map((site) => [keyOfType(site.input), site]));
  const copies = [...byType].flatMap(([type, { factorNames }]) => {
    const [word] = factorNames.filter((name) => /src|source|dst|dest/i.test(name));
    const paths = word && !farther?.has(type) ? project.filesMentioning(word) : [];
    return paths.flatMap((path) => copySitesIn(project, [path, type, links].join('\n')));
  });
  return [...nearer, ...copies];
}

export const sitesOf = query((project): Site[] => sitesUpTo(project, MOST_LINKS), areBothEmpty);

/** The translation that the configuration names. Its input is the back end's function, since it has no type. */
export function untypedSitesOf(
  project: Project,
  { backEnd, parameter }: Pick<UntypedState, 'backEnd' | 'parameter'>,
): Site[] {
  const [product, lookups, parts] = [attachmentOf(project), new Lookups(project), backEnd.split('::')];
  const isMeant = (each: Declaration): boolean =>
    each.kind === 'function' && [...each.scope, each.name].slice(-parts.length).join('::') === backEnd;
  const functions = project
    .definitions(parts.at(-1) ?? '')
    .filter((each): each is Declaration => each.kind !== 'macro');
  // The back ends for other APIs often have a function of the same name.
  const isVulkans = (each: Declaration): boolean =>
    [...SOURCE_FACTOR, ...STRUCTS].some((word) => identifiersOf(each).has(word));
  return functions
    .filter((each) => isMeant(each) && isVulkans(each))
    .flatMap((declaration) => {
      const syntax = withinLimits(() => inlined(lookups.at(declaration), product));
      const variable = syntax?.parameters.find(({ name }) => name === parameter);
      if (!syntax || !variable) return [];
      const key = new Routes(syntax).stepsTo(nameExpression(parameter, variable.at))[0]?.key ?? '';
      const slice = translationOf(product, syntax, key, namedType(variable.type.name));
      return slice ? [{ declaration, input: declaration, syntax: slice, factorNames: [] }] : [];
    });
}
