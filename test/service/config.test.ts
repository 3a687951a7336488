import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { configSchemaText, SCHEMA_PATH } from '../../scripts/generate-schema';
import { applyEdits } from '../../server/src/rewrite';
import { DiskWorkspace as Workspace } from '../../server/src/node';
import { CONFIG_KEYS, PREVIEW_KEYS } from '../../server/src/service/config-reader';
import { Project, type Files } from '../support/project';

function configOf(text: string, others: Files = {}) {
  const project = new Project({ '.vkblend.json': text, ...others });
  return new Workspace([project.root]).configFor(project.path('src/a.c'));
}

/** Each problem as what it underlines and what it says. */
const problemsOf = (text: string, others?: Files) =>
  configOf(text, others).problems.map(({ span, message }) => [text.slice(span.start, span.end), message]);

const VALID = {
  device: { dualSrcBlend: false, maxColorAttachments: 8 },
  profile: ['VP_KHR_roadmap_2022'],
  rules: { 'factors-ignored': 'off', 'alpha-not-accumulated': 'warning' },
  exclude: ['third_party/**'],
  includePaths: ['include'],
  defines: { USE_OIT: '1' },
  preview: { src: '#ff800080', dst: '0,0.5,1,1', format: 'VK_FORMAT_B8G8R8A8_SRGB' },
};

const INVALID = [
  ['{"exlcude": []}', '"exlcude"', 'Unknown key "exlcude". Did you mean "exclude"?'],
  ['{"device": {"dualSourceBlend": true}}', '"dualSourceBlend"', 'Did you mean "dualSrcBlend"?'],
  ['{"device": {"logicOp": "yes"}}', '"yes"', '"logicOp" must be true or false.'],
  ['{"device": {"maxColorAttachments": -1}}', '-1', 'must be a whole number.'],
  ['{"rules": {"write-mask-unsett": "off"}}', '"write-mask-unsett"', 'Did you mean "write-mask-unset"?'],
  ['{"rules": {"00608": "off"}}', '"00608"', 'srcColorBlendFactor-00608"?'],
  ['{"rules": {"__proto__": "off"}}', '"__proto__"', 'Unknown rule'],
  ['{"rules": {"write-mask-unset": "warn"}}', '"warn"', 'must be one of "error", "warning"'],
  ['{"rules": []}', '[]', '"rules" must be an object.'],
  ['{"exclude": "build"}', '"build"', '"exclude" must be a list of strings.'],
  ['{"includePaths": [""]}', '""', 'not empty'],
  ['{"defines": {"A": true}}', 'true', 'must be a string or a number'],
  ['{"defines": {"A=1": ""}}', '"A=1"', 'is not the name of a macro.'],
  ['{"preview": {"src": "red"}}', '"red"', 'is not a colour.'],
  ['{"preview": {"format": "B8G8R8A8_SRGB"}}', '"B8G8R8A8_SRGB"', 'Did you mean "VK_FORMAT_B8G8R8A8_SRGB"?'],
  ['{"colours": {}}', '"colours"', 'Unknown key "colours". There are: $schema, device, profile,'],
  ['{"device": {"samplerAnisotropy": true}}', '"samplerAnisotropy"', 'Only those that blending depends on are read.'],
  ['{"exclude": ["lib", "!lib/ours"]}', '"!lib/ours"', 'has no "!" patterns.'],
  ['{"exclude": ["../lib"]}', '"../lib"', 'cannot leave it.'],
  ['{"exclude": ["C:/lib"]}', '"C:/lib"', 'cannot leave it.'],
  ['[]', '[]', 'must be an object.'],
] as const;

describe('.vkblend.json', () => {
  it('gives every value', () => {
    expect(configOf(JSON.stringify(VALID))).toMatchObject({ values: VALID, problems: [] });
  });

  it.each(['', '// nothing yet', '\ufeff{ /* a */ "exclude": ["a",], // b\r\n}'])('may be %j', (text) => {
    expect(configOf(text).problems).toEqual([]);
  });

  it('is the nearest one above the file, by itself', () => {
    const { values } = configOf('{"device": {"logicOp": true}}', { 'src/.vkblend.json': '{"exclude": ["x"]}' });
    expect([values.device, values.exclude]).toEqual([{}, ['x']]);
  });

  it.each(INVALID)('%s has a problem', (text, underlined, message) => {
    expect(problemsOf(text)).toEqual([[underlined, expect.stringContaining(message)]]);
  });

  it('names the first syntax error, and keeps what it could read', () => {
    const text = '{"device": {"logicOp": true} "exclude": ["a"]}';
    expect(problemsOf(text)).toEqual([['"exclude"', 'This is not valid JSON: comma expected.']]);
    expect(configOf(text).values.device).toEqual({ logicOp: true });
  });

  it.each([
    ["{'exclude': []}", 'a string needs straight double quotes'],
    ['{“exclude”: []}', 'a string needs straight double quotes'],
    ['{"includePaths": ["lib\\include"]}', 'write a backslash twice, or use "/"'],
    ['{"device": {"logicOp": True}}', '"True" is unexpected'],
  ])('says what is wrong with %s', (text, cause) => {
    expect(problemsOf(text)[0]?.[1]).toBe(`This is not valid JSON: ${cause}.`);
  });

  it('refuses a pattern with endless alternatives', () => {
    const [problem] = problemsOf(JSON.stringify({ exclude: ['{a,b}'.repeat(100)] }));
    expect(problem?.[1]).toBe('A pattern may have at most 256 alternatives.');
  });

  it('names a key that is given twice', () => {
    expect(problemsOf('{"exclude": ["a"], "exclude": []}')).toEqual([['"exclude"', '"exclude" is given twice.']]);
  });

  it('survives endless nesting', () => {
    expect(problemsOf('['.repeat(200_000))).toEqual([['[', 'The JSON is nested too deeply.']]);
  });
});

describe('profile', () => {
  const profileFile = (profiles: object) =>
    JSON.stringify({
      capabilities: { base: { features: { VkPhysicalDeviceFeatures: { logicOp: true } } } },
      profiles,
    });
  const files = {
    'gpus/a.json': profileFile({ DESK: { capabilities: ['base'] }, PHONE: { capabilities: [] } }),
    'gpus/b.json': profileFile({ HEIR: { capabilities: [], profiles: ['DESK'] } }),
    'gpus/broken.json': '{',
  };
  const text = (profile: unknown) => JSON.stringify({ profile });

  it.each([
    ['MoltenVK', ['MoltenVK']],
    ['gpus/a.json', ['DESK', 'PHONE']],
    ['gpus\\a.json#PHONE', ['PHONE']],
    [
      ['VP_KHR_roadmap_2022', 'gpus/a.json#DESK', 'gpus/b.json'],
      ['VP_KHR_roadmap_2022', 'DESK', 'HEIR'],
    ],
  ])('%j gives its profiles', (profile, names) => {
    expect(configOf(text(profile), files).profiles.map(({ name }) => name)).toEqual(names);
  });

  it.each([
    ['MoltenVk', 'Unknown profile "MoltenVk". Did you mean "MoltenVK"?'],
    ['gpus/a.json#PHON', 'Unknown profile "PHON". Did you mean "PHONE"?'],
    ['gpus/none.json', 'The profile file "gpus/none.json" cannot be used: it does not exist.'],
    ['gpus/broken.json', 'The profile file "gpus/broken.json" cannot be used: it is not valid JSON.'],
  ])('%s has a problem', (profile, message) => {
    expect(problemsOf(text(['MoltenVK', profile]), files)).toEqual([[`"${profile}"`, message]]);
  });
});

describe('an edit to the configuration', () => {
  function edited(text: string, path: string[], value: unknown): string {
    const project = new Project({ '.vkblend.json': text });
    const edit = new Workspace([project.root]).configEdit(project.path('a.c'), { path, value });
    return 'edits' in edit ? applyEdits(text, edit.edits) : JSON.stringify(edit);
  }

  it.each([
    ['{}', '{\n  "device": {\n    "logicOp": true\n  }\n}'],
    ['// mine', '// mine\n{\n  "device": {\n    "logicOp": true\n  }\n}\n'],
    ['{"device": {"logicOp": /* why */ false}}', '{"device": {"logicOp": /* why */ true}}'],
    ['{ "device": { "a": 1 } }', '{ "device": { "a": 1, "logicOp": true } }'],
    ['{"device": null}', '{"device": { "logicOp": true }}'],
    [
      '{\r\n\t"exclude": [] // none\r\n}\r\n',
      '{\r\n\t"exclude": [], // none\r\n\t"device": {\r\n\t\t"logicOp": true\r\n\t}\r\n}\r\n',
    ],
    [
      '{\n  "device": {\n    "a": 1, // one\n  },\n}',
      '{\n  "device": {\n    "a": 1, // one\n    "logicOp": true,\n  },\n}',
    ],
  ])('sets a value in %j', (before, after) => {
    expect(edited(before, ['device', 'logicOp'], true)).toBe(after);
  });

  it.each([
    ['{\n  // why\n  "profile": "a",\n  "exclude": []\n}', '{\n  // why\n  "exclude": []\n}'],
    ['{\n  "exclude": [], // none\n  "profile": "a"\n}', '{\n  "exclude": [] // none\n}'],
    ['{"profile": ["a"]}', '{}'],
    ['{"exclude": []}', '{"exclude": []}'],
  ])('removes a key from %j', (before, after) => {
    expect(edited(before, ['profile'], undefined)).toBe(after);
  });

  it('is refused while the file does not parse', () => {
    expect(edited('{"device": ', ['profile'], 'a')).toContain('is not valid JSON');
  });

  it('creates the file in the root', () => {
    const project = new Project();
    expect(
      new Workspace([project.root]).configEdit(project.path('src/a.c'), { path: ['profile'], value: 'a' }),
    ).toEqual({
      create: project.path('.vkblend.json'),
      text: '{\n  "profile": "a"\n}\n',
    });
  });
});

describe('the schema', () => {
  const schema = JSON.parse(readFileSync(SCHEMA_PATH, 'utf8'));
  const accepts = new Ajv({ strict: false }).compile(schema);

  it('is up to date (npm run generate:schema)', () => {
    expect(schema).toEqual(JSON.parse(configSchemaText()));
  });

  it('has the keys that the reader has', () => {
    expect(Object.keys(schema.properties)).toEqual(CONFIG_KEYS);
    expect(Object.keys(schema.properties.preview.properties)).toEqual(PREVIEW_KEYS);
  });

  it('accepts what the reader accepts', () => {
    expect([VALID, parse(readFileSync('examples/.vkblend.json', 'utf8'))].map((value) => accepts(value))).toEqual([
      true,
      true,
    ]);
  });

  it.each(INVALID)('rejects %s', (text) => {
    expect(accepts(JSON.parse(text))).toBe(false);
  });
});
