import { describe, expect, it } from 'vitest';
import { describeDevice, requirementsOf } from '../../server/src/device';
import { listStates } from '../../server/src/pipeline';
import { bothOperations, withPair } from '../../server/src/rules/framework/snippets';
import { applied, checkWithHost, dynamic, inFrame, only, verdicts, type Options } from '../rules/support';

const DUAL = 'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_SRC1_COLOR;';
const GUARDED = `if (features()->dualSrcBlend) ${DUAL}`;
const ROADMAP = 'VP_KHR_roadmap_2022';
const DESKTOP = 'VP_LUNARG_desktop_baseline_2024';

const creation = (statements = ''): string => `void open(VkPhysicalDevice gpu, VkDevice* device) {
    VkPhysicalDeviceFeatures features = {};
    features.samplerAnisotropy = VK_TRUE;
    VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO};
    info.pEnabledFeatures = &features;
    ${statements}
    vkCreateDevice(gpu, &info, NULL, device);
}`;
const workspace = (...sources: string[]): Options => ({
  files: Object.fromEntries(sources.map((source, index) => [`/project/device${index}.cpp`, source])),
});
const ENABLING = workspace(creation('features.dualSrcBlend = VK_TRUE;'));

describe('the first source that knows decides', () => {
  it.each<[string, string, Options, string[]]>([
    ['configured on, over a profile', DUAL, { device: { dualSrcBlend: true }, profiles: [ROADMAP] }, []],
    ['configured off, over a guard', GUARDED, { device: { dualSrcBlend: false } }, ['error 00609']],
    ['a guard, over a profile', GUARDED, { profiles: [ROADMAP] }, []],
    ['a profile, over the code', DUAL, { profiles: [ROADMAP], ...ENABLING }, ['warning 00609']],
    ['code that enables it', DUAL, { profiles: [DESKTOP], ...ENABLING }, []],
    ['code that does not', DUAL, { profiles: [DESKTOP], ...workspace(creation()) }, ['warning 00609']],
    ['support alone', DUAL, { profiles: [DESKTOP] }, ['information 00609']],
    ['nothing', DUAL, {}, ['information 00609']],
  ])('%s', (_, statement, options, expected) => {
    expect(verdicts(inFrame(statement), options)).toEqual(expected);
  });

  it('does not scan the workspace for what the configuration says', () => {
    const code = (): never => expect.unreachable();
    expect(describeDevice({ configured: { logicOp: true }, code }).supports({ anyOf: ['logicOp'] }).status).toBe('met');
  });

  it('names the profiles of a list that fail', () => {
    const { message } = only('00609', inFrame(DUAL), { profiles: [ROADMAP, DESKTOP, 'VP_ANDROID_baseline_2022'] });
    expect(message).toContain(`${ROADMAP} and VP_ANDROID_baseline_2022 do not guarantee it`);
  });

  it('tells of a need once for a state, with fixes that record the answer', () => {
    const source = inFrame(DUAL, 'attachment.dstAlphaBlendFactor = VK_BLEND_FACTOR_SRC1_ALPHA;');
    expect(verdicts(source)).toEqual(['information 00609']);
    const { message, fixes } = only('00609', source);
    expect(message).toContain('requires `dualSrcBlend`');
    expect(fixes.flatMap(({ configure }) => configure ?? [])).toEqual(
      [true, false].map((value) => ({ path: ['device', 'dualSrcBlend'], value })),
    );
  });
});

describe("the workspace's code", () => {
  const severity = (...sources: string[]): string | undefined =>
    verdicts(inFrame(DUAL), workspace(...sources))[0]?.split(' ')[0];

  it.each([
    ['code out of sight', 'chooseFeatures(&features);'],

    ['a chain out of sight', 'info.pEnabledFeatures = NULL; info.pNext = moreFeatures();'],
  ])('leaves a feature unknown after %s', (_, statement) => {
    expect(severity(creation(statement))).toBe('information');
  });

  it.each([
    ['all that a feature query gave', 'vkGetPhysicalDeviceFeatures(gpu, &features);'],
    ['a copy of what is supported', 'features.dualSrcBlend = supported()->dualSrcBlend;'],
  ])('takes a feature as enabled by %s', (_, statement) => {
    expect(severity(creation(statement))).toBeUndefined();
  });

  it('needs no chain to decide a feature of `pEnabledFeatures`, since the two exclude each other', () => {
    expect(severity(creation('info.pNext = moreFeatures();'))).toBe('warning');
  });

  it('needs every creation to be read before it warns', () => {
    expect(severity(creation(), creation())).toBe('warning');
    expect(severity(creation(), creation('chooseFeatures(&features);'))).toBe('information');
  });

  it('counts a struct that a library gets, and not one that was forgotten', () => {
    const unsubmitted =
      'void Sample::pick() { VkPhysicalDeviceFeatures wanted = {}; wanted.dualSrcBlend = VK_TRUE; selector.require(wanted); }';
    expect(severity(unsubmitted)).toBeUndefined();
    expect(severity(creation('features.dualSrcBlend = VK_TRUE; info.pEnabledFeatures = NULL;'))).toBe('warning');
  });

  it('counts a feature that is set from a run-time value', () => {
    const chosen = creation('const VkBool32 has = caps.dual; features.dualSrcBlend = has;');
    expect(verdicts(inFrame(DUAL), workspace(chosen))).toEqual([]);
  });

  it('counts what a query gave to a member, unless a struct is filled by hand', () => {
    const query = 'void Gpu::look() { vkGetPhysicalDeviceFeatures(handle, &features); }';
    const given = `void open(VkPhysicalDevice gpu, const VkPhysicalDeviceFeatures* wanted, VkDevice* device) {
      VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO};
      info.pEnabledFeatures = wanted;
      vkCreateDevice(gpu, &info, NULL, device);
    }`;
    const byHand =
      'void choose(VkPhysicalDeviceFeatures* wanted) { wanted->samplerAnisotropy = wanted->independentBlend = VK_TRUE; }';
    expect(verdicts(inFrame(DUAL), workspace(query, given))).toEqual([]);
    expect(verdicts(inFrame(DUAL), workspace(given))).toEqual(['information 00609']);
    expect(verdicts(inFrame(DUAL), workspace(query, given, byHand))).toEqual(['information 00609']);
  });

  it('reads the Features2 chain and Vulkan-Hpp', () => {
    const chained = `VkPhysicalDeviceFeatures2 all = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
      all.features.dualSrcBlend = VK_TRUE; info.pNext = &all; info.pEnabledFeatures = NULL;`;
    const hpp = (setter: string): string => `vk::Device open(vk::PhysicalDevice gpu) {
      auto features = vk::PhysicalDeviceFeatures().${setter}(true);
      return gpu.createDevice(vk::DeviceCreateInfo().setPEnabledFeatures(&features));
    }`;
    expect(severity(creation(chained))).toBeUndefined();
    expect(severity(hpp('setDualSrcBlend'))).toBeUndefined();
    expect(severity(hpp('setLogicOp'))).toBe('warning');
  });

  it('gets a fix that enables the feature where the device is created', () => {
    const { fixes, related } = only('00609', inFrame(DUAL), workspace(creation()));
    const mended = applied(creation(), fixes[0]);
    expect(mended).toContain('    features.dualSrcBlend = VK_TRUE;\n');
    expect(severity(mended)).toBeUndefined();
    expect(related).toContainEqual(expect.objectContaining({ message: 'The device is created here.' }));
  });
});

describe('other kinds of need', () => {
  it('applies the portability rules only where the subset is named', () => {
    const source = inFrame(
      'attachment.srcColorBlendFactor = VK_BLEND_FACTOR_CONSTANT_ALPHA;',
      dynamic('BLEND_CONSTANTS'),
    );
    expect(verdicts(source, { profiles: [ROADMAP], ...workspace(creation()) })).toEqual([]);
    expect(verdicts(source, { profiles: ['MoltenVK', ROADMAP] })).toEqual(['information 04454']);
    expect(verdicts(source, { profiles: ['MoltenVK'], ...workspace(creation()) })).toEqual(['warning 04454']);
  });

  it('takes either of two features for a command', () => {
    const source = inFrame('vkCmdSetLogicOpEXT(commands, VK_LOGIC_OP_XOR);');
    expect(verdicts(source, { device: { extendedDynamicState2LogicOp: false, shaderObject: true } })).toEqual([]);
    expect(verdicts(source, { device: { extendedDynamicState2LogicOp: false } })).toEqual(['information 09422']);
  });

  it('asks a profile about an optional format', () => {
    const source = inFrame('formats[0] = VK_FORMAT_R32G32B32A32_SFLOAT;');
    expect(verdicts(source)).toEqual(['information float32-blend-optional']);
    expect(verdicts(source, { profiles: [ROADMAP] })).toEqual(['warning 06062']);
    expect(verdicts(source, { profiles: [DESKTOP] })).toEqual([]);
  });

  it('warns of an advanced operation on a profile without the extension', () => {
    const source = inFrame(bothOperations('attachment', 'MULTIPLY_EXT'));
    expect(verdicts(source)).toEqual([]);
    expect(only('colorBlendOp-parameter', source, { profiles: [DESKTOP] }).message).toContain(
      'VK_EXT_blend_operation_advanced',
    );
  });
});

describe('the requirements of a state', () => {
  function requirements(source: string, options?: Options): string[] {
    const { model, device } = checkWithHost(source, options);
    const entry = listStates(model).find(({ usedAt }) => usedAt)!;
    return requirementsOf(entry, device).map(({ name, status }) => `${name}: ${status}`);
  }

  it('are none for plain blending', () => {
    expect(requirements(inFrame())).toEqual([]);
  });

  it('list each need with what is known of it', () => {
    const source = inFrame(DUAL, 'formats[0] = VK_FORMAT_R32_SFLOAT;', withPair('pair[1].blendEnable = VK_FALSE;'));
    expect(requirements(source, { device: { dualSrcBlend: false, independentBlend: true } })).toEqual([
      'dualSrcBlend: unmet',
      'independentBlend: met',
      'blending on VK_FORMAT_R32_SFLOAT: unknown',
    ]);
  });

  it('leave out what dynamic state replaces', () => {
    expect(requirements(inFrame(DUAL, dynamic('COLOR_BLEND_EQUATION_EXT')))).toEqual([
      'extendedDynamicState3ColorBlendEquation: unknown',
    ]);
  });

  it('cover advanced blending', () => {
    expect(requirements(inFrame(bothOperations('attachment', 'XOR_EXT')))).toEqual([
      'VK_EXT_blend_operation_advanced: unknown',
      'advancedBlendAllOperations: unknown',
    ]);
  });
});
