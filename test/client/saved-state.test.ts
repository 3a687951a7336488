import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSavedState } from '../../client/shared/saved-state';
import { Workbench } from '../../client/webview/model/workbench';

const DEFAULTS = parseSavedState(undefined);
const SAVED = {
  version: 1,
  subject: { uri: 'file:///a.c', id: 'glass', pinned: true },
  scratch: false,
  inputs: {
    scene: 'text',
    src: '2,0,0,0.5',
    format: 'VK_FORMAT_R16G16B16A16_SFLOAT',
    shaderAlpha: 'straight',
    intensity: 2.5,
    draws: 3,
    ignoreAlpha: true,
  },
  images: { dst: 'file:///sky.png' },
  drafts: [{ key: 'file:///a.c glass', changes: { blendEnable: false, blendConstants: [1, null, 0, 0] } }],
  closed: [],
};

describe('the saved state', () => {
  it('comes back whole', () => {
    expect(parseSavedState(SAVED)).toEqual(SAVED);
  });

  it('is dropped when it is of another version', () => {
    expect(parseSavedState({ ...SAVED, version: 2 })).toEqual(DEFAULTS);
  });

  it('loses only its bad fields', () => {
    const inputs = { ...SAVED.inputs, scene: 'gone', src: 'red', format: 'constructor', draws: 1e9 };
    const drafts = [{ key: 'k', changes: { blendEnable: 1, logicOp: 3, blendConstants: [1], other: 2 } }, null];
    expect(parseSavedState({ ...SAVED, inputs, drafts })).toEqual({
      ...SAVED,
      inputs: { ...SAVED.inputs, scene: 'sprite', src: undefined, format: undefined, draws: 1 },
      drafts: [{ key: 'k', changes: { logicOp: 3 } }],
    });
  });

  it('gives a panel that works, whatever was stored', () => {
    const junkFor = (model: object) => fc.dictionary(fc.constantFrom(...Object.keys(model)), fc.jsonValue());
    const stored = fc.tuple(junkFor(SAVED), junkFor(SAVED.inputs));
    const works = fc.property(stored, ([fields, inputs]) => {
      const saved = parseSavedState({ ...SAVED, inputs, ...fields, version: 1, scratch: true });
      expect(parseSavedState(JSON.parse(JSON.stringify(saved)))).toEqual(saved);
      const workbench = new Workbench(
        saved,
        () => {},
        () => {},
      );
      workbench.receive({ type: 'show', pinned: false });
      expect(workbench.bench!.code.sample.src.every(Number.isFinite)).toBe(true);
    });
    fc.assert(works, { seed: 6 });
  });
});
