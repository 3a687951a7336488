/** A program's source files. */
import type { Language } from './forms';
import { CREATION, type Piece, type Program } from './generate';

export interface Sources {
  language: Language;
  /** The function to call with the two inputs. */
  entry: string;
  /** By file name. The header and the second source file exist only in a split program. */
  files: Record<string, string>;
  main: string;
  second?: string;
}

/** Gives a name that no other program in the batch has. */
export type Namer = (word: string, id: string) => string;

/** The last creation, which each run that gets so far passes once. It stands in `subpass`, as each site's number does. */
export const FINAL_SITE = 0;

const C_HEADERS = ['limits.h', 'math.h', 'setjmp.h', 'stdarg.h', 'stdbool.h', 'stddef.h', 'stdint.h', 'stdio.h'];
const CPP_HEADERS = `algorithm array atomic bit bitset deque functional list map memory numeric optional set span string
string_view tuple unordered_map utility variant vector`.split(/\s+/);
const INCLUDES = (language: Language): string[] => [
  ...[...C_HEADERS, 'stdlib.h', 'string.h', ...(language === 'c' ? [] : CPP_HEADERS), 'vulkan/vulkan.h'].map(
    (name) => `#include <${name}>`,
  ),
  '#include "outside.h"',
];

const ATTACHMENT = 'VkPipelineColorBlendAttachmentState';
const ABOVE = `struct $$Box { unsigned before, value; };\n@def unsigned $$global = 7u; @end`;
const START = `unsigned $$x = 1u, $$y = 2u, $$z = 3u, $$list[3] = {4u, 5u, 6u};
struct $$Box $$box = {8u, 9u};
${ATTACHMENT} $$state = {VK_TRUE, VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA, VK_BLEND_OP_ADD, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ZERO, VK_BLEND_OP_ADD, 15u};
$$global = 10u;`;

const create = (attachments: string, site: string): string =>
  `VkPipelineColorBlendStateCreateInfo $$colors = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
$$colors.attachmentCount = 2; $$colors.pAttachments = ${attachments};
VkGraphicsPipelineCreateInfo $$info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
$$info.pColorBlendState = &$$colors; $$info.renderPass = $$pass; $$info.subpass = ${site};
vkCreateGraphicsPipelines(VK_NULL_HANDLE, VK_NULL_HANDLE, 1, &$$info, NULL, &$$pipeline);`;

const HANDLES = 'extern VkRenderPass shared_pass; extern VkPipeline shared_pipeline;';
const WRAPPER = `@def void $$submit(const ${ATTACHMENT}* $$given, unsigned $$site) {\n${create('$$given', '$$site')}\n} @end`;

/** Attachment 0 is the state itself. Attachment 1 shows every other variable, in a member that it is valid for. */
function creation({ isSplit, keepsMask }: Program, site: number): string {
  const factor = (variable: string): string => `(VkBlendFactor)(${variable} % 19u)`;
  const operation = (variable: string): string => `(VkBlendOp)(${variable} % 5u)`;
  const members = [
    ...['$$x & 1u', factor('$$x'), factor('$$y'), operation('$$list[1]'), factor('$$z'), factor('$$global')],
    ...[operation('$$box.value'), '$$list[1] + $$box.value & 15u'],
  ];
  return `{ ${ATTACHMENT} $$pair[2] = {$$state, {${members.join(', ')}}};
${keepsMask ? '' : '$$pair[0].colorWriteMask &= 15u;'}
${isSplit ? `$$submit($$pair, ${site});` : create('$$pair', String(site))} }`;
}

const DEFINITION = /@def (.*?) @end/gs;

function declarationOf(definition: string): string {
  const [, head = '', next] = /^([^{=;]*)(.)/s.exec(definition) ?? [];
  if (next !== '{') return `extern ${head.trim()};`;
  // A method that is defined outside its class has its declaration there.
  return /::[^(]*\(/.test(head) ? '' : `${head.trim()};`;
}

export function render(program: Program, id: number, namer: Namer = (word, suffix) => `${word}_${suffix}`): Sources {
  const { language, isSplit } = program;
  const aboves = [ABOVE];
  let [pieces, sites] = [0, FINAL_SITE];
  const write = ({ kind, above, parts }: Piece): string => {
    const suffix = `${id}_${pieces++}`;
    const named = (text: string): string => text.replace(/(?<!\$)\$(\w+)/g, (_, word: string) => namer(word, suffix));
    if (above) aboves.push(named(above));
    const text = parts
      .map((part) =>
        typeof part !== 'string' ? write(part) : part === CREATION ? creation(program, ++sites) : named(part),
      )
      .join('');
    if (kind === 'statement') return `{ ${text} }`;
    return kind === 'condition' || /^[$\w.[\]]+$/.test(text) ? `(${text})` : `((unsigned)(${text}))`;
  };
  const body = [START, ...program.statements.map(write), creation(program, FINAL_SITE)].join('\n');
  const entry = `void $$entry(unsigned first, unsigned second) {\n${body}\n}\n`;
  const above = [HANDLES, ...aboves, ...(isSplit ? [WRAPPER] : [])].join('\n');

  const finish = (...lines: string[]): string =>
    lines
      .join('\n')
      .replace(/\$\$(pass|pipeline)\b/g, 'shared_$1')
      .replace(/\$\$(\w+)/g, (_, word: string) => namer(word, String(id)));
  const extension = language === 'c' ? 'c' : 'cpp';
  const [main, second, header] = [`main${id}.${extension}`, `parts${id}.${extension}`, `shared${id}.h`];
  const common = { language, entry: finish('$$entry'), main };
  if (!isSplit) {
    return { ...common, files: { [main]: finish(...INCLUDES(language), above.replace(DEFINITION, '$1'), entry) } };
  }
  const definitions = [...above.matchAll(DEFINITION)].map(([, definition = '']) => definition);
  const declarations = above.replace(DEFINITION, (_, definition: string) => declarationOf(definition));
  const files = {
    [header]: finish(...INCLUDES(language), declarations, ''),
    [main]: finish(`#include "${header}"`, entry),
    [second]: finish(`#include "${header}"`, ...definitions, ''),
  };
  return { ...common, second, files };
}
