// A small engine's own blend types. gfx_vulkan.cpp translates them, and scene.cpp uses them.
#pragma once
#include <cstdint>

namespace gfx {

enum class Blend { Zero, One, SrcAlpha, InvSrcAlpha, DestColor, InvDestColor };

struct BlendDesc {
    bool enabled = false;
    Blend src = Blend::One;
    Blend dest = Blend::Zero;
    Blend srcAlpha = Blend::One;
    Blend destAlpha = Blend::Zero;
};

void addMaterial(const char* name, const BlendDesc& blend);

// The same as bits, for immediate drawing. Nothing in the source ties this number to the back end, so .vkblend.json does.
constexpr uint64_t STATE_BLEND = 1;
constexpr uint64_t stateFactors(Blend src, Blend dest) { return uint64_t(src) << 4 | uint64_t(dest) << 8; }
void setState(uint64_t state);

}
