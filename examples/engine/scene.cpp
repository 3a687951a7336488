#include "gfx.h"

using gfx::Blend;

void addGlass() {
    gfx::BlendDesc glass;
    glass.enabled = true;
    glass.src = Blend::SrcAlpha;
    glass.dest = Blend::InvSrcAlpha;
    glass.destAlpha = Blend::InvSrcAlpha;
    gfx::addMaterial("glass", glass);
}

void drawSparks() {
    gfx::setState(gfx::STATE_BLEND | gfx::stateFactors(Blend::One, Blend::One));
}
