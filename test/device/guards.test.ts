import { describe, expect, it } from 'vitest';
import { describeDevice, type Need } from '../../server/src/device';
import { entriesOf, program } from '../evaluate/support';

function isGuarded(text: string, holds: boolean, need: Need = { anyOf: ['dualSrcBlend'] }): boolean {
  const body = `State s{}; if (${text}) s.blendEnable = 1; USE(&s, 1);`;
  const [entry] = entriesOf(program(body)).filter(({ members }) => members.blendEnable.value === Number(holds));
  return describeDevice().supports(need, entry!.variant).status === 'met';
}

describe('a test of the feature', () => {
  it.each([
    ['features.dualSrcBlend', true],
    ['gpu->features().dualSrcBlend == VK_TRUE', true],
    ['VK_FALSE != features.dualSrcBlend', true],
    ['subpixel && (features.dualSrcBlend)', true],
    ['!features.dualSrcBlend', false],
    ['features.dualSrcBlend == 0', false],
    ['!text || !features.dualSrcBlend', false],
    ['!(text && features.dualSrcBlend)', false],
    ['config.bSupportsDualSourceBlend', true],
    ['m_has_dual_src_blend', true],
    ['dualSourceUnsupported', false],
  ])('guards the side on which `%s` is %s, and not the other', (text, holds) => {
    expect([isGuarded(text, holds), isGuarded(text, !holds)]).toEqual([true, false]);
  });

  it.each(['text || features.dualSrcBlend', 'material.useDualSource', 'features.logicOp'])('is not `%s`', (text) => {
    expect([isGuarded(text, true), isGuarded(text, false)]).toEqual([false, false]);
  });

  it('is not a test of the state that has the same name', () => {
    const need: Need = { anyOf: ['logicOp'] };
    expect(isGuarded('features.logicOp', true, need)).toBe(true);
    expect(isGuarded('state.logicOp != VK_LOGIC_OP_COPY', true, need)).toBe(false);
    expect(isGuarded('state.logicOpEnable', true, need)).toBe(false);
  });

  it('may name either of two features', () => {
    const need: Need = { anyOf: ['extendedDynamicState3ColorWriteMask', 'shaderObject'] };
    expect(isGuarded('a.extendedDynamicState3ColorWriteMask || b.shaderObject', true, need)).toBe(true);
  });

  it('can be about a limit or a format', () => {
    expect(isGuarded('limits.maxColorAttachments < 6', false, { limit: 'maxColorAttachments', atLeast: 6 })).toBe(true);
    const test = 'p.optimalTilingFeatures & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT';
    expect(isGuarded(test, true, { blendFormat: 'VK_FORMAT_R32_SFLOAT' })).toBe(true);
    expect(isGuarded(`(${test}) == 0`, true, { blendFormat: 'VK_FORMAT_R32_SFLOAT' })).toBe(false);
  });
});
