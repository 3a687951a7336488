export interface DeviceKeyInfo {
  /** A feature counts once the program enables it. The other kinds are facts about the device. */
  kind: 'feature' | 'property' | 'extension' | 'limit';
  type: 'boolean' | 'number';
  description: string;
  /** The struct that holds it. */
  struct?: string;
  /** For a limit: what the specification promises wherever the limit applies. */
  minimum?: number;
}

function feature(struct: string, description: string): DeviceKeyInfo {
  return { kind: 'feature', type: 'boolean', struct: `VkPhysicalDevice${struct}`, description };
}

function dynamicState3(what: string): DeviceKeyInfo {
  return feature('ExtendedDynamicState3FeaturesEXT', `${what} can be set in a command buffer.`);
}

function advancedProperty(description: string): DeviceKeyInfo {
  const struct = 'VkPhysicalDeviceBlendOperationAdvancedPropertiesEXT';
  return { kind: 'property', type: 'boolean', struct, description };
}

function extension(description: string): DeviceKeyInfo {
  return { kind: 'extension', type: 'boolean', description };
}

const FLAGS = {
  independentBlend: feature('Features', 'Attachments can have different blend states.'),
  dualSrcBlend: feature('Features', 'Factors can read a second shader output.'),
  logicOp: feature('Features', 'Logic operations can be turned on.'),
  alphaToOne: feature('Features', "A fragment's alpha can be replaced by 1 after it has given the coverage."),
  colorWriteEnable: feature('ColorWriteEnableFeaturesEXT', 'Writes to an attachment can be turned off.'),
  rasterizationOrderColorAttachmentAccess: feature(
    'RasterizationOrderAttachmentAccessFeaturesEXT',
    'Shaders can read colour attachments in rasterisation order.',
  ),
  dynamicRenderingLocalRead: feature(
    'DynamicRenderingLocalReadFeatures',
    'Shaders can read attachments under dynamic rendering.',
  ),
  advancedBlendCoherentOperations: feature(
    'BlendOperationAdvancedFeaturesEXT',
    'Advanced operations need no barrier between overlapping draws.',
  ),
  constantAlphaColorBlendFactors: feature(
    'PortabilitySubsetFeaturesKHR',
    'Colour factors can use the constant alpha. Setting this key turns on the portability subset rules.',
  ),
  shaderObject: feature('ShaderObjectFeaturesEXT', 'Shader objects, which bring the dynamic blend commands.'),
  extendedDynamicState2LogicOp: feature(
    'ExtendedDynamicState2FeaturesEXT',
    'The logic operation can be set in a command buffer.',
  ),
  extendedDynamicState3LogicOpEnable: dynamicState3('Whether logic operations apply'),
  extendedDynamicState3ColorBlendEnable: dynamicState3('Whether blending applies'),
  extendedDynamicState3ColorBlendEquation: dynamicState3('The blend equation'),
  extendedDynamicState3ColorWriteMask: dynamicState3('The write mask'),
  extendedDynamicState3ColorBlendAdvanced: dynamicState3('The advanced blend state'),
  advancedBlendIndependentBlend: advancedProperty('Attachments can have different advanced operations.'),
  advancedBlendAllOperations: advancedProperty('All 46 advanced operations work, not only the 15 basic ones.'),
  advancedBlendNonPremultipliedSrcColor: advancedProperty('Advanced operations take a straight-alpha source.'),
  advancedBlendNonPremultipliedDstColor: advancedProperty('Advanced operations take a straight-alpha destination.'),
  advancedBlendCorrelatedOverlap: advancedProperty('The disjoint and conjoint overlap modes work.'),
  VK_EXT_blend_operation_advanced: extension('The device has advanced blend operations.'),
  VK_KHR_portability_subset: extension('The device is a portability layer, such as MoltenVK.'),
};

function limit(struct: string, minimum: number, description: string): DeviceKeyInfo {
  return { kind: 'limit', type: 'number', struct: `VkPhysicalDevice${struct}`, minimum, description };
}

const LIMITS = {
  maxColorAttachments: limit('Limits', 4, 'The most colour attachments in one pass.'),
  maxFragmentDualSrcAttachments: limit('Limits', 1, 'The most colour attachments with dual-source blending.'),
  advancedBlendMaxColorAttachments: limit(
    'BlendOperationAdvancedPropertiesEXT',
    1,
    'The most colour attachments with advanced blending.',
  ),
};

export type DeviceFlag = keyof typeof FLAGS;
export type DeviceLimit = keyof typeof LIMITS;
export type DeviceKey = DeviceFlag | DeviceLimit;

/** What `device` in `.vkblend.json` may hold, by Vulkan's own names. */
export const DEVICE_KEYS: Readonly<Record<DeviceKey, DeviceKeyInfo>> = { ...FLAGS, ...LIMITS };

export type DeviceFacts = Partial<Record<DeviceKey, boolean | number>>;

export function isDeviceKey(name: string): name is DeviceKey {
  return Object.hasOwn(DEVICE_KEYS, name);
}
