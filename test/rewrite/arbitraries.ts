import fc from 'fast-check';
import { BLEND_ENUMS } from '../../server/src/vulkan';

const oneOf = (values: Record<string, number>): fc.Arbitrary<number> => fc.constantFrom(...Object.values(values));
const factor = oneOf(BLEND_ENUMS.VkBlendFactor);
const operation = oneOf(BLEND_ENUMS.VkBlendOp);
const channel = fc.oneof(
  fc.constantFrom(0, 1, 0.5),
  fc.float({ min: -4, max: 4, noNaN: true }).map((value) => value + 0),
);

function members<Switch>(onOrOff: fc.Arbitrary<Switch>) {
  return {
    target: {
      blendEnable: onOrOff,
      srcColorBlendFactor: factor,
      dstColorBlendFactor: factor,
      colorBlendOp: operation,
      srcAlphaBlendFactor: factor,
      dstAlphaBlendFactor: factor,
      alphaBlendOp: operation,
      colorWriteMask: fc.integer({ min: 0, max: 15 }),
    },
    advanced: {
      srcPremultiplied: onOrOff,
      dstPremultiplied: onOrOff,
      blendOverlap: oneOf(BLEND_ENUMS.VkBlendOverlapEXT),
    },
    blend: {
      logicOpEnable: onOrOff,
      logicOp: oneOf(BLEND_ENUMS.VkLogicOp),
      blendConstants: fc.array(channel, { minLength: 4, maxLength: 4 }),
    },
  };
}

const inSource = members(fc.constantFrom(0, 1));
const inDraft = members(fc.boolean());

/** What a program writes at first: any values, for any of the members. */
export const anyStart = fc.record({
  target: fc.record(inSource.target, { requiredKeys: [] }),
  advanced: fc.record(inSource.advanced, { requiredKeys: [] }),
  blend: fc.record(inSource.blend, { requiredKeys: [] }),
});

/** A value for every setting that the three structs hold. */
export const anyDraft = fc.record({ ...inDraft.target, ...inDraft.advanced, ...inDraft.blend });
