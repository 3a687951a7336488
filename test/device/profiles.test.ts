import { describe, expect, it } from 'vitest';
import { ProfileError, describeDevice, findBuiltInProfile, parseProfiles } from '../../server/src/device';

const features = (members: Record<string, boolean>) => ({ features: { VkPhysicalDeviceFeatures: members } });
const attachments = (count: number) => ({
  properties: { VkPhysicalDeviceProperties: { limits: { maxColorAttachments: count } } },
});
const blends = (
  format: string,
  struct = 'VkFormatProperties',
  bit = 'VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT',
) => ({
  formats: { [format]: { [struct]: { optimalTilingFeatures: [bit] } } },
});

describe('a Vulkan Profiles file', () => {
  it('joins its capability sets, and leaves out the optional ones', () => {
    const [profile] = parseProfiles({
      capabilities: { a: features({ dualSrcBlend: true }), b: attachments(6), c: features({ logicOp: true }) },
      profiles: { MINE: { label: 'Mine', capabilities: ['a', 'b'], optionals: ['c'] } },
    });
    expect(profile).toEqual({
      name: 'MINE',
      label: 'Mine',
      facts: { dualSrcBlend: true, maxColorAttachments: 6 },
      blendFormats: [],
    });
  });

  it('keeps only what all alternatives have', () => {
    const [profile] = parseProfiles({
      capabilities: {
        a: { ...features({ dualSrcBlend: true, logicOp: true }), ...attachments(8), ...blends('VK_FORMAT_R32_SFLOAT') },
        b: { ...features({ dualSrcBlend: true }), ...attachments(5) },
      },
      profiles: { MINE: { capabilities: [['a', 'b']] } },
    });
    expect([profile?.facts, profile?.blendFormats]).toEqual([{ dualSrcBlend: true, maxColorAttachments: 5 }, []]);
  });

  it('inherits from the file, from earlier files and from the built-in profiles', () => {
    const earlier = parseProfiles({
      capabilities: { a: features({ logicOp: true }) },
      profiles: { EARLIER: { capabilities: ['a'] } },
    });
    const [child] = parseProfiles(
      {
        capabilities: { a: features({ dualSrcBlend: true }) },
        profiles: {
          CHILD: { profiles: ['PARENT', 'EARLIER'], capabilities: [] },
          PARENT: { profiles: ['VP_KHR_roadmap_2022'], capabilities: ['a'] },
        },
      },
      earlier,
    );
    expect(child?.facts).toEqual({ dualSrcBlend: true, logicOp: true, independentBlend: true, maxColorAttachments: 7 });
  });

  it('reads a device report as vulkaninfo writes it', () => {
    const device = {
      extensions: { VK_EXT_blend_operation_advanced: 2, VK_KHR_swapchain: 70 },
      ...features({ independentBlend: false, samplerAnisotropy: true }),
      properties: { VkPhysicalDeviceBlendOperationAdvancedPropertiesEXT: { advancedBlendAllOperations: true } },
      ...blends('VK_FORMAT_R32_SFLOAT', 'VkFormatProperties3', 'VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BLEND_BIT'),
    };
    const report = {
      capabilities: { device },
      profiles: { GPU: { 'api-version': '1.4.300', capabilities: ['device'] } },
    };
    const [profile] = parseProfiles(`\uFEFF${JSON.stringify(report)}`);
    expect(profile?.blendFormats).toEqual(['VK_FORMAT_R32_SFLOAT']);
    expect(profile?.facts).toEqual({
      VK_EXT_blend_operation_advanced: true,
      advancedBlendAllOperations: true,
      independentBlend: false,
      dynamicRenderingLocalRead: true,
      maxColorAttachments: 8,
    });
  });

  it("raises an older parent's limit to that of Vulkan 1.4, and keeps a higher one", () => {
    const limits = parseProfiles({
      capabilities: { few: attachments(4), many: attachments(16) },
      profiles: {
        OLD: { 'api-version': '1.1.0', capabilities: ['few'] },
        NEW: { 'api-version': '1.4.0', profiles: ['OLD'], capabilities: [] },
        WIDE: { 'api-version': '1.4.0', profiles: ['OLD'], capabilities: ['many'] },
      },
    }).map(({ facts }) => facts.maxColorAttachments);
    expect(limits).toEqual([4, 8, 16]);
  });

  it('reads a format under an alias', () => {
    const capabilities = { a: blends('VK_FORMAT_A8_UNORM_KHR') };
    const [profile] = parseProfiles({ capabilities, profiles: { MINE: { capabilities: ['a'] } } });
    expect(profile?.blendFormats).toEqual(['VK_FORMAT_A8_UNORM']);
  });

  it('has the features that an extension or another feature requires, and no others', () => {
    const extensions = { VK_EXT_color_write_enable: 1, VK_EXT_shader_object: 1, VK_EXT_extended_dynamic_state2: 1 };
    const capabilities = { a: { extensions, ...features({ extendedDynamicState3LogicOpEnable: true }) } };
    const [profile] = parseProfiles({ capabilities, profiles: { MINE: { capabilities: ['a'] } } });
    expect(Object.keys(profile?.facts ?? {}).sort()).toEqual([
      'colorWriteEnable',
      'extendedDynamicState3LogicOpEnable',
      'logicOp',
      'shaderObject',
    ]);
  });

  it.each([
    ['{ nope', /not valid JSON/],
    ['[]', /no "profiles"/],
    [{ profiles: { A: 3 } }, /A has no "capabilities"/],
    [{ profiles: { A: { capabilities: ['toString'] } } }, /"toString", which the file does not define/],
    [{ profiles: { A: { profiles: ['B'] } } }, /A inherits from B, which is neither/],
    [{ profiles: { A: { profiles: ['B'] }, B: { profiles: ['A'] } } }, /A inherits from itself/],
  ])('is refused with a reason: %j', (json, reason) => {
    expect(() => parseProfiles(json)).toThrow(ProfileError);
    expect(() => parseProfiles(json)).toThrow(reason);
  });
});

describe('the built-in profiles', () => {
  const device = (name: string) => describeDevice({ profiles: [findBuiltInProfile(name)!] });

  it.each([
    ['VP_KHR_roadmap_2022', 'unmet', 'unmet', false],
    ['VP_ANDROID_baseline_2022', 'unmet', 'unmet', false],
    ['VP_LUNARG_desktop_baseline_2024', 'unknown', 'met', false],
    ['MoltenVK', 'unknown', 'met', true],
  ])('%s: dual source is %s, and float blending %s', (name, dualSource, float32, isSubset) => {
    expect(device(name).supports({ anyOf: ['dualSrcBlend'] }).status).toBe(dualSource);
    expect(device(name).supports({ blendFormat: 'VK_FORMAT_R32G32B32A32_SFLOAT' }).status).toBe(float32);
    expect(device(name).isPortabilitySubset).toBe(isSubset);
  });
});
