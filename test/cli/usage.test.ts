import { expect, it } from 'vitest';
import { version } from '../../package.json';
import { RULES } from '../../server/src/rules';
import { DUAL_SOURCE_VUID, pipelineSource, Project } from '../support/project';
import { vkblend } from './vkblend';

it.each([
  [[], 'give a command'],
  [['chek'], 'unknown command "chek". Did you mean "check"?'],
  [['check', '--fromat=json'], 'check has no option --fromat. Did you mean "--format"?'],
  [['check', '--format'], '--format needs a value.'],
  [['check', '--fix=no'], '--fix takes no value.'],
  [['check', 'a.c', 'gone.c'], 'gone.c: no such file or folder.'],
  [['check', 'broken'], 'broken/.vkblend.json:2:3: Unknown key "rule". Did you mean "rules"?'],
  [['show', 'broken/a.c', '--format', 'json'], 'broken/.vkblend.json:2:3: '],
  [['show', '--format', 'sarif'], '--format must be one of text, json, not "sarif".'],
  [['show', '--src=1,0,0'], '--src must be R,G,B,A or #rrggbbaa, not "1,0,0".'],
  [['show', '--attachment-format=VK_FORMAT_R8G8B8A8_UNROM'], 'Did you mean "VK_FORMAT_R8G8B8A8_UNORM"?'],
  [['explain', 'write-mask'], 'unknown code "write-mask".'],
  [['lsp'], 'vkblend lsp --stdio'],
])('%j gives one line and exit code 2', (args, message) => {
  const { root } = new Project({
    'a.c': '',
    'broken/a.c': pipelineSource(),
    'broken/.vkblend.json': '{\n  "rule": {}}',
  });
  const { status, stdout, stderr } = vkblend(root, args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^vkblend: [^\n]+\n$/);
  expect(stderr).toContain(message);
});

it('prints its help and its version', () => {
  expect(vkblend('.', ['check', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Exit codes') });
  expect(vkblend('.', ['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

it('takes what follows -- for paths', () => {
  const { root } = new Project({ '--help.c': pipelineSource() });
  expect(vkblend(root, ['check', '--', '--help.c']).stdout).toBe('Checked 1 file: no problems.\n');
});

it("explains a rule by its code or its VUID's number, and lists them all", () => {
  expect(vkblend('.', ['explain', 'write-mask-unset']).stdout).toMatch(/^# write-mask-unset\n[^]*Bad:[^]*Good:/);
  expect(vkblend('.', ['explain', '00608']).stdout).toContain(`# ${DUAL_SOURCE_VUID}\n`);
  expect(vkblend('.', ['explain']).stdout.match(/^\S+/gm)).toEqual(RULES.map(({ code }) => code));
});
