import { describe, expect, it } from 'vitest';
import { entriesOf, modelOf, program, summarize, used } from './support';

const ONE = ['src=ONE'];
const E_ONE = 'vk::BlendFactor::eOne';
const S = `vk::State s(false, ${E_ONE});`;
const CREATE = `vk::GraphicsPipelineCreateInfo info; info.setPColorBlendState(&b); dev.createGraphicsPipeline(cache, info);`;

describe('an attachment', () => {
  it.each([
    ['a constructor', '', S],
    ['designators', '', `vk::State s{.srcColorBlendFactor = ${E_ONE}};`],
    ['positions', '', `vk::State s = {vk::False, ${E_ONE}};`],
    ['setters', '', `auto s = vk::State().setBlendEnable(false).setSrcColorBlendFactor(${E_ONE});`],
    ['defaults', '', `vk::State s; s.srcColorBlendFactor = ${E_ONE};`],
    ['the C struct', '', 'State c{0, F_ONE}; vk::State s(c);'],
    [
      'a namespace alias',
      'namespace v = vk;',
      'v::PipelineColorBlendAttachmentState s(v::False, v::BlendFactor::eOne);',
    ],
    ['using namespace', 'using namespace vk;', 'PipelineColorBlendAttachmentState s(False, BlendFactor::eOne);'],
    ['a type alias', 'using BF = vk::BlendFactor;', 'vk::State s(false, BF::eOne);'],
    ['a local typedef', '', 'typedef vk::BlendFactor bf; vk::State s(false, bf::eOne);'],
    ['using a name', 'using vk::BlendFactor;', 'vk::State s(false, BlendFactor::eOne);'],
    ['using enum', '', 'using enum vk::BlendFactor; vk::State s(false, eOne);'],
  ])('is read from %s', (_, before, body) => {
    expect(used(program(`${body} vk::Blend b({}, false, {}, s); ${CREATE}`, before))).toEqual(ONE);
  });

  it.each([
    ['vk::ColorComponentFlagBits::eR | vk::ColorComponentFlagBits::eA', 9],
    ['vk::ColorComponentFlags(vk::ColorComponentFlagBits::eG)', 2],
    ['vk::ColorComponentFlags{7}', 7],
    ['vk::FlagTraits<vk::ColorComponentFlagBits>::allFlags', 15],
    ['~vk::ColorComponentFlags()', 15],
    ['~vk::ColorComponentFlags{}', 15],
    ['~vk::ColorComponentFlagBits::eA', 7],
  ])('has the mask %s', (mask, value) => {
    expect(entriesOf(program(`vk::State s; s.setColorWriteMask(${mask});`)).map(summarize)).toEqual([`mask=${value}`]);
  });
});

describe('a blend state', () => {
  it.each([
    ['a count and a pointer', 'vk::Blend b({}, false, vk::LogicOp::eCopy, 1, &s, {{0, 0, 0, 0}});'],
    [
      'a proxy of a vector',
      'std::vector v{s}; vk::Blend b(vk::PipelineColorBlendStateCreateFlags(), false, {}, v, {0, 0, 0, 0});',
    ],
    ['a proxy of a C array', 'vk::State v[] = {s}; vk::Blend b{{}, false, {}, v};'],
    ['setters', 'vk::Blend b; b.setAttachmentCount(1).setPAttachments(&s);'],
    ['a proxy setter', 'std::array v{s}; auto b = vk::Blend{}.setAttachments(v);'],
    ['designators', 'vk::Blend b{.attachmentCount = 1, .pAttachments = &s};'],
  ])('takes its attachments from %s', (_, body) => {
    expect(used(program(`${S} ${body} ${CREATE}`))).toEqual(ONE);
  });

  it('has its sType by default, and its constants from a setter', () => {
    const [entry] = entriesOf(
      program(`${S} vk::Blend b; b.setAttachments(s).setBlendConstants({1, .5f, 0, 1}); ${CREATE}`),
    );
    expect(entry?.blend?.members.sType).toEqual({ status: 'defaulted', value: 26 });
    expect(entry?.blendConstants.map(({ value }) => value)).toEqual([1, 0.5, 0, 1]);
  });
});

describe('a create call', () => {
  const INFO = `${S} vk::Blend b({}, false, {}, s); vk::GraphicsPipelineCreateInfo info; info.pColorBlendState = &b;`;

  it.each([
    'dev.createGraphicsPipeline(cache, info).value;',
    'auto p = dev->createGraphicsPipelineUnique(*cache, info);',
    'dev.createGraphicsPipelines(cache, {info});',
    'std::vector infos{info}; dev.createGraphicsPipelines(cache, infos);',
    'dev.createGraphicsPipelines(cache, 1, &info, nullptr, &p);',
    'vk::raii::Pipeline p(dev, nullptr, info);',
    'p = vk::raii::Pipeline(dev, nullptr, info);',
    'p = vk::raii::Pipeline{dev, nullptr, info};',
    'p = std::make_unique<vk::raii::Pipeline>(dev, nullptr, info);',
    'dev.createGraphicsPipeline(cache, {.pColorBlendState = &b});',
    'vkCreateGraphicsPipelines(device, 0, 1, reinterpret_cast<const VkGraphicsPipelineCreateInfo*>(&info), 0, out);',
    'table.CreateGraphicsPipelines(device, 0, 1, &info, 0, out);',
    'VK_CHECK(myvkCreateGraphicsPipelines(device, 0, 1, &info, 0, out));',
  ])('is `%s`', (call) => {
    const { pipelines } = modelOf(program(`${INFO} ${call}`)).model;
    expect(pipelines.map(({ direct, blend }) => [direct, blend.items[0]?.attachments.items.length])).toEqual([
      [true, 1],
    ]);
  });

  it('may be a wrapper, which may still fill in the rest', () => {
    expect(modelOf(program(`${INFO} cache.request(info);`)).model.pipelines.map(({ direct }) => direct)).toEqual([
      false,
    ]);
  });

  it.each([
    ['', 'VK_FORMAT_R8_UNORM'],
    ['chain.unlink<vk::PipelineRenderingCreateInfo>();', undefined],
  ])('reads a StructureChain after `%s`', (statement, name) => {
    const body = `${INFO} vk::Format format = vk::Format::eR8Unorm;
      vk::StructureChain<vk::GraphicsPipelineCreateInfo, vk::PipelineRenderingCreateInfo> chain = {info, {0, format}};
      ${statement}
      dev.createGraphicsPipeline(cache, chain.get<vk::GraphicsPipelineCreateInfo>());`;
    expect(entriesOf(program(body)).map(({ format }) => format.name)).toEqual([name]);
  });

  it('knows the render pass that another method made', () => {
    const text = `struct App { vk::UniqueRenderPass pass;
      void makePass() {
        vk::AttachmentDescription image({}, vk::Format::eR8Unorm);
        vk::AttachmentReference color(0);
        vk::SubpassDescription subpass({}, vk::PipelineBindPoint::eGraphics, {}, color);
        pass = dev.createRenderPassUnique(vk::RenderPassCreateInfo({}, image, subpass));
      }
      void makePipeline() { ${INFO} info.renderPass = *pass; dev.createGraphicsPipeline(cache, info); }
      void init() { makePass(); makePipeline(); } };`;
    expect(entriesOf(text).map(({ format }) => format.name)).toEqual(['VK_FORMAT_R8_UNORM']);
  });
});

describe('a command', () => {
  it.each([
    `vk::ColorBlendEquationEXT e(${E_ONE}); cmd.setColorBlendEquationEXT(2, e);`,
    `vk::ColorBlendEquationEXT e(${E_ONE}); cmd.setColorBlendEquationEXT(2, 1, &e);`,
    `cmd.setColorBlendEquationEXT(2, {{${E_ONE}}});`,
    `cmd.setColorBlendEquationEXT(2, vk::ColorBlendEquationEXT{${E_ONE}});`,
    'VkColorBlendEquationEXT e{F_ONE}; vkCmdSetColorBlendEquationEXT(cmd, 2, 1, &e);',
  ])('sets an equation: %s', (body) => {
    const entries = entriesOf(program(body, '', 'vk::CommandBuffer cmd'));
    expect(entries.map(({ index, members }) => [index, members.srcColorBlendFactor.value])).toEqual([[2, 1]]);
  });

  it('is not the wrapper that a dispatch table has for it', () => {
    const text =
      'struct T { void cmdSetLogicOpEXT(VkCommandBuffer c, VkLogicOp op) { fp_vkCmdSetLogicOpEXT(c, op); } };';
    expect(modelOf(text).model.commands).toEqual([]);
  });
});
