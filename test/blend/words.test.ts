import { describe, expect, it } from 'vitest';
import {
  alphaIsNotAccumulated,
  BLEND_ENUMS,
  ENUMERATORS,
  equationsOf,
  expectsPremultiplied,
  Factor,
  LogicOp,
  matchingPreset,
  modeOf,
  Op,
  PRESETS,
  workedEquations,
  type PartialBlendSettings,
} from '../../server/src/blend';
import { advanced, FLOAT, PIXEL, preset, SRGB, UNORM } from './support';

const alpha = (changes: Partial<PartialBlendSettings>): PartialBlendSettings => ({ ...preset('alpha'), ...changes });

describe('names', () => {
  it('names each preset, and finds it again', () => {
    expect(PRESETS.map(({ id }) => modeOf(preset(id)).name).join()).toBe(
      'opaque,alpha,premultiplied alpha,additive,multiply,screen,subtract,min,max',
    );
    for (const { id } of PRESETS) expect(matchingPreset(preset(id))?.id).toBe(id);
    expect(matchingPreset(alpha({ blendEnable: false }))?.id).toBe('opaque');
    expect(matchingPreset(alpha({ dstAlphaBlendFactor: Factor.ZERO }))).toBeUndefined();
  });

  it.each<[PartialBlendSettings, string]>([
    [alpha({ colorWriteMask: 0 }), 'no writes'],
    [alpha({ logicOpEnable: true, logicOp: LogicOp.XOR }), 'logic XOR'],
    [alpha({ blendEnable: null }), 'alpha, if enabled'],
    [alpha({ colorWriteMask: null, alphaBlendOp: null }), 'alpha'],
    [alpha({ srcColorBlendFactor: null }), 'unknown'],
    [alpha({ srcColorBlendFactor: 770 }), 'invalid'],
    [alpha({ dstColorBlendFactor: Factor.DST_COLOR }), 'custom'],
    [advanced('COLORDODGE'), 'advanced colour dodge'],
  ])('calls state %# by its name', (settings, name) => expect(modeOf(settings).name).toBe(name));

  it('knows which modes expect premultiplied colours', () => {
    expect(expectsPremultiplied(preset('alpha'))).toEqual({ src: false, dst: false });
    expect(expectsPremultiplied(preset('premultiplied'))).toEqual({ src: true, dst: true });
    expect(expectsPremultiplied({ ...advanced('SCREEN'), srcPremultiplied: false })).toEqual({ src: false, dst: true });
  });

  it('notices an alpha equation that is not "over", when it is known and written', () => {
    const replaced = { dstAlphaBlendFactor: Factor.ZERO };
    const under = { srcAlphaBlendFactor: Factor.ONE_MINUS_DST_ALPHA, dstAlphaBlendFactor: Factor.ONE };
    const states = [replaced, {}, under, { ...replaced, colorWriteMask: 7 }, { dstAlphaBlendFactor: null }];
    expect(states.map((changes) => alphaIsNotAccumulated(alpha(changes)))).toEqual([true, false, false, false, false]);
  });

  it('has a meaning for every enumerator in vk.xml', () => {
    for (const [type, infos] of Object.entries(ENUMERATORS)) {
      expect(infos.map(({ name }) => name)).toEqual(Object.keys(BLEND_ENUMS[type as keyof typeof BLEND_ENUMS]));
    }
  });
});

describe('equations', () => {
  it.each<[PartialBlendSettings, string, string]>([
    [preset('alpha'), 'src.rgb × src.a + dst.rgb × (1 − src.a)', 'src.a + dst.a × (1 − src.a)'],
    [preset('subtract'), 'dst.rgb − src.rgb × src.a', 'dst.a'],
    [preset('max'), 'max(src.rgb, dst.rgb)', 'max(src.a, dst.a)'],
    [alpha({ blendEnable: false, colorWriteMask: 7 }), 'src.rgb', 'dst.a'],
    [
      alpha({ srcColorBlendFactor: null, alphaBlendOp: Op.MIN }),
      'src.rgb × ? + dst.rgb × (1 − src.a)',
      'min(src.a, dst.a)',
    ],
    [alpha({ logicOpEnable: true, logicOp: LogicOp.NAND }), '~(src.rgb & dst.rgb)', '~(src.a & dst.a)'],
    [advanced('SRC_ATOP'), 'f × p + d × (dst.a − p)', 'p + (dst.a − p)'],
  ])('writes those of state %#', (settings, color, alpha) => {
    expect(equationsOf(settings)).toMatchObject({ color, alpha });
  });

  it('shows no logic operation for a format that ignores it', () => {
    expect(equationsOf(alpha({ logicOpEnable: true, logicOp: LogicOp.XOR }), SRGB).color).toBe('src.rgb');
  });

  it('works the numbers through', () => {
    expect(workedEquations(preset('alpha'), PIXEL, FLOAT)).toEqual({
      color: '(0.5, 0.25, 0.125) × 0.75 + (0.25, 0.5, 0.375) × 0.25 → (0.438, 0.313, 0.188)',
      alpha: '0.75 + 0.5 × 0.25 → 0.875',
    });
    expect(workedEquations(advanced('MINUS_CLAMPED'), PIXEL, FLOAT)).toEqual({
      color: 'max(0, (0.25, 0.5, 0.375) − (0.5, 0.25, 0.125)) → (0, 0.25, 0.25)',
      alpha: 'max(0, 0.5 − 0.75) → 0',
    });
    expect(workedEquations(advanced('DST_IN'), PIXEL, FLOAT).color).toBe(
      '(0.5, 1, 0.75) × 0.375 → (0.188, 0.375, 0.281)',
    );
    expect(workedEquations(alpha({ logicOpEnable: true, logicOp: LogicOp.XOR }), PIXEL, UNORM).alpha).toBe(
      '0xbf ^ 0x80 → 0.247',
    );
  });

  it('works the last of several draws, and leaves out what has no result', () => {
    expect(workedEquations({ ...preset('additive'), alphaBlendOp: null }, PIXEL, FLOAT, 2)).toEqual({
      color: '(0.5, 0.25, 0.125) × 0.75 + (0.625, 0.688, 0.469) → (1, 0.875, 0.563)',
    });
  });
});
