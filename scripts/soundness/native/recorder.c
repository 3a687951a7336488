/* Calls each program with each input, and prints the attachments of each pipeline that it creates. */
#include <stdio.h>
#include <vulkan/vulkan.h>

#include "outside.h"

typedef void (*Entry)(unsigned, unsigned);
extern const Entry ENTRIES[];

static unsigned program, first, second;
static unsigned* kept;
static void (*listener)(void*);
static void* listenerArgument;

unsigned hidden(unsigned value) { return (value * 5 + 3) % 7; }
void hidden_store(unsigned* target, unsigned value) { *target = value; }
void hidden_store_held(const struct Holder* holder, unsigned value) { *holder->target = value; }
void hidden_store_indirect(unsigned* const* target, unsigned value) { **target = value; }
void hidden_store_address(unsigned long long address, unsigned value) { *(unsigned*)(uintptr_t)address = value; }
unsigned* hidden_same(unsigned* target) { return target; }
void hidden_keep(unsigned* target) { kept = target; }
void hidden_poke(unsigned value) { *kept = value; }
unsigned* hidden_kept(void) { return kept; }
void hidden_call(void (*callback)(void*), void* argument) { callback(argument); }
void hidden_listen(void (*callback)(void*), void* argument) { listener = callback, listenerArgument = argument; }
void hidden_fire(void) { listener(listenerArgument); }

VkResult vkCreateGraphicsPipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                   const VkGraphicsPipelineCreateInfo* info, const void* allocator, VkPipeline* out) {
    const VkPipelineColorBlendStateCreateInfo* blend = info->pColorBlendState;
    for (uint32_t index = 0; index < blend->attachmentCount; index++) {
        const VkPipelineColorBlendAttachmentState* a = &blend->pAttachments[index];
        printf("%u %u %u %u %u %u %u %u %u %u %u %u %u\n", program, first, second, info->subpass, index, a->blendEnable,
               a->srcColorBlendFactor, a->dstColorBlendFactor, a->colorBlendOp, a->srcAlphaBlendFactor,
               a->dstAlphaBlendFactor, a->alphaBlendOp, a->colorWriteMask);
    }
    return VK_SUCCESS;
}

int main(void) {
    for (program = 0; ENTRIES[program]; program++) {
        for (first = 0; first < 8; first++) {
            for (second = 0; second < 3; second++) ENTRIES[program](first, second);
        }
        fflush(stdout);
    }
    return 0;
}
