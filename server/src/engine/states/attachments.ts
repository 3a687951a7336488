/** The values of an engine's types in a file, as the attachments that they become. */
import { checkpoint } from '../../common';
import { evaluateKept, prepare, topicNamesIn } from '../../evaluate';
import {
  ATTACHMENT_MEMBERS,
  type Attachment,
  type AttachmentMember,
  type Field,
  type Unsubmitted,
} from '../../pipeline';
import { isHeaderName, Project, query, type SourceHost } from '../../project';
import { maskComments, SourceFile, spanKey, textOf } from '../../syntax';
import { tablesOf } from '../tables/find';
import type { Sighting } from './observer';
import { engineTypeOf } from './spellings';
import { descriptorByKey, evaluationOf, signsOf } from './topic';

function attachmentOf(project: Project, sighting: Sighting): Unsubmitted<Attachment> | undefined {
  const { key, struct, numbers, variant, naming, index, usedAt, spans } = sighting;
  const descriptor = descriptorByKey(project.base, key);
  const values = new Map(
    Object.entries(numbers).flatMap(([name, number]) =>
      number && /^-?\d+$/.test(number) ? [[name, BigInt(number)] as const] : [],
    ),
  );
  const outputs = values.size > 0 ? descriptor?.translate(values) : undefined;
  if (!descriptor || !outputs || ATTACHMENT_MEMBERS.slice(0, 3).every((name) => outputs.get(name) === undefined))
    return undefined;
  const fieldOf = (name: AttachmentMember): Field => {
    const given = struct.members[descriptor.binding?.inputs.get(name)?.name ?? '?'];
    const value = outputs.get(name);
    const { origin, write } = given ?? {};
    if (value !== undefined)
      return { status: given?.status === 'defaulted' ? 'defaulted' : 'known', value: Number(value), origin, write };
    return {
      status: 'unknown',
      origin,
      write,
      reason: given?.reason ?? `\`${descriptor.route[0]?.name}\` does not get it from this value alone`,
    };
  };
  const members = Object.fromEntries(ATTACHMENT_MEMBERS.map((name) => [name, fieldOf(name)])) as Attachment['members'];
  const written = Object.values(members).flatMap(({ origin }) => {
    const span = origin && !origin.shared ? origin.span : undefined;
    return (span && project.read(span.file)?.text.slice(span.start, span.end)) ?? [];
  });
  const others = Object.values(struct.members).flatMap(({ write }) => (write && !write.shared ? write.span : []));
  const state = {
    ...struct,
    type: 'VkPipelineColorBlendAttachmentState',
    members,
    engine: engineTypeOf(descriptor, written),
  };
  return { state, variant, naming, context: { index, usedAt, callers: [], spans: [...spans, ...others] } };
}

export function engineAttachmentsIn(file: SourceFile, host: SourceHost): Unsubmitted<Attachment>[] {
  const { project } = host;
  const { untypedState } = project.settingsFor(file.path);
  if (!project.isSettled() || (signsOf(project.base).types.length === 0 && untypedState.length === 0)) return [];
  const evaluation = evaluationOf(project.base, JSON.stringify(untypedState));

  // Code that only passes a value on, and says nothing of blending, is no place to show it.
  const speaksOfIt = (text: string): boolean => evaluation.topic.hint.test(text) || evaluation.topic.subject.test(text);
  const roots = prepare(file, host, evaluation.topic).relevance.roots.filter(
    ({ declaration }) =>
      speaksOfIt(maskComments(textOf(declaration))) &&
      (declaration.kind !== 'variable' || !declaration.owner || declaration.isStatic),
  );
  const found = roots.flatMap(({ declaration }) => {
    checkpoint();
    return evaluateKept(evaluation, host, declaration).result.flatMap(
      (sighting) => attachmentOf(project, sighting) ?? [],
    );
  });
  const isHere = ({ state, context }: Unsubmitted<Attachment>): boolean =>
    [...(context?.spans ?? []), ...(state.filledBy ?? [])].some((span) => span.file === file.path);
  const keyOf = ({ state, context, variant }: Unsubmitted<Attachment>): string =>
    JSON.stringify([
      Object.values(state.members).map(({ value }) => value),
      [...new Set(context?.spans?.map(spanKey))].sort(),
      variant.condition,
      context?.index,
    ]);
  const distinct = new Map<string, Unsubmitted<Attachment>>();
  for (const each of found.filter(isHere)) if (!distinct.has(keyOf(each))) distinct.set(keyOf(each), each);
  return [...distinct.values()];
}

/** The files that write a factor of an engine's, translate one, or pass untyped state. With `withPresets`, also those that only name a type. */
export function hasEngineCode(project: Project, path: string, withPresets: boolean): boolean {
  const untyped = project.settingsFor(path).untypedState.map((each) => each.function.split('::').at(-1) ?? '');
  return (
    engineFilesOf(project, String(withPresets)).has(path) ||
    untyped.some((word) => project.filesMentioning(word).includes(path))
  );
}

const engineFilesOf = query((project, withPresets): ReadonlySet<string> => {
  const { types, factors } = signsOf(project);
  const naming = [...factors, ...(withPresets === 'true' ? types : [])].flatMap((word) =>
    project.filesMentioning(word),
  );
  const { topic } = evaluationOf(project, '[]');
  const headers =
    withPresets === 'true' ? [...new Set(naming)].filter(isHeaderName).flatMap((path) => project.read(path) ?? []) : [];
  const users = [...new Set(headers.flatMap((header) => topicNamesIn(header, topic)))]
    .filter((name) => /blend/i.test(name))
    .flatMap((name) => project.filesMentioning(name));
  return new Set([...naming, ...users, ...tablesOf(project).map(({ span }) => span.file)]);
});
