# SYNTAX TEST "source.cpp" "blend enumerators"

a.srcColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA;
#                       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ variable.other.enummember.blend-factor.vulkan
# ^^^^^^^^^^^^^^^^^^^ - variable.other.enummember.blend-factor.vulkan

a.colorBlendOp = VK_BLEND_OP_HSL_HUE_EXT;
#                ^^^^^^^^^^^^^^^^^^^^^^^ variable.other.enummember.blend-op.vulkan

b.logicOp = VK_LOGIC_OP_AND_REVERSE;
#           ^^^^^^^^^^^^^^^^^^^^^^^ variable.other.enummember.logic-op.vulkan

c.blendOverlap = VK_BLEND_OVERLAP_DISJOINT_EXT;
#                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ variable.other.enummember.blend-overlap.vulkan

a.colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_A_BIT;
#                  ^^^^^^^^^^^^^^^^^^^^^^^^ variable.other.enummember.color-component.vulkan
#                                           ^ - variable.other.enummember.color-component.vulkan
#                                             ^^^^^^^^^^^^^^^^^^^^^^^^ variable.other.enummember.color-component.vulkan

a.setSrcColorBlendFactor(vk::BlendFactor::eSrcAlpha).setColorBlendOp(vk::BlendOp::eScreenEXT);
#                                         ^^^^^^^^^ variable.other.enummember.blend-factor.vulkan
#                                                                                 ^^^^^^^^^^ variable.other.enummember.blend-op.vulkan

auto misspelt = VK_BLEND_FACTOR_SRC_ALHPA;
#               ^^^^^^^^^^^^^^^^^^^^^^^^^ - variable.other.enummember.blend-factor.vulkan

auto longer = MY_VK_BLEND_FACTOR_ONE;
#                ^^^^^^^^^^^^^^^^^^^ - variable.other.enummember.blend-factor.vulkan

auto otherEnum = vk::StencilOp::eZero;
#                               ^^^^^ - variable.other.enummember.blend-factor.vulkan

puts("VK_BLEND_OP_ADD"); // VK_BLEND_OP_MAX
#     ^^^^^^^^^^^^^^^ - variable.other.enummember.blend-op.vulkan
#                           ^^^^^^^^^^^^^^^ - variable.other.enummember.blend-op.vulkan
