import { describe, expect, it } from 'vitest';
import { Factor, LogicOp, Op } from '../../server/src/blend';
import type { Draft } from '../../server/src/features/workbench/input';
import { applied } from './apply';

const T = 'VkPipelineColorBlendAttachmentState';
const HPP = 'vk::PipelineColorBlendAttachmentState';

/** `«old¦new»` marks a change, and `«new»` an insertion. */
function check(marked: string, draft: Draft, path = '/project/a.cpp'): void {
  const side = (index: number): string =>
    marked.replace(/«(?:([^«»¦]*)¦)?([^«»]*)»/g, (_, ...sides: (string | undefined)[]) => sides[index] ?? '');
  expect(applied(side(0), draft, { path })).toBe(side(1));
}

const SRC_ONE = { srcColorBlendFactor: Factor.ONE };

describe('a designated list', () => {
  it('takes new members in declaration order, and leaves comments with their members', () => {
    check(
      `${T} s = {«
  .blendEnable = VK_TRUE,»
  // The usual.
  .srcColorBlendFactor = VK_BLEND_FACTOR_ONE, // premultiplied«
  .colorBlendOp = VK_BLEND_OP_MAX,»
  .alphaBlendOp = VK_BLEND_OP_ADD«,» // last«
  .colorWriteMask = VK_COLOR_COMPONENT_R_BIT»
};`,
      { colorWriteMask: 1, blendEnable: true, colorBlendOp: Op.MAX },
    );
  });

  it('keeps its equals signs in a column', () => {
    check(
      `${T} s = {
    .blendEnable         = VK_TRUE,
    .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,«
    .alphaBlendOp        = VK_BLEND_OP_MIN,»
};`,
      { alphaBlendOp: Op.MIN },
    );
  });

  it('lines up under a first member that follows the brace', () => {
    check(
      `${T} s = {.blendEnable = VK_TRUE,«
         .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,»
         .colorWriteMask = 0xf};`,
      SRC_ONE,
    );
  });

  it('adds nothing inside an #if', () => {
    check(
      `${T} s = {
#if 1
  .blendEnable = VK_TRUE,
#endif
  «.srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
  ».colorWriteMask = 0xf,
};`,
      SRC_ONE,
    );
  });

  it('keeps the braces of `.member{value}`', () => {
    check(`${T} s{.blendEnable{«VK_FALSE¦VK_TRUE»}, .colorWriteMask{0xf}};`, { blendEnable: true });
  });
});

describe('a positional list', () => {
  it('grows as far as the last member that changes', () => {
    check(`${T} s = {VK_TRUE«, VK_BLEND_FACTOR_ZERO, VK_BLEND_FACTOR_ONE»};`, { dstColorBlendFactor: Factor.ONE });
  });

  it('replaces an empty argument of a constructor', () => {
    check(`auto s = ${HPP}(true, «{}¦vk::BlendFactor::eOne», {});`, SRC_ONE);
  });

  it('knows the constructor that takes a whole array', () => {
    check(
      `void f() {
  ${HPP} s(true);
  vk::PipelineColorBlendStateCreateInfo blend({}, «false¦true», vk::LogicOp::«eCopy¦eXor», s«, {1.0f, 0.5f, 0.0f, 0.0f}»);
}`,
      { logicOpEnable: true, logicOp: LogicOp.XOR, blendConstants: [1, 0.5, 0, 0] },
    );
  });
});

describe('an empty initialiser', () => {
  it('becomes a designated list in C', () => {
    check(
      `void f(void) {
  ${T} s = {«0¦
    .blendEnable = VK_TRUE,
    .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
  »};
}`,
      { blendEnable: true, ...SRC_ONE },
      '/project/a.c',
    );
  });

  it('is followed by assignments in C++ that shows no designators', () => {
    check(`void f() {\n\t${T} s{}; // opaque«\n\ts.blendEnable = VK_TRUE;»\n}`, { blendEnable: true });
  });

  it.each([`const ${T} s{«VK_TRUE»};`, `void f() { const ${T} s = {«VK_TRUE»}; }`])('is filled in %s', (code) => {
    check(code, { blendEnable: true });
  });

  it('is left alone when it belongs to an array', () => {
    check(
      `void f(void) {
  ${T} all[1] = {0};«
  all[0].blendEnable = VK_TRUE;»
  VkPipelineColorBlendStateCreateInfo blend = {.attachmentCount = 1, .pAttachments = all};
}`,
      { blendEnable: true },
      '/project/a.c',
    );
  });
});

describe('assignments', () => {
  it('name the struct as their neighbours do', () => {
    check(
      `void fill(${T} *out) {
  memset(out, 0, sizeof *out);
  «out->blendEnable = VK_TRUE;
  »out->dstColorBlendFactor = VK_BLEND_FACTOR_ONE;«
  out->colorBlendOp = VK_BLEND_OP_MAX;»
  out->colorWriteMask = 0xf;
}`,
      { blendEnable: true, colorBlendOp: Op.MAX },
      '/project/a.c',
    );
  });

  it('stay inside a loop that had no braces', () => {
    check(
      `void f() {
  ${T} all[2] = {};
  for (auto &s : all)« {»
    s.blendEnable = VK_TRUE;«
    s.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;
  }»
}`,
      SRC_ONE,
    );
  });

  it('lose their compound operator', () => {
    check(
      `void f() {
  ${T} s{};
  s.colorWriteMask = VK_COLOR_COMPONENT_R_BIT;
  s.colorWriteMask «|= VK_COLOR_COMPONENT_G_BIT¦= VK_COLOR_COMPONENT_A_BIT»;
}`,
      { colorWriteMask: 8 },
    );
  });

  const chain = (line: string): string => `void f() {\n  ${T} s{};\n  ${line}\n}`;

  it('are taken out of a chain', () => {
    check(
      chain(
        '«s.srcColorBlendFactor = ¦»s.srcAlphaBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;«\n  s.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;»',
      ),
      SRC_ONE,
    );
    check(
      chain(
        '«s.srcAlphaBlendFactor = ¦»s.srcColorBlendFactor = VK_BLEND_FACTOR_«DST_ALPHA¦ONE»;«\n  s.srcAlphaBlendFactor = VK_BLEND_FACTOR_DST_ALPHA;»',
      ),
      SRC_ONE,
    );
  });

  it('keep the value of a member that copied the changed one', () => {
    check(
      chain(
        's.srcColorBlendFactor = VK_BLEND_FACTOR_«DST_ALPHA¦ONE»;\n  s.srcAlphaBlendFactor = «s.srcColorBlendFactor¦VK_BLEND_FACTOR_DST_ALPHA»;',
      ),
      SRC_ONE,
    );
  });

  it('leave a local constant to its other users', () => {
    check(
      chain(
        'const VkBlendFactor both = VK_BLEND_FACTOR_DST_ALPHA;\n  s.srcColorBlendFactor = «both¦VK_BLEND_FACTOR_ONE»;\n  s.srcAlphaBlendFactor = both;',
      ),
      SRC_ONE,
    );
  });
});

describe('setters', () => {
  it('join a chain on one line', () => {
    check(
      `auto s = ${HPP}().«setBlendEnable(VK_TRUE).»setColorBlendOp(vk::BlendOp::eMax)«.setAlphaBlendOp(vk::BlendOp::eMax)»;`,
      {
        blendEnable: true,
        alphaBlendOp: Op.MAX,
      },
    );
  });

  it('get a statement each where the file has that', () => {
    check(
      `void f() {
  ${HPP} s;
  s.setBlendEnable(true);«
  s.setSrcColorBlendFactor(vk::BlendFactor::eOne);»
  s.setColorBlendOp(vk::BlendOp::eAdd);
}`,
      SRC_ONE,
    );
  });
});

describe('a value', () => {
  it.each([
    ['«true¦false»', { blendEnable: false }],
    ['«1¦0»', { blendEnable: false }],
    ['VK_TRUE, «(VkBlendFactor)770¦VK_BLEND_FACTOR_ONE»', SRC_ONE],
  ])('is written as the old one was: %s', (items, draft) => {
    check(`${T} s = {${items}};`, draft);
  });

  it('stays hexadecimal', () => {
    check(`${T} s = {.colorWriteMask = «0xf¦0xe»};`, { colorWriteMask: 14 });
  });

  it('keeps the comments inside it', () => {
    check(
      `${T} s = {.colorWriteMask = «VK_COLOR_COMPONENT_R_BIT | /* no green */ VK_COLOR_COMPONENT_B_BIT¦/* no green */ VK_COLOR_COMPONENT_R_BIT»};`,
      {
        colorWriteMask: 1,
      },
    );
  });

  it('uses an alias for its enum', () => {
    check(`using F = vk::BlendFactor;\nauto s = ${HPP}(true, F::«eZero¦eOne»«, F::eDstAlpha»);`, {
      ...SRC_ONE,
      dstColorBlendFactor: Factor.DST_ALPHA,
    });
  });

  it('does not use an alias that is out of scope', () => {
    check(
      `void g() { namespace v = vk; v::PhysicalDeviceFeatures features; }
auto s = ${HPP}(true«, vk::BlendFactor::eOne»);`,
      SRC_ONE,
    );
  });

  it('changes only the constants that differ', () => {
    check(
      `void f(void) {
  ${T} s = {.blendEnable = VK_TRUE};
  VkPipelineColorBlendStateCreateInfo blend = {.attachmentCount = 1, .pAttachments = &s, .blendConstants = {1, «.5¦0.25f», 0.0, 1.f}};
}`,
      { blendConstants: [1, 0.25, 0, 1] },
      '/project/a.c',
    );
  });
});
