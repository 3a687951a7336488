import { XMLParser } from 'fast-xml-parser';

export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  /** All the text inside, in order, without that of comments. */
  text: string;
}

type OrderedNode = Record<string, unknown>;

function toElement(node: OrderedNode): Element {
  const tag = Object.keys(node).find((key) => key !== ':@') ?? '';
  if (tag === '#text') return { tag, attributes: {}, children: [], text: String(node[tag]) };
  const children = (node[tag] as OrderedNode[]).map(toElement).filter((child) => child.tag !== 'comment');
  const attributes = (node[':@'] ?? {}) as Element['attributes'];
  return { tag, attributes, children, text: children.map((child) => child.text).join('') };
}

/** Vulkan SC shares vk.xml, and repeats some entries with other contents. */
function isVulkan({ attributes }: Element): boolean {
  return (attributes.api ?? attributes.supported ?? 'vulkan').split(',').includes('vulkan');
}

export function childrenOf(parent: Element, ...path: string[]): Element[] {
  return path.reduce(
    (parents, tag) =>
      parents.flatMap(({ children }) => children.filter((child) => child.tag === tag && isVulkan(child))),
    [parent],
  );
}

export function readRegistry(xml: string): Element {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    trimValues: false,
    parseTagValue: false,
  });
  const registry = (parser.parse(xml) as OrderedNode[]).map(toElement).find(({ tag }) => tag === 'registry');
  if (!registry) throw new Error('This is not vk.xml: it has no <registry>.');
  return registry;
}
