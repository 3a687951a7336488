import { basename, dirname, resolvePath, type Project } from '../project';
import type { SourceFile } from '../syntax';

/** How many folders two paths begin with in common. */
export function nearness(a: string, b: string): number {
  const [left, right] = [dirname(a).split(/[/\\]/), dirname(b).split(/[/\\]/)];
  const first = left.findIndex((folder, index) => folder !== right[index]);
  return first < 0 ? left.length : first;
}

/** Those that have the highest score. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item[] {
  const scores = items.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return items.filter((_, index) => scores[index] === highest);
}

/** Beside the file that includes it. The compiler's search path is not known, so otherwise the one nearest match. */
export function findInclude(project: Project, written: string, from: string): SourceFile | undefined {
  const name = written.replaceAll('\\', '/');
  // On Windows, looking at another host's share would use the network.
  if (name.startsWith('//')) return undefined;
  const beside = project.read(resolvePath(dirname(from), name));
  if (beside) return beside;
  const tail = `/${name.replace(/^(?:\.{0,2}\/)+/, '')}`;
  const matches = project.filesNamed(basename(name)).filter((path) => path.replaceAll('\\', '/').endsWith(tail));
  const [only, second] = best(matches, (path) => nearness(path, from));
  return only === undefined || second !== undefined ? undefined : project.read(only);
}
