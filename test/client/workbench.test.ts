import { describe, expect, it } from 'vitest';
import type { PageMessage } from '../../client/shared/messages';
import { parseSavedState } from '../../client/shared/saved-state';
import { otherConventionOf } from '../../client/webview/model/conditions';
import { Pictures } from '../../client/webview/model/pictures';
import { Workbench } from '../../client/webview/model/workbench';
import { Factor, Op, pixelAt } from '../../server/src/blend';
import type { PanelState, PanelStates } from '../../server/src/blend/panel-state';
import { panelState, panelStates, preset } from './states';

const GLASS = panelState('glass');
const glassWith = (settings: Partial<PanelState['settings']>) => ({
  ...GLASS,
  settings: { ...GLASS.settings, ...settings },
});

function setUp(state = GLASS, overrides: Partial<PanelStates> = {}) {
  const sent: PageMessage[] = [];
  const workbench = new Workbench(
    parseSavedState(undefined),
    (message) => sent.push(message),
    () => {},
  );
  const show = (next: PanelState, more: Partial<PanelStates> = {}) =>
    workbench.receive({ type: 'show', pinned: false, code: panelStates([next], more) });
  show(state, overrides);
  return { workbench, sent, show, bench: () => workbench.bench! };
}

describe("the pipeline's shader", () => {
  const shaded = (writes: object) =>
    setUp({
      ...GLASS,
      shader: { name: 'a.frag', facts: [], writes: { constants: [], premultiplied: false, ...writes } },
    }).bench();

  it('gives the preview its constants, in the sample and in the images', () => {
    const { code, conditions } = shaded({ constants: [null, null, null, 0.25] });
    const pictures = new Pictures(conditions.scene, {}, { width: 8, height: 8 });
    expect([code.sample.src[3], pixelAt(pictures.render(code).src, 4, 4)[3]]).toEqual([0.25, 0.25]);
  });

  it('leaves no other convention to show once it is seen to premultiply', () => {
    const [open, known] = [shaded({}), shaded({ premultiplied: true })];
    expect(otherConventionOf(open.code, open.conditions)?.premultiplied.src).toBe(true);
    expect([known.code.premultiplied.src, otherConventionOf(known.code, known.conditions)]).toEqual([true, undefined]);
  });
});

describe('a draft', () => {
  it("cannot be applied where an engine's type has no word for it", () => {
    const spellings = [{ value: Factor.SRC_ALPHA, text: 'Blend::SrcAlpha' }];
    const { workbench, bench } = setUp({
      ...GLASS,
      engine: { name: 'Desc', members: { srcColorBlendFactor: { name: 'src', spellings } } },
    });
    workbench.usePreset(preset('premultiplied'));
    expect(bench().obstacles).toEqual(['`src` has no value for `VK_BLEND_FACTOR_ONE`.']);
  });

  it('sends only what differs, with the version that the user saw', () => {
    const { workbench, sent } = setUp(GLASS, { version: 7 });
    workbench.usePreset(preset('premultiplied'));
    workbench.apply();
    const settings = { srcColorBlendFactor: Factor.ONE };
    expect(sent).toEqual([
      { type: 'askRequirements', draft: { uri: 'file:///a.c', id: 'glass', settings } },
      { type: 'apply', draft: { uri: 'file:///a.c', version: 7, id: 'glass', settings } },
    ]);
  });

  it('has the requirements that came for its own state, until it is discarded', () => {
    const { workbench, bench } = setUp();
    const requirements = [{ name: 'logicOp', status: 'unknown', detail: '' } as const];
    const answer = (id: string) =>
      workbench.receive({ type: 'requirements', draft: { uri: 'file:///a.c', id, settings: {} }, requirements });
    workbench.setMember({ logicOpEnable: true });
    answer('other');
    expect(bench().draftRequirements).toBeUndefined();
    answer('glass');
    expect(bench().draftRequirements).toEqual(requirements);
    workbench.discard();
    workbench.setMember({ colorWriteMask: 7 });
    expect(bench().draftRequirements).toBeUndefined();
  });

  it('waits for the cursor to come back, and ends when the code says the same', () => {
    const { workbench, show, bench } = setUp();
    workbench.setMember({ blendConstants: [0.1, 0, 0, 0] });
    show(panelState('other'));
    expect(bench().draft).toBeUndefined();
    show(GLASS);
    expect(bench().changes).toEqual({ blendConstants: [0.1, 0, 0, 0] });
    show(glassWith({ blendConstants: [Math.fround(0.1), 0, 0, 0] }));
    show(GLASS);
    expect(bench().draft).toBeUndefined();
  });

  it('takes one preset in place of the last, and keeps other changes', () => {
    const { workbench, bench } = setUp();
    workbench.setMember({ colorWriteMask: 7 });
    workbench.usePreset(preset('multiply'));
    workbench.usePreset(preset('opaque'));
    expect(bench().changes).toEqual({ colorWriteMask: 7, blendEnable: false });
  });

  it('never holds an assumed value, nor replaces a switch that the program decides', () => {
    const { workbench, bench } = setUp(glassWith({ blendEnable: null, logicOpEnable: null }));
    workbench.usePreset(preset('premultiplied'));
    expect(bench().changes).toEqual({ srcColorBlendFactor: Factor.ONE });
  });

  it('moves both operations into and out of the advanced ones', () => {
    const { workbench, bench } = setUp();
    workbench.setMember({ alphaBlendOp: Op.OVERLAY_EXT });
    expect(bench().changes).toEqual({ colorBlendOp: Op.OVERLAY_EXT, alphaBlendOp: Op.OVERLAY_EXT });
    workbench.setMember({ colorBlendOp: Op.MAX });
    workbench.setMember({ colorBlendOp: Op.ADD });
    expect(bench().changes).toEqual({});
  });

  it('is blocked only by the members that it changes', () => {
    const { workbench, bench } = setUp({ ...GLASS, readOnly: { colorWriteMask: 'A helper sets it.' } });
    workbench.usePreset(preset('additive'));
    expect(bench().obstacles).toEqual([]);
    workbench.setMember({ colorWriteMask: 1 });
    expect(bench().obstacles).toEqual(['`colorWriteMask`: A helper sets it.']);
  });
});

describe('what a state is tried on', () => {
  it('takes the format from the user, else the code, else the configuration', () => {
    const preview = { format: 'VK_FORMAT_R8_UNORM' };
    const { workbench, show, bench } = setUp(GLASS, { preview });
    expect(bench().code.format).toBe('VK_FORMAT_R8_UNORM');
    show({ ...GLASS, format: 'VK_FORMAT_B8G8R8A8_SRGB' }, { preview });
    expect(bench().code.format).toBe('VK_FORMAT_B8G8R8A8_SRGB');
    workbench.setInputs({ format: 'VK_FORMAT_R16_SFLOAT' });
    expect(bench().code.format).toBe('VK_FORMAT_R16_SFLOAT');
  });

  it('premultiplies for a mode that expects it, unless the user says what the shader writes', () => {
    const { workbench, bench } = setUp(GLASS, { preview: { src: '1,0.5,0,0.5' } });
    workbench.usePreset(preset('premultiplied'));
    expect(bench().code.sample.src).toEqual([1, 0.5, 0, 0.5]);
    expect(bench().draft!.sample.src).toEqual([0.5, 0.25, 0, 0.5]);
    workbench.setInputs({ shaderAlpha: 'straight', intensity: 2 });
    expect(bench().draft!.sample.src).toEqual([2, 1, 0, 0.5]);
  });

  it('blends the user’s images, with the colour that hides in a clear pixel', () => {
    const image = (...pixels: number[]) => ({
      uri: '',
      name: '',
      width: 1,
      height: 1,
      pixels: Uint8Array.from(pixels),
    });
    const { bench } = setUp(glassWith({ srcColorBlendFactor: Factor.ONE, dstColorBlendFactor: Factor.ONE }));
    const images = { src: image(255, 0, 0, 0), dst: image(0, 0, 255, 255) };
    const rendering = new Pictures('particles', images, { width: 4, height: 3 }).render(bench().code);
    expect(pixelAt(rendering.image, 3, 2)).toEqual([1, 0, 1, 1]);
  });
});
describe('a draft that version 1 of the saved state holds', () => {
  const OLD = { key: 'file:///a.c glass#0@0/0?~0', changes: { colorWriteMask: 7 } };
  function reopened(formerId?: string) {
    const workbench = new Workbench(
      parseSavedState({ version: 1, drafts: [OLD] }),
      () => {},
      () => {},
    );
    const code = panelStates([{ ...GLASS, formerId, kin: ['glass#'] }], { relatives: [GLASS.id] });
    workbench.receive({ type: 'show', pinned: false, code });
    return workbench;
  }

  it('goes to the state that it is certain to mean', () => {
    const { bench, notice } = reopened('glass#0@0/0?~0');
    expect([bench!.changes, notice]).toEqual([OLD.changes, undefined]);
  });

  it('is kept, and not applied, where its state is not certain', () => {
    const { bench, saved, notice } = reopened();
    expect([bench!.changes, saved.drafts]).toEqual([{}, [OLD]]);
    expect(notice!.text).toContain('`colorWriteMask` RGB');
  });
});

it("gives the code's alpha operation back after a visit to an advanced one", () => {
  const { workbench, bench } = setUp();
  for (const colorBlendOp of [Op.MAX, 1000148000, Op.MAX]) workbench.setMember({ colorBlendOp });
  expect(bench().changes).toEqual({ colorBlendOp: Op.MAX });
});

it('leaves a chosen format behind for a state whose code gives one', () => {
  const { workbench, show, bench } = setUp();
  workbench.setInputs({ format: 'VK_FORMAT_R8_UNORM' });
  show({ ...panelState('fire'), format: 'VK_FORMAT_R16_SFLOAT' });
  expect(bench().conditions.format).toBe('VK_FORMAT_R16_SFLOAT');
});
