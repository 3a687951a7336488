/** Finds the member of an engine's descriptor whose value is being typed. */
import { descriptorsSeenBy } from '../../engine';
import type { EngineMember, EngineType } from '../../pipeline';
import type { Project } from '../../project';
import type { SourceFile } from '../../syntax';
import { is, isAccess, tokensAround, type CodeToken } from '../../syntax/cursor';
import { MEMBER_TYPES, type ValueSite } from './value-site';

export interface EngineSite extends ValueSite {
  spellings: EngineMember['spellings'];
}

const lastPartOf = ({ name }: EngineMember): string | undefined => name.split('.').at(-1);

export function findEngineSite(
  file: SourceFile,
  project: Project,
  before: CodeToken | undefined,
): EngineSite | undefined {
  const name = is(before, '=') ? before?.previous : undefined;
  if (!name || !isAccess(name.previous)) return undefined;
  // Any struct may have a `src`, so a plain name needs the descriptor's type nearby.
  const isMeant = (type: EngineType): boolean =>
    /blend|factor/i.test(name.text) || tokensAround(file, name.start).some((token) => is(token, type.name));
  const [site] = descriptorsSeenBy(project, file.path).flatMap((type) =>
    Object.entries(type.members).flatMap(([member, own]) =>
      lastPartOf(own) === name.text && isMeant(type)
        ? { member, type: MEMBER_TYPES.get(member) ?? '', spellings: own.spellings }
        : [],
    ),
  );
  return site?.type === 'VkBlendFactor' || site?.type === 'VkBlendOp' ? site : undefined;
}
