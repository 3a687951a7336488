import { counted } from '../../common';
import type { Expression, TypeSyntax } from '../../syntax';
import { lastNameOf, uncast } from '../../syntax/tree';
import type { Body, Code } from '../framework/code';
import type { Family } from '../framework/family';
import { lines } from '../framework/snippets';
import { quote, textOf } from '../framework/words';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'blend-constants-short',
  severity: 'warning',
  summary: '`vkCmdSetBlendConstants` gets fewer than four floats.',
  explanation:
    'The parameter is declared as `float[4]`, which is a plain pointer, so the compiler accepts one float or a vector ' +
    'of three. The driver reads the rest from whatever lies behind it.',
  example: {
    bad: lines('float fade = 0.5f;', 'vkCmdSetBlendConstants(commands, «&fade»);'),
    good: lines('float fade[4] = {0.5f, 0.5f, 0.5f, 0.5f};', 'vkCmdSetBlendConstants(commands, fade);'),
  },
};

/** The number of floats in a type, where its declaration or its usual name says so. */
function lengthOf({ name, pointers, dimensions }: TypeSyntax): number | undefined {
  const last = name.parts.at(-1) ?? '';
  const [size, ...more] = last === 'array' ? [name.args?.[1]?.value] : dimensions;
  const element = last === 'array' ? name.args?.[0]?.type?.name.parts.at(-1) : last;
  if (pointers > 0 || more.length > 0) return undefined;
  const isFloat = /^(?:float|float32_t|f32)$/.test(element ?? '');
  if (dimensions.length > 0 || last === 'array') return isFloat && size?.kind === 'number' ? size.value : undefined;
  return isFloat ? 1 : Number(/^(?:[vV]ec(?:tor)?|[fF]loat)([23])f?$/.exec(last)?.[1]) || undefined;
}

/** The variable whose start a pointer is: `a`, `&a`, `&a[0]`, `&a.x`, `a.data()` or `value_ptr(a)`. */
function objectOf(pointer: Expression): Expression {
  if (pointer.kind === 'call') {
    const { callee, args } = pointer;
    if (callee.kind === 'member' && lastNameOf(callee) === 'data') return callee.object;
    return lastNameOf(callee) === 'value_ptr' ? (args[0] ?? pointer) : pointer;
  }
  if (pointer.kind !== 'unary' || pointer.operator !== '&') return pointer;
  const { operand } = pointer;
  const isFirst = operand.kind === 'index' ? operand.index.kind === 'number' : /^[xr]$/.test(lastNameOf(operand) ?? '');
  return isFirst && 'object' in operand ? operand.object : operand;
}

function floatsBehind(pointer: Expression, body: Body, code: Code): number | undefined {
  const variable = body.variableOf(objectOf(pointer));
  if (!variable) return undefined;
  // An array parameter is a pointer, whatever length it names.
  if (body.parameters.includes(variable) && variable.type.dimensions.length > 0 && !variable.type.isReference) return;
  return lengthOf(variable.type) ?? lengthOf(code.unaliased(body.declaration.file, variable.type));
}

export const blendConstantsShort: Family = {
  rules: [rule],
  *check({ command }, { code, host }) {
    if (command?.name !== 'vkCmdSetBlendConstants') return;
    const { usedAt } = command;
    const body = code.bodyAt(usedAt);
    const argument = body
      ?.all('call')
      .find(({ callee }) => callee.at.end === usedAt.end)
      ?.args.at(-1);
    const floats = body && argument && floatsBehind(uncast(argument), body, code);
    if (!argument || !floats || floats >= 4) return;
    yield {
      rule,
      span: argument.at,
      message: `${quote(textOf(uncast(argument).at, host))} points at ${counted(floats, 'float')}, and the driver reads four, so the other constants are garbage. Pass red, green, blue and alpha.`,
    };
  },
};
