// The features, properties and limits that a run's device is to have. They come as environment variables.
#pragma once
#define VK_ENABLE_BETA_EXTENSIONS
#include <vulkan/vulkan.h>

#include <cstddef>
#include <cstdlib>
#include <string>

struct Fact {
    const char* name;
    bool isFeature;
    VkStructureType sType;
    size_t structSize;
    size_t offset;
};

#define FACT(name, isFeature, sType, Struct, member) {name, isFeature, sType, sizeof(Struct), offsetof(Struct, member)},
inline const Fact FACTS[] = {
#include "facts.inc"
};

inline const char* wanted(const char* name) { return getenv((std::string("PROOF_") + name).c_str()); }

inline bool isPortabilitySubset() { return wanted("constantAlphaColorBlendFactors"); }

// Writes the wanted values into the structs of a chain.
inline void applyFacts(void* chain) {
    for (auto* link = static_cast<VkBaseOutStructure*>(chain); link; link = link->pNext) {
        for (const Fact& fact : FACTS) {
            const char* value = wanted(fact.name);
            if (value && fact.sType == link->sType) {
                *reinterpret_cast<uint32_t*>(reinterpret_cast<char*>(link) + fact.offset) = atoi(value);
            }
        }
    }
}
