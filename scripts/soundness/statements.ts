/** What the product says of a program. */
import { DEVICE_KEYS, describeDevice } from '../../server/src/device';
import { analyzeFile, ATTACHMENT_MEMBERS, listStates, type Field } from '../../server/src/pipeline';
import { FileStore, NO_FLAGS, Project } from '../../server/src/project';
import { runRules, type Finding } from '../../server/src/rules';
import { SourceFile } from '../../server/src/syntax';
import { memoryFiles } from '../../test/support/memory-files';
import type { Sources } from './render';
import { OUTSIDE_HEADER } from './run';

/** One variant of one attachment of one pipeline. */
export interface Stated {
  site?: number;
  index?: number;
  condition?: string;
  /** For each member, the values that it is said to be among. Undefined where it is unknown. */
  members: (number[] | undefined)[];
}

/** The analysis of one source file. */
export interface Reading {
  file: string;
  states: Stated[];
  findings: Finding[];
}

export const FOLDER = '/project/';

const SETTINGS = { includePaths: [], defines: {}, shaders: { paths: [], files: {} }, untypedState: [] };
const FEATURES = Object.entries(DEVICE_KEYS).filter(([, { kind }]) => kind === 'feature');
const DEVICE = describeDevice({ configured: Object.fromEntries(FEATURES.map(([key]) => [key, true])) });

function valuesOf({ value, oneOf }: Field): number[] | undefined {
  return value === undefined ? oneOf?.map((option) => option.value ?? NaN) : [value];
}

export function readProgram({ files, main, second }: Sources): Reading[] {
  const texts = Object.entries({ ...files, 'outside.h': OUTSIDE_HEADER }).map(([name, text]) => [FOLDER + name, text]);
  const setup = { settingsFor: () => SETTINGS, flagsFor: () => NO_FLAGS };
  const project = Project.open(new FileStore(memoryFiles(Object.fromEntries(texts))), ['/'], setup);
  return [main, ...(second ? [second] : [])].map((name) => {
    const [file, host] = [project.read(FOLDER + name) as SourceFile, project.hostFor(FOLDER + name)];
    const model = analyzeFile(file, host);
    const states = listStates(model)
      .filter(({ pipeline }) => pipeline)
      .map(({ pipeline, index, variant, members }) => ({
        site: pipeline?.members.subpass.value,
        index,
        condition: variant.condition,
        members: ATTACHMENT_MEMBERS.map((member) => valuesOf(members[member])),
      }));
    return { file: name, states, findings: runRules({ file, host, model, device: DEVICE, severities: {} }) };
  });
}
