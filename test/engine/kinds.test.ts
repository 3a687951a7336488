/** The ways in which engines declare a descriptor, translate it, and let their users fill it. */
import { expect, it } from 'vitest';
import { listStates } from '../../server/src/pipeline';
import { analyze } from '../support/analyze';

const FACTORS = ['Zero', 'One', 'SrcAlpha', 'OneMinusSrcAlpha', 'DstColor'];
const inC = (name: string) => `VK_BLEND_FACTOR${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
const cases = (scope: string, value = inC) =>
  FACTORS.map((name) => `case ${scope}${name}: return ${value(name)};`).join('\n');

const ENUM = `enum class Factor { ${FACTORS} };`;
const TABLE = `VkBlendFactor toVulkan(Factor factor) { switch (factor) { ${cases('Factor::')} } }`;
const DESC = 'struct Desc { bool on; Factor src; Factor dst; };';
const USE =
  'void draw() { Desc desc; desc.on = true; desc.src = Factor::SrcAlpha; desc.dst = Factor::One; submit(desc); }';

const filling = (parameter: string, on: string, src: string, dst: string) => `
VkPipelineColorBlendAttachmentState translate(${parameter}) {
  VkPipelineColorBlendAttachmentState out = {};
  out.blendEnable = ${on};
  out.srcColorBlendFactor = ${src};
  out.dstColorBlendFactor = ${dst};
  out.colorWriteMask = 0xf;
  return out;
}`;
const FILL = filling('const Desc& desc', 'desc.on', 'toVulkan(desc.src)', 'toVulkan(desc.dst)');

interface Engine {
  header?: string;
  backEnd?: string;
  user?: string;
}

const OVERLOADS = Array.from({ length: 40 }, (_, index) => index);

/** In each, the user's code asks for `SRC_ALPHA` and `ONE`. */
const ENGINES: Record<string, Engine> = {
  'plain members': {},
  'getters and setters': {
    header: `${ENUM} class Desc { Factor s = Factor::One, d = Factor::Zero; public:
      void setSource(Factor f) { s = f; } void setDest(Factor f) { d = f; }
      Factor source() const { return s; } Factor dest() const { return d; }
      bool blends() const { return s != Factor::One || d != Factor::Zero; } };`,
    backEnd: TABLE + filling('const Desc& desc', 'desc.blends()', 'toVulkan(desc.source())', 'toVulkan(desc.dest())'),
    user: 'void draw() { Desc desc; desc.setSource(Factor::SrcAlpha); desc.setDest(Factor::One); submit(desc); }',
  },
  'a function that goes on to a very costly one': {
    user: `Desc stored; Desc copies[9];
      void fillAll() { for (int a = 0; a < 99; a++) for (int b = 0; b < 99; b++) for (int c = 0; c < 9; c++) { Desc each = copies[c]; keep(each); } }
      ${USE.replace('submit(desc);', 'stored = desc; fillAll();')}`,
  },
  'one of many overloads': {
    header: `${ENUM} ${DESC} ${OVERLOADS.map((n) => `enum class E${n} { A }; int toVulkan(E${n} e);`).join('\n')}`,
  },
  '`using enum` in the switch': {
    backEnd: `vk::BlendFactor toVulkan(Factor factor) { switch (factor) {
        using enum Factor;
        using enum vk::BlendFactor;
        ${cases('', (name) => `e${name}`)} } }
      vk::PipelineColorBlendAttachmentState translate(const Desc& desc) {
        return vk::PipelineColorBlendAttachmentState(desc.on, toVulkan(desc.src), toVulkan(desc.dst));
      }`,
  },
  "a template around a struct's enum": {
    header: `struct Factor { using Storage = unsigned char; enum Enum { ${FACTORS}, Default = One }; };
      template <typename Base> struct Wrapped : public Base {
        using Storage = typename Base::Storage;
        Wrapped() : value((Storage)Base::Default) {}
        Wrapped(typename Base::Enum given) : value((Storage)given) {}
        void operator=(const typename Base::Enum given) { value = (Storage)given; }
        operator typename Base::Enum() const { return static_cast<typename Base::Enum>(value); }
        Storage value;
      };
      struct Desc { bool on; Wrapped<Factor> src = Factor::One; Wrapped<Factor> dst = Factor::One; };`,
    backEnd: TABLE.replace('Factor factor', 'Factor::Enum factor') + FILL,
  },
  "a struct with Vulkan's layout, behind a cast": {
    header: `struct Desc { VkBool32 on; VkBlendFactor src, dst; VkBlendOp op; VkBlendFactor srcA, dstA; VkBlendOp opA;
      VkColorComponentFlags mask; };`,
    backEnd: `void fill(VkPipelineColorBlendStateCreateInfo& info, const std::vector<Desc>& all) {
      info.pAttachments = reinterpret_cast<const VkPipelineColorBlendAttachmentState*>(all.data());
    }`,
    user: `void draw() { Desc desc = {}; desc.on = VK_TRUE; desc.src = VK_BLEND_FACTOR_SRC_ALPHA;
      desc.dst = VK_BLEND_FACTOR_ONE; submit(desc); }`,
  },
  'an optional descriptor': {
    header: `${ENUM} struct Desc { Factor src; Factor dst; }; struct Target { std::optional<Desc> blend; };`,
    backEnd:
      TABLE +
      filling(
        'const Target& target, Desc none',
        'target.blend.has_value()',
        'toVulkan(target.blend.value_or(none).src)',
        'toVulkan(target.blend.value_or(none).dst)',
      ),
    user: USE.replace('desc.on = true;', ''),
  },
  "a command buffer's setters": {
    header: `union State { struct { uint32_t blend : 1; uint32_t src_blend : 5; uint32_t dst_blend : 5; } bits; uint32_t word; };
      #define SET(name) do { if (state.bits.name != name) { state.bits.name = name; dirty = true; } } while (0)
      class Commands { public:
        void set_blend_enable(bool blend) { SET(blend); }
        void set_blend_factors(VkBlendFactor src_blend, VkBlendFactor dst_blend) { SET(src_blend); SET(dst_blend); }
        void draw();
        State state; bool dirty;
      };`,
    backEnd: filling(
      'const Commands& commands',
      'commands.state.bits.blend',
      'static_cast<VkBlendFactor>(commands.state.bits.src_blend)',
      'static_cast<VkBlendFactor>(commands.state.bits.dst_blend)',
    ),
    user: `void draw(Commands& cmd) { cmd.set_blend_enable(true);
      cmd.set_blend_factors(VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE); cmd.draw(); }`,
  },
};

it.each(Object.entries(ENGINES))('reads %s', (_, { header = ENUM + DESC, backEnd = TABLE + FILL, user = USE }) => {
  const include = '#include "engine.h"\n';
  const files = {
    '/project/engine.h': `#include <vulkan/vulkan.hpp>\n${header}`,
    '/project/vk.cpp': include + backEnd,
  };
  const states = listStates(analyze(include + user, { files }).model).filter(({ struct }) => struct.engine);
  const factors = states.map(({ members }) => [members.srcColorBlendFactor.value, members.dstColorBlendFactor.value]);

  expect(factors).toEqual([[6, 1]]);
});
it('reads untyped state whose back end has a namesake, and copies the first attachment to the others', () => {
  const backEnd = `const VkBlendFactor FACTORS[] = {${FACTORS.map(inC)}};
    void Vulkan::unpack(VkPipelineColorBlendAttachmentState* all, uint64_t bits, int count) {
      all->blendEnable = VK_TRUE;
      all->srcColorBlendFactor = FACTORS[bits & 15];
      all->dstColorBlendFactor = FACTORS[bits >> 4 & 15];
      if (bits >> 8) { for (int i = 1; i < count; i++) all[i].blendEnable = bits >> (8 + i) & 1; }
      else { for (int i = 1; i < count; i++) copyBytes(&all[i], all); }
    }
    void Direct3D::unpack(Target* target, uint64_t bits) { target->SrcBlend = FACTORS[bits & 15]; }`;
  const untypedState = [{ function: 'setState', argument: 0, backEnd: 'unpack', parameter: 'bits' }];
  const { model } = analyze('void draw() { setState(0x12); }', {
    files: { '/project/vk.cpp': backEnd },
    settings: { untypedState },
  });
  expect(listStates(model)).toMatchObject([
    { members: { srcColorBlendFactor: { value: 6 }, dstColorBlendFactor: { value: 1 } } },
  ]);
});
