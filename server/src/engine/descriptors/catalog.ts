/** The project's descriptors. Each is tried out only when a value of it is met. */
import { query, type Project } from '../../project';
import { withinLimits, type Declaration } from '../../syntax';
import { Descriptor } from './descriptor';
import { sitesOf, untypedSitesOf } from './find';
import { keyOfType } from './members';
import type { Site } from './sites';

function boundBy(project: Project, [first, ...others]: readonly Site[]): Descriptor | undefined {
  const make = (site: Site): Descriptor =>
    new Descriptor(project, site.input, [site, ...others], (type) => descriptorOf(project, type));
  const descriptor = first && withinLimits(() => make(first));
  return descriptor?.binding && descriptor;
}

/** Another API's back end may read members that overlap those that Vulkan's reads, so it is then left out. */
function descriptorFrom(project: Project, sites: readonly Site[]): Descriptor | undefined {
  const isUnion = sites.length > 1 && sites[0]?.input.variant === 'union';
  if (!isUnion) return boundBy(project, sites);
  const bound = sites.flatMap((site) => {
    const descriptor = boundBy(project, [site]);
    return descriptor ? { site, descriptor } : [];
  });
  return bound.length === 1
    ? bound[0]?.descriptor
    : boundBy(
        project,
        bound.map(({ site }) => site),
      );
}

const descriptorByKey = query((project, key: string): Descriptor | undefined => {
  const sites = sitesOf(project);
  const rankOf = (type: string): number => sites.findIndex(({ input }) => keyOfType(input) === type);
  // A copy counts only on its way towards Vulkan, so two types that are filled from each other make no circle.
  const leadsOn = ({ product }: Site): boolean => !product || rankOf(keyOfType(product)) <= rankOf(key);
  return descriptorFrom(
    project,
    sites.filter((site) => keyOfType(site.input) === key && leadsOn(site)),
  );
});

export function descriptorOf(project: Project, type: Declaration): Descriptor | undefined {
  return descriptorByKey(project, keyOfType(type));
}

const untypedByKey = query((project, key: string): Descriptor | undefined => {
  const [backEnd = '', parameter = ''] = key.split(' ');
  return descriptorFrom(project, untypedSitesOf(project, { backEnd, parameter }));
});

export function untypedDescriptorOf(project: Project, backEnd: string, parameter: string): Descriptor | undefined {
  return untypedByKey(project, `${backEnd} ${parameter}`);
}
