import { spawnSync } from 'node:child_process';

function compile(source: string, language: 'c' | 'c++') {
  const include = process.env.VULKAN_SDK ? [`-I${process.env.VULKAN_SDK}/include`] : [];
  const flags = [language === 'c' ? '-std=c11' : '-std=c++20', '-fsyntax-only', '-w', ...include, '-x', language, '-'];
  return spawnSync('c++', flags, { input: source, encoding: 'utf8' });
}

export const NEEDS_COMPILER = '(needs c++, and Vulkan headers or VULKAN_SDK)';

export const hasCompiler = compile('#include <span>', 'c++').status === 0;

export const canCompile =
  compile(
    '#include <vulkan/vulkan.h>\nstatic_assert(VK_HEADER_VERSION_COMPLETE >= VK_MAKE_API_VERSION(0, 1, 3, 280));',
    'c++',
  ).status === 0;

/** What the compiler has against the sources. C++ ones become one unit, since Vulkan-Hpp takes seconds to read. */
export function compileErrors(sources: readonly string[], path: string): string {
  const errorsOf = (source: string, language: 'c' | 'c++'): string => {
    const { status, stderr } = compile(source, language);
    return status === 0 ? '' : stderr || `The compiler ended with ${status}.`;
  };
  if (path.endsWith('.c')) return sources.map((source) => errorsOf(source, 'c')).join('');
  const head = new Set(sources.flatMap((source) => source.match(/^#(include|define VULKAN_HPP).*/gm) ?? []));
  return errorsOf(
    [...head, ...sources.map((source, index) => `namespace n${index} {\n${source}\n}`)].join('\n'),
    'c++',
  );
}
