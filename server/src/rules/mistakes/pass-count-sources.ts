/** Where a project takes the counts of its render passes from. A handle does not lead back to them. */
import { query, type Project } from '../../project';
import { nodesIn, type Span } from '../../syntax';
import { lastNameOf, namesOf, wordsOf } from '../../syntax/tree';
import { hppSetterName } from '../../vulkan';
import { Code, type Located } from '../framework/code';
import { isConstant, storesOfMember } from '../framework/written';

export interface PassCounts {
  /** The members and getters that give a `colorAttachmentCount`. */
  color: string[];
  /** Those that give a render pass its `attachmentCount`, which includes depth and resolve attachments. */
  total: { name: string; span: Span }[];
  /** A `colorAttachmentCount` that is no constant. */
  varying?: Span;
}

/** `count` of `desc.count` and `pass.count()`, and `images.size` of `images.size()`. */
export function sourceNameOf({ body, expression }: Located): string | undefined {
  const source = body.resolve(expression);
  const named = source.kind === 'call' ? source.callee : source;
  if (named.kind !== 'member') return undefined;
  return lastNameOf(named) === 'size' ? `${lastNameOf(named.object)}.size` : lastNameOf(named);
}

/** The words of all names on the way to a value, through the locals that hold a part of it. */
export function wordsOnTheWay({ body, expression }: Located): Set<string> {
  const names = nodesIn(body.resolve(expression)).flatMap((node) => {
    const variable = node.kind === 'name' ? body.variableOf(node) : undefined;
    return [...(variable?.type.name.parts ?? []), ...(variable?.initializer ? namesOf(variable.initializer) : [])];
  });
  return new Set([...namesOf(body.resolve(expression)), ...names].flatMap(wordsOf));
}

export function isAboutPass(source: Located): boolean {
  const words = wordsOnTheWay(source);
  return ['pass', 'renderpass', 'subpass', 'framebuffer', 'format', 'formats'].some((word) => words.has(word));
}

function storesIn(project: Project, member: string): (Located & { type?: string; varies: boolean })[] {
  const codes = new Map<string, Code>();
  return [...new Set([...project.users(member), ...project.users(hppSetterName(member))])].flatMap((declaration) => {
    const { path } = declaration.file;
    const code = codes.get(path) ?? new Code(project.hostFor(path));
    codes.set(path, code);
    const body = code.bodyOf(declaration);
    return (body ? storesOfMember(body, member) : []).flatMap(({ value, type }) =>
      body ? { body, expression: value, type, varies: !isConstant(code, body, value) } : [],
    );
  });
}

export const passCountsOf = query((project): PassCounts => {
  const colors = storesIn(project, 'colorAttachmentCount');
  const totals = storesIn(project, 'attachmentCount').filter(({ type }) => type?.includes('RenderPassCreateInfo'));
  const place = ({ expression: { at } }: Located): Span => ({ file: at.file, start: at.start, end: at.end });
  const varying = colors.find(({ varies, type }) => varies && type?.includes('SubpassDescription'));
  return {
    color: colors.flatMap((store) => sourceNameOf(store) ?? []),
    total: totals.flatMap((store) => [sourceNameOf(store) ?? []].flat().map((name) => ({ name, span: place(store) }))),
    varying: varying && place(varying),
  };
});
