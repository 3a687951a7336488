import { describe, expect, it } from 'vitest';
import { BAD_MASK, DUAL_SOURCE, IS_WINDOWS, MASK_VUID, pipelineSource, Project } from '../support/project';
import { diagnosticsOf, vkblend } from './vkblend';

const output = (name: string, source: string, format: string, env?: NodeJS.ProcessEnv) =>
  vkblend(new Project({ [name]: source }).root, ['check', '--format', format], env).stdout;

const FAULTY = pipelineSource(BAD_MASK);

describe('text', () => {
  const frameOf = (statements: string) => output('a.c', pipelineSource(statements), 'text').split('\n').slice(1, 3);

  it('gives the place, the code, a frame and the fix', () => {
    const text = output('src/a.c', FAULTY, 'text');
    expect(text).toMatch(new RegExp(`^src/a.c:10:25: error: .+ \\[${MASK_VUID}\\]\n`));
    expect(text).toContain('   10 | target.colorWriteMask = 0xff;\n      |                         ^^^^\n');
    expect(text).toMatch(/^ {6}safe fix: .+$/m);
  });

  it('lines the carets up after tabs and wide characters', () => {
    expect(frameOf(`\t/* 混合🎨 */ ${BAD_MASK}`)).toEqual([
      `   10 |     /* 混合🎨 */ ${BAD_MASK}`,
      `      | ${' '.repeat(4 + 13 + 24)}^^^^`,
    ]);
  });

  it('shows only a part of a very long line', () => {
    const [source = '', carets = ''] = frameOf(`/*${'x'.repeat(5000)}*/ ${BAD_MASK} /*${'y'.repeat(5000)}*/`);
    expect(source).toMatch(/^ {3}10 \| …x{1,80}\*\/ .+y{1,40}…$/);
    expect(carets.indexOf('^')).toBe(source.indexOf('0xff'));
  });

  it('has colour when asked, unless NO_COLOR is set', () => {
    expect(output('a.c', FAULTY, 'text', { FORCE_COLOR: '1' })).toContain('\x1b[31merror');
    expect(output('a.c', FAULTY, 'text', { FORCE_COLOR: '1', NO_COLOR: '1' })).not.toContain('\x1b');
  });
});

it('json counts lines and columns from 1', () => {
  expect(JSON.parse(output('mes été/a b.c', FAULTY, 'json'))).toMatchObject({
    version: 1,
    diagnostics: [
      { file: 'mes été/a b.c', line: 10, column: 25, endLine: 10, endColumn: 29, code: MASK_VUID, severity: 'error' },
    ],
  });
});

it('github gives an annotation, with its properties escaped', () => {
  expect(output('100%, a.c', FAULTY, 'github')).toMatch(
    new RegExp(`^::error file=100%25%2C a.c,line=10,endLine=10,col=25,endColumn=29,title=${MASK_VUID}::.+\nChecked 1`),
  );
});

describe('sarif', () => {
  it('gives rules with help, and results with fixes', () => {
    const log = JSON.parse(output('été/a #1.c', FAULTY, 'sarif'));
    const artifactLocation = { uri: '%C3%A9t%C3%A9/a%20%231.c', uriBaseId: 'SRCROOT' };
    const region = { startLine: 10, startColumn: 25, endLine: 10, endColumn: 29 };
    expect(log.version).toBe('2.1.0');
    expect(log.runs[0].tool.driver.rules).toMatchObject([
      {
        id: MASK_VUID,
        helpUri: expect.stringContaining(MASK_VUID),
        help: { markdown: expect.stringContaining('Good:') },
      },
    ]);
    expect(log.runs[0].results).toMatchObject([
      {
        ruleId: MASK_VUID,
        ruleIndex: 0,
        level: 'error',
        locations: [{ physicalLocation: { artifactLocation, region } }],
      },
    ]);
    expect(log.runs[0].results[0].fixes[0].artifactChanges).toMatchObject([
      { artifactLocation, replacements: [{ deletedRegion: region }] },
    ]);
  });

  it('has help in plain text too', () => {
    const [{ help }] = JSON.parse(output('a.c', FAULTY, 'sarif')).runs[0].tool.driver.rules;
    expect(help.text).toMatch(/colorWriteMask[^]*Specification: https:/);
    expect(help.text).not.toMatch(/`|^#|\]\(/m);
  });

  it('has fingerprints that tell findings apart, and outlast a move', () => {
    const fingerprints = (source: string): object[] =>
      JSON.parse(output('a.c', source, 'sarif')).runs[0].results.map(
        (result: { partialFingerprints: object }) => result.partialFingerprints,
      );
    const twice = FAULTY + FAULTY.replace(/void (\w+)/, 'void other');
    const [first, second] = fingerprints(twice);
    expect(first).not.toEqual(second);
    expect(fingerprints(`// Moved.\n\n${twice.replaceAll(BAD_MASK, `\t${BAD_MASK}`)}`)).toEqual([first, second]);
  });

  it('gives a fix that records a feature as an edit to the configuration', () => {
    const { root } = new Project({ 'a.c': pipelineSource(DUAL_SOURCE), '.vkblend.json': '{}' });
    const { fixes } = JSON.parse(vkblend(root, ['check', '--format=sarif']).stdout).runs[0].results[0];
    expect(JSON.stringify(fixes)).toMatch(/"uri":"\.vkblend\.json".*dualSrcBlend/);
  });
});

describe('hostile text', () => {
  const HOSTILE = '\x1b]0;title\x07\x9b2J\u202e';
  const source = pipelineSource(`if (pass == "${HOSTILE}") target.blendEnable = 0; ${BAD_MASK} /* ${HOSTILE} */`);
  const name = IS_WINDOWS ? 'a.c' : `a${HOSTILE}\n::error::b.c`;

  it.each([
    ['check', 'text'],
    ['check', 'json'],
    ['check', 'sarif'],
    ['check', 'github'],
    ['show', 'text'],
    ['show', 'json'],
  ])('stays text in %s --format %s', (command, format) => {
    const { stdout, stderr } = vkblend(new Project({ [name]: source }).root, [command, '--format', format]);
    expect(stdout).toContain(command === 'check' ? MASK_VUID : 'target');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(stdout).not.toMatch(/^::error::/m);
  });

  it.skipIf(IS_WINDOWS).each(['check', 'show', 'list'])(
    "from a file's name is no command to a CI log in %s",
    (command) => {
      const { root } = new Project({ '::error::a.c': FAULTY, ' ::error::b.c': FAULTY, '##[error]c.c': FAULTY });
      const { stdout } = vkblend(root, [command]);
      expect(stdout).toContain('error::a.c');
      expect(stdout).not.toMatch(/^\s*::|##\[/m);
    },
  );

  it('comes back whole from json', () => {
    expect(diagnosticsOf(new Project({ [name]: source }).root)[0]?.file).toBe(name);
  });

  it('stays text in a complaint', () => {
    expect(vkblend('.', ['check', 'a\x1b[2J']).stderr).toMatch(/^vkblend: a\\u001b\[2J/);
  });
});
