/** Programs as trees of forms. */
import { Random } from '../proof/random';
import { FORMS, type Form, type FormKind, type Language } from './forms';

/** One use of a form, with its placeholders filled. Names are still `$local` and `$$shared`. */
export interface Piece {
  kind: FormKind;
  form?: string;
  above: string;
  parts: (string | Piece)[];
}

export interface Program {
  name: string;
  language: Language;
  /** Its declarations go to a header, and its definitions and the pipeline's creation to a second source file. */
  isSplit: boolean;
  /** The write mask reaches Vulkan as the statements leave it, so it may be invalid. */
  keepsMask: boolean;
  statements: Piece[];
}

const LOCALS = ['$$x', '$$y', '$$z'];
const MASK = '$$state.colorWriteMask';
const TARGETS = [...LOCALS, ...LOCALS, '$$global', '$$list[1]', '$$box.value', MASK];
const INPUTS = ['first', 'second'];
const WIDE = ['0xffffffffu', '0x80000000u', '0x7fffffffu', '300u', '255u', '128u', '65537u', '40000u', '0xfffffff3u'];
const FACTORS = ['ZERO', 'ONE', 'SRC_COLOR', 'DST_COLOR', 'SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'DST_ALPHA'];
const KINDS: Record<string, FormKind> = { '@S': 'statement', '@E': 'expression', '@C': 'condition' };

/** Stands for one more creation of a pipeline, in the middle of the program. */
export const CREATION = '@create';

export const plain = (kind: FormKind, text: string): Piece => ({ kind, above: '', parts: [text] });

class Builder {
  private readonly forms: readonly Form[];

  constructor(
    private readonly random: Random,
    language: Language,
    /** The chance that a placeholder gets a form, and not something plain. */
    private readonly nesting: number,
    forms: readonly Form[],
  ) {
    this.forms = forms.filter(({ languages }) => languages.includes(language));
  }

  any(kind: FormKind, depth: number): Piece {
    const { random } = this;
    if (kind === 'statement' && random.chance(this.nesting / 8)) return plain(kind, CREATION);
    if (depth > 0 && !random.chance(this.nesting / depth)) return plain(kind, this.plainText(kind));
    // Branches and loops are few among the forms, and they are what combines the others.
    const wantsNest = kind === 'statement' && depth < 2 && random.chance(0.3);
    const fitting = this.forms.filter((form) => form.kind === kind && (!wantsNest || form.code.includes('@S')));
    return this.use(random.pick(fitting), depth);
  }

  use({ name, kind, above, code }: Form, depth: number, target = this.random.pick(TARGETS)): Piece {
    const { random } = this;
    const fixed: Record<string, string> = {
      '@T': target,
      '@U': random.pick(TARGETS.filter((other) => other !== target)),
      '@L': random.pick(LOCALS),
      '@A': '$$state',
      '@I': random.pick(INPUTS),
    };
    const parts = this.withConstants(code)
      .split(/(@[A-Z])/)
      .map((part) => fixed[part] ?? (KINDS[part] ? this.any(KINDS[part], depth + 1) : part));
    return { kind, form: name, above: this.withConstants(above), parts };
  }

  private withConstants(text: string): string {
    const { random } = this;
    return text
      .replaceAll('@K', () => `${Math.floor(random.next() * 16)}u`)
      .replaceAll('@W', () => random.pick(WIDE))
      .replaceAll('@F', () => `VK_BLEND_FACTOR_${random.pick(FACTORS)}`);
  }

  private plainText(kind: FormKind): string {
    const { random } = this;
    const [target, input] = [random.pick(TARGETS), random.pick(INPUTS)];
    const texts = {
      statement: [`${target} = @K;`, `${target} += @K;`, `${target} = ${random.pick(TARGETS)} + 1u;`],
      expression: ['@K', '@K', '@K', target, ...(this.nesting > 0 ? ['@W'] : [])],
      condition: [`${input} & 1`, `${input} > 1`, `${input} == 2`, `${input}`, `${target} > @K`],
    };
    return this.withConstants(random.pick(texts[kind]));
  }
}

/** Seeds that lie close together would give similar first choices. */
function randomFor(seed: number, index: number): Random {
  const mixed = Math.imul(seed, 0x9e3779b1) ^ Math.imul(index + 1, 0x85ebca6b);
  return new Random(Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 0);
}

const COMBINED = FORMS.filter(({ name }) => !name.startsWith('faults/'));

export function randomProgram(seed: number, index: number): Program {
  const random = randomFor(seed, index);
  const language = random.chance(0.35) ? 'c' : 'c++';
  const builder = new Builder(random, language, 0.4, COMBINED);
  const statements = Array.from({ length: random.pick([2, 2, 3, 3, 4]) }, () => builder.any('statement', 0));
  return {
    name: `seed ${seed}, program ${index}`,
    language,
    isSplit: random.chance(0.25),
    keepsMask: false,
    statements,
  };
}

function asStatement(piece: Piece): Piece {
  if (piece.kind === 'statement') return piece;
  const parts = piece.kind === 'expression' ? ['$$x = ', piece, ';'] : ['if (', piece, ') $$x = 9u; else $$y = 11u;'];
  return { kind: 'statement', above: '', parts };
}

/** Each form by itself, in each of its languages. */
export function singleFormPrograms(seed: number, forms: readonly Form[] = COMBINED): Program[] {
  return forms.flatMap((form, index) =>
    form.languages.map((language, which) => {
      const random = randomFor(seed, index * 2 + which);
      const statements = [asStatement(new Builder(random, language, 0, []).use(form, 0))];
      const isSplit = form.above.includes('@def') && random.chance(0.5);
      return { name: `${form.name} in ${language}`, language, isSplit, keepsMask: false, statements };
    }),
  );
}

/** Programs that put a stray bit into the write mask, each in a way of `forms/faults.txt`. */
export function faultyPrograms(seed: number): Program[] {
  const faults = FORMS.filter((form) => !COMBINED.includes(form));
  return faults.map((form, index) => {
    const random = randomFor(seed, index);
    const language = random.pick(form.languages);
    const statements = [new Builder(random, language, 0, []).use(form, 0, MASK)];
    return { name: form.name, language, isSplit: false, keepsMask: true, statements };
  });
}
