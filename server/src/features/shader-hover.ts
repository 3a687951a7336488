import { shortFormatName } from '../blend';
import type { FileModel } from '../pipeline';
import { Project } from '../project';
import { factsAbout, shadersIn, type ShaderOutput } from '../shader';
import { encloses, nameAt, SourceFile } from '../syntax';
import type { Hover, HoverOptions } from './hover';
import { MARKDOWN, PLAIN_TEXT } from './markup';
import { rowsOf, type StateRow } from './state-rows';

/** The hover on a fragment shader's output: the pipelines that use it, and how each blends it. */
const MOST_PIPELINES = 12;

/** `models` is asked only when the cursor is on an output, since it reads the whole project. */
export function shaderHover(
  file: SourceFile,
  offset: number,
  project: Project,
  models: () => FileModel[],
  { markdown = true, linkTo }: HoverOptions,
): Hover | undefined {
  const word = nameAt(file, offset);
  const isMeant = ({ name, at }: ShaderOutput): boolean => name === word.text || encloses(at, word.span);
  const shader = shadersIn(project, file.path).find(({ outputs }) => outputs?.some(isMeant));
  const output = shader?.outputs?.find(isMeant);
  if (!shader || !output) return undefined;

  const markup = markdown ? MARKDOWN : PLAIN_TEXT;
  const usesIt = ({ entry }: StateRow): boolean =>
    entry.index === output.location &&
    (entry.shader?.twins.some((twin) => twin.file === shader.file && twin.entry === shader.entry) ?? false);
  const rows = new Map(
    models()
      .flatMap(rowsOf)
      .filter(usesIt)
      .map((row) => [`${row.name} ${row.mode}`, row]),
  );
  const lines = [...rows.values()]
    .slice(0, MOST_PIPELINES)
    .map(
      ({ name, mode, format, place }) =>
        `${markup.link(name, linkTo?.(place))}: ${mode}${format ? `, into ${markup.code(shortFormatName(format))}` : ''}`,
    );
  if (rows.size > MOST_PIPELINES) lines.push(`and ${rows.size - MOST_PIPELINES} more`);
  const head = [
    markup.bold(`Colour output ${output.location}${output.index ? ', second source' : ''}`),
    ...factsAbout(output).map(markup.prose),
  ];
  const users = lines.length > 0 ? markup.lines(lines) : 'No pipeline is seen to use this shader.';
  return { span: word.span, text: `${head.join(' · ')}\n\n${users}` };
}
