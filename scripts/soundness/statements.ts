/** What the product says of a program. */
import { DEVICE_KEYS, describeDevice } from '../../server/src/device';
import { ATTACHMENT_MEMBERS, listStates, type Field } from '../../server/src/pipeline';
import { runRules, type Finding } from '../../server/src/rules';
import { analyze } from '../../test/support/analyze';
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

const FEATURES = Object.entries(DEVICE_KEYS).filter(([, { kind }]) => kind === 'feature');
const DEVICE = describeDevice({ configured: Object.fromEntries(FEATURES.map(([key]) => [key, true])) });

function valuesOf({ value, oneOf }: Field): number[] | undefined {
  return value === undefined ? oneOf?.map((option) => option.value ?? NaN) : [value];
}

export function readProgram({ files, main, second }: Sources): Reading[] {
  const project = Object.entries({ ...files, 'outside.h': OUTSIDE_HEADER });
  return [main, ...(second ? [second] : [])].map((name) => {
    const others = project.filter(([other]) => other !== name).map(([other, text]) => [FOLDER + other, text]);
    const { file, host, model } = analyze(files[name] ?? '', { path: FOLDER + name, files: Object.fromEntries(others) });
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
