import { rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { initSyntax } from '../../server/src/node';
import { DiskWorkspace as Workspace } from '../../server/src/node';
import { WORKSPACE_LIMITS } from '../../server/src/project/limits';
import {
  BAD_MASK,
  deviceSource,
  DUAL_SOURCE,
  DUAL_SOURCE_VUID,
  FAULTY_HEADER,
  MASK_VUID,
  pipelineSource,
  Project,
  usesHeader,
  type Files,
} from '../support/project';

beforeAll(initSyntax);

const SOUND_HEADER = FAULTY_HEADER.replace('0xff', '0xf');

function setUp(files: Files) {
  const project = new Project(files);
  const workspace = new Workspace([project.root]);
  return {
    project,
    workspace,
    found: (name = 'a.c') => workspace.check(project.path(name)).map(({ severity, code }) => `${severity} ${code}`),
    save(name: string, text: string) {
      project.write({ [name]: text });
      workspace.fileChanged(project.path(name));
    },
    remove(name: string) {
      rmSync(project.path(name), { recursive: true });
      workspace.fileChanged(project.path(name));
    },
  };
}

describe('a result', () => {
  const files = { 'a.c': usesHeader('h.h'), 'lib/h.h': FAULTY_HEADER, 'other.c': 'int x;' };
  const FAULT = [`error ${MASK_VUID}`];

  it('is the same object until something that it read changes', () => {
    const { project, workspace, save } = setUp(files);
    const [document, findings] = [workspace.analyze(project.path('a.c')), workspace.check(project.path('a.c'))];
    save('other.c', 'int y;');
    workspace.setBuffer(project.path('lib/h.h'), FAULTY_HEADER);
    expect(workspace.analyze(project.path('a.c'))).toBe(document);
    expect(workspace.check(project.path('a.c'))).toBe(findings);
  });

  it("follows a header's unsaved buffer, and the disk again once that is closed", () => {
    const { project, workspace, found, save } = setUp(files);
    expect(found()).toEqual(FAULT);
    workspace.setBuffer(project.path('lib/h.h'), SOUND_HEADER);
    save('lib/h.h', `${FAULTY_HEADER}\n`);
    expect(found()).toEqual([]);
    workspace.closeBuffer(project.path('lib/h.h'));
    expect(found()).toEqual(FAULT);
  });

  it('follows files and folders that come and go', () => {
    const { found, save, remove } = setUp(files);
    expect(found()).toEqual(FAULT);
    remove('lib');
    expect(found()).toEqual([]);
    save('elsewhere/h.h', FAULTY_HEADER);
    expect(found()).toEqual(FAULT);
    save('h.h', SOUND_HEADER);
    expect(found()).toEqual([]);
  });

  it('follows changes that nobody reported, on refresh', () => {
    const { project, workspace, found } = setUp(files);
    expect(found()).toEqual(FAULT);
    project.write({ '.vkblend.json': JSON.stringify({ rules: { [MASK_VUID]: 'hint' } }) });
    workspace.refresh();
    expect(found()).toEqual([`hint ${MASK_VUID}`]);
    project.write({ 'lib/h.h': SOUND_HEADER });
    workspace.refresh();
    expect(found()).toEqual([]);
  });

  it('follows an unsaved configuration, and leaves out what lies in an excluded header', () => {
    const { project, workspace, found } = setUp(files);
    expect(found()).toEqual(FAULT);
    workspace.setBuffer(project.path('.vkblend.json'), '{"exclude": ["lib"]}');
    expect(found()).toEqual([]);
  });

  it('is dropped when many other files were analysed since, unless its file is open', () => {
    const names = Array.from({ length: WORKSPACE_LIMITS.cachedAnalyses + 4 }, (_, index) => `${index}.c`);
    const { project, workspace } = setUp(Object.fromEntries(names.map((name) => [name, pipelineSource()])));
    workspace.setBuffer(project.path('0.c'), pipelineSource());
    const [open, closed] = names.map((name) => workspace.analyze(project.path(name)));
    expect(workspace.analyze(project.path('0.c'))).toBe(open);
    expect(workspace.analyze(project.path('1.c'))).not.toBe(closed);
  });

  it('is there for a buffer with no file, with or without a root', () => {
    const { workspace } = setUp(files);
    workspace.setBuffer('untitled:Untitled-1', usesHeader('h.h'), 'c');
    expect(workspace.check('untitled:Untitled-1').map(({ code }) => code)).toEqual([MASK_VUID]);
    workspace.setRoots([]);
    expect(workspace.check('untitled:Untitled-1')).toEqual([]);
    workspace.setBuffer('untitled:Untitled-1', pipelineSource(BAD_MASK));
    expect(workspace.check('untitled:Untitled-1').map(({ code }) => code)).toEqual([MASK_VUID]);
  });
});

describe("the workspace's device creations", () => {
  const files = { 'a.c': pipelineSource(DUAL_SOURCE), 'core/device.c': deviceSource('') };
  const ENABLE = 'features.dualSrcBlend = VK_TRUE;';

  it('decide a feature, and are read again when they change', () => {
    const { project, workspace, found, save, remove } = setUp(files);
    expect(found()).toEqual([`warning ${DUAL_SOURCE_VUID}`]);
    workspace.setBuffer(project.path('core/device.c'), deviceSource(ENABLE));
    expect(found()).toEqual([]);
    workspace.closeBuffer(project.path('core/device.c'));
    expect(found()).toEqual([`warning ${DUAL_SOURCE_VUID}`]);
    remove('core');
    expect(found()).toEqual([`information ${DUAL_SOURCE_VUID}`]);
    save('new.c', '');
    expect(found()).toEqual([`information ${DUAL_SOURCE_VUID}`]);
    save('new.c', deviceSource(ENABLE));
    expect(found()).toEqual([]);
  });

  it('say nothing about a file outside the workspace', () => {
    const outside = new Project({ 'b.c': pipelineSource(DUAL_SOURCE) });
    expect(setUp(files).workspace.check(outside.path('b.c'))).toMatchObject([{ severity: 'information' }]);
  });

  it('prove nothing off while a file cannot be read', () => {
    const { found } = setUp({ ...files, 'huge.c': Buffer.alloc(WORKSPACE_LIMITS.fileBytes + 1, ' ') });
    expect(found()).toEqual([`information ${DUAL_SOURCE_VUID}`]);
  });

  it('yield to a profile file, which is read again when it changes', () => {
    const profile = (dualSrcBlend: boolean) =>
      JSON.stringify({
        capabilities: { all: { features: { VkPhysicalDeviceFeatures: { dualSrcBlend } } } },
        profiles: { GPU: { capabilities: ['all'] } },
      });
    const { found, save } = setUp({
      ...files,
      'core/device.c': deviceSource(ENABLE),
      '.vkblend.json': '{"profile": "gpu.json"}',
      'gpu.json': profile(false),
    });
    expect(found()).toEqual([`warning ${DUAL_SOURCE_VUID}`]);
    save('gpu.json', profile(true));
    expect(found()).toEqual([]);
  });
});
