# SYNTAX TEST "source.cpp" "suppression comments"

use(a); // vkblend-ignore: write-mask-unset, factors-ignored because of the stencil pass
#          ^^^^^^^^^^^^^^ keyword.control.directive.vulkan-blend
#                          ^^^^^^^^^^^^^^^^ entity.name.tag.rule.vulkan-blend
#                                          ^ - entity.name.tag.rule.vulkan-blend
#                                            ^^^^^^^^^^^^^^^ entity.name.tag.rule.vulkan-blend
#                                                            ^^^^^^^ - entity.name.tag.rule.vulkan-blend

/* vkblend-ignore-file: VUID-VkPipelineColorBlendStateCreateInfo-pAttachments-00605 */ int after;
#  ^^^^^^^^^^^^^^^^^^^ keyword.control.directive.vulkan-blend
#                       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ entity.name.tag.rule.vulkan-blend
#                                                                                      ^^^^^^^^^ - comment.block.cpp

puts("vkblend-ignore: factors-ignored");
#     ^^^^^^^^^^^^^^ - keyword.control.directive.vulkan-blend

// no-vkblend-ignore: factors-ignored
#     ^^^^^^^^^^^^^^ - keyword.control.directive.vulkan-blend
