// Writes the JSON Schema of .vkblend.json from the rules, device keys, profiles and formats that the server has.
import { writeFileSync } from 'node:fs';
import { DEFAULT_COLORS, DEFAULT_FORMAT, FORMAT_NAMES } from '../server/src/blend';
import { BUILT_IN_PROFILES, DEVICE_KEYS } from '../server/src/device';
import { RULES } from '../server/src/rules';
import { RULE_SETTINGS } from '../server/src/service/config-reader';

export const SCHEMA_PATH = 'schemas/vkblend.schema.json';

const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });

/** Draft 7 ignores whatever stands beside a `$ref`. */
const described = (name: string, description: string, fallback: string): object => ({
  description,
  default: fallback,
  allOf: [ref(name)],
});

const closedObject = (description: string, entries: [string, object][]): object => ({
  description,
  type: 'object',
  additionalProperties: false,
  properties: Object.fromEntries(entries),
});

const stringList = (description: string, item: object = {}): object => ({
  description,
  type: 'array',
  items: { type: 'string', minLength: 1, ...item },
});

const excludePattern = {
  pattern: '^(?!!|(\\.\\.|[A-Za-z]:)[\\\\/])',
  patternErrorMessage: 'A pattern starts from this folder and stays in it, and cannot begin with "!".',
};

const device = closedObject(
  'The features that the program enables and the limits of its device, by their Vulkan names.',
  Object.entries(DEVICE_KEYS).map(([name, { type, description }]) => [
    name,
    type === 'number' ? { description, type: 'integer', minimum: 0 } : { description, type },
  ]),
);

const rules = closedObject(
  'The severity of each rule, by its code.',
  RULES.map(({ code, summary, severity }) => [code, described('severity', summary, severity)]),
);

const preview = closedObject('What previews use where the code does not say.', [
  ['src', described('color', 'The source colour, with straight alpha.', DEFAULT_COLORS.src)],
  ['src1', described('color', 'The second source colour, for dual-source factors.', DEFAULT_COLORS.src1)],
  ['dst', described('color', 'The destination colour, with straight alpha.', DEFAULT_COLORS.dst)],
  ['format', { description: "The attachment's format.", default: DEFAULT_FORMAT, enum: FORMAT_NAMES }],
]);

const shaders = closedObject('Where the shaders are, when the source does not tell.', [
  ['paths', stringList('Folders, from this one, in which to look for shaders.')],
  [
    'files',
    {
      description: 'The file of a shader, from this folder, for its name as the code spells it or for SOURCE:NAME.',
      type: 'object',
      additionalProperties: { type: 'string', minLength: 1 },
    },
  ],
]);

const codeName = (description: string): object => ({
  description,
  type: 'string',
  pattern: '^[A-Za-z_]\\w*(::[A-Za-z_]\\w*)*$',
});

const untypedState = {
  description: 'The functions of an engine that take blend state as a plain number.',
  type: 'array',
  items: {
    ...closedObject('One such function, and the code that takes its number apart.', [
      ['function', codeName('The function that the application calls.')],
      ['argument', { description: 'Which of its arguments is the state, from 0.', type: 'integer', minimum: 0 }],
      ['backEnd', codeName('The function that fills the Vulkan attachment.')],
      ['parameter', codeName('The parameter of that function which gets the state.')],
    ]),
    required: ['function', 'backEnd', 'parameter'],
  },
};

const definitions = {
  severity: { enum: RULE_SETTINGS },
  color: {
    type: 'string',
    pattern: '^\\s*(#([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})|[-+.0-9eE ]+(,[-+.0-9eE ]+){3})\\s*$',
    patternErrorMessage: 'Write "#rrggbbaa" or "R,G,B,A".',
  },
  profile: {
    anyOf: [
      {
        enum: BUILT_IN_PROFILES.map(({ name }) => name),
        enumDescriptions: BUILT_IN_PROFILES.map(({ label }) => label),
      },
      { type: 'string', minLength: 1 },
    ],
  },
};

export function configSchemaText(): string {
  const root = closedObject('Settings for Vulkan Blend and vkblend, for the files in this folder and below it.', [
    ['$schema', { type: 'string' }],
    ['device', device],
    [
      'profile',
      {
        description:
          'The devices to support: a built-in profile, a Vulkan Profiles or vulkaninfo --json file, FILE#NAME, or a list.',
        anyOf: [ref('profile'), { type: 'array', items: ref('profile') }],
      },
    ],
    ['rules', rules],
    ['exclude', stringList('Glob patterns, from this folder, of the files that get no diagnostics.', excludePattern)],
    ['includePaths', stringList('Folders, from this one, in which to look for included files.')],
    [
      'defines',
      {
        description: 'Macros, as -D gives them to a compiler.',
        type: 'object',
        propertyNames: { pattern: '^[A-Za-z_]\\w*$' },
        additionalProperties: { anyOf: [{ type: 'string' }, { type: 'number' }] },
      },
    ],
    ['preview', preview],
    ['shaders', shaders],
    ['untypedState', untypedState],
  ]);
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: 'Generated by scripts/generate-schema.ts. Do not edit.',
    title: '.vkblend.json',
    allowComments: true,
    allowTrailingCommas: true,
    ...root,
    definitions,
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

if (process.argv[1]?.endsWith('generate-schema.ts')) writeFileSync(SCHEMA_PATH, configSchemaText());
