/** Turns a shader's text into the tokens of each of its builds. */
import { expandMacros, LimitError, type MacroDefinition, type SourceFile, type Token } from '../../syntax';
import { NotUnderstood, SHADER_LIMITS } from '../limits';
import { definedQuestion, testOf, withDefinedResolved, type Oracle } from './conditions';
import { isForHost } from './language';
import { isPlain, outlineOf, tokensIn, type Directive, type Group, type Part } from './outline';

export interface Build {
  tokens: Token[];
  /** The first include or import that was not found. */
  missing?: string;
}

export interface PreprocessorSetting {
  /** Macros that the compiler is known to define, or not to. */
  predefined: ReadonlyMap<string, boolean>;
  include(name: string, from: SourceFile): SourceFile | undefined;
  /** Slang's `import` is read as an include. */
  hasImports: boolean;
}

const IMPORTS = new Set(['import', '__include']);

class Reading implements Build {
  readonly tokens: Token[] = [];
  missing: string | undefined;
  /** It met `#error`, so there is no such build. */
  isRefused = false;
  /** The questions that this reading was the first to meet. It answered each with no. */
  readonly opened: string[] = [];
  private readonly macros = new Map<string, MacroDefinition | undefined>();
  private readonly includedOnce = new Set<string>();
  private readonly including: string[] = [];
  private size = 0;

  constructor(
    private readonly setting: PreprocessorSetting,
    readonly answers: Map<string, boolean>,
  ) {}

  file(source: SourceFile): void {
    if (this.includedOnce.has(source.path)) return;
    this.size += source.text.length + 1;
    if (this.size > SHADER_LIMITS.sourceSize)
      throw new NotUnderstood(`it is longer than ${SHADER_LIMITS.sourceSize} characters`);
    if (this.including.push(source.path) > SHADER_LIMITS.includeDepth)
      throw new NotUnderstood('its includes nest too deeply');
    this.parts(outlineOf(source), source);
    this.including.pop();
  }

  private readonly settled: Oracle = (question) => {
    const name = question.slice(definedQuestion('').length);
    if (question !== definedQuestion(name)) return this.answers.get(question);
    return this.macros.has(name)
      ? this.macros.get(name) !== undefined
      : (this.setting.predefined.get(name) ?? this.answers.get(question));
  };

  private parts(parts: readonly Part[], source: SourceFile): void {
    for (const [index, part] of parts.entries()) {
      if (part.kind === 'run') this.run(part.tokens, source);
      else if (part.kind === 'directive') this.directive(part, source);
      else this.group(part, source, parts[index + 1]);
    }
  }

  private expand(tokens: Token[]): Token[] {
    try {
      return expandMacros(tokens, (name) => {
        const definition = this.macros.get(name);
        return definition ? [definition] : [];
      });
    } catch (error) {
      throw error instanceof LimitError ? new NotUnderstood(error.message) : error;
    }
  }

  private run(written: Token[], source: SourceFile): void {
    const tokens = this.macros.size > 0 ? this.expand(written) : written;
    if (this.tokens.length + tokens.length > SHADER_LIMITS.tokens) throw new NotUnderstood('it has too many tokens');
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      if (!this.setting.hasImports || !IMPORTS.has(token.text)) {
        this.tokens.push(token);
        continue;
      }
      if (this.tokens.at(-1)?.text === '__exported') this.tokens.pop();
      let name = '';
      while (++index < tokens.length && tokens[index]?.text !== ';') name += tokens[index]?.text;
      const path = name.startsWith('"') ? name.slice(1, -1) : name.replaceAll('.', '/');
      const names = [path, path.replaceAll('_', '-')].map((each) => (each.endsWith('.slang') ? each : `${each}.slang`));
      this.include(names, source, true);
    }
  }

  private include(names: readonly string[], from: SourceFile, isOnce: boolean): void {
    const found = names.map((name) => this.setting.include(name, from)).find((each) => each);
    if (!found) this.missing ??= names[0];
    else if (!(isOnce && this.including.includes(found.path))) this.file(found);
    if (found && isOnce) this.includedOnce.add(found.path);
  }

  private directive({ keyword, tokens, end }: Directive, file: SourceFile): void {
    const [first] = tokens;
    if (keyword === 'error') this.isRefused = true;
    if (!first) return;
    if (keyword === 'undef') this.macros.set(first.text, undefined);
    else if (keyword === 'pragma' && first.text === 'once') this.includedOnce.add(file.path);
    else if (keyword === 'define') {
      const name = first.text;
      this.macros.set(name, {
        kind: 'macro',
        name,
        file,
        start: first.end,
        end,
        conditions: [],
        removes: false,
        fallback: false,
      });
    } else if (keyword === 'include') {
      const spelled = (first.kind === 'word' ? this.expand(tokens) : tokens).map(({ text }) => text).join('');
      this.include([/^["<]/.test(spelled) ? spelled.slice(1, -1) : spelled], file, false);
    }
  }

  private test({ keyword, tokens }: Directive): boolean | string {
    if (keyword === 'else') return true;
    if (keyword === 'if' || keyword === 'elif')
      return testOf(this.expand(withDefinedResolved(tokens, this.settled)), this.settled);
    const question = definedQuestion(tokens[0]?.text ?? '');
    const answer = this.settled(question);
    return answer === undefined ? question : answer === (keyword === 'ifdef');
  }

  private group(group: Group, source: SourceFile, next: Part | undefined): void {
    const previous = this.tokens.at(-1)?.text ?? ';';
    const standsAlone =
      [';', '{', '}', '#'].includes(previous) && !(next?.kind === 'run' && next.tokens[0]?.text === 'else');
    for (const [index, { directive, parts }] of group.arms.entries()) {
      let holds = this.test(directive);
      if (typeof holds === 'string' && directive.keyword !== 'ifndef' && isForHost(tokensIn(parts))) {
        this.answers.set(holds, false);
        holds = this.test(directive);
      }
      if (typeof holds === 'string' && standsAlone && isPlain(group))
        return this.sideBySide(group.arms.slice(index), source);
      const fallback = typeof holds === 'string' && index === 0 ? definitionUnder(holds, parts) : undefined;
      // A default number may be overridden, so the macro stays a name of unknown value.
      if (fallback?.tokens.some(({ kind }) => kind === 'number') && fallback.tokens.length === 2 && isOnly(group)) {
        return void this.answers.set(holds as string, true);
      }
      while (typeof holds === 'string') {
        // Nobody defines an include guard from outside.
        if (!fallback) this.opened.push(holds);
        this.answers.set(holds, false);
        holds = this.test(directive);
      }
      if (holds) return this.parts(parts, source);
    }
  }

  private sideBySide(arms: Group['arms'], source: SourceFile): void {
    const model = arms[0]?.directive.tokens[0] as Token;
    const mark = (kind: Token['kind']): void => void this.tokens.push({ ...model, kind, text: '#' });
    mark('if');
    for (const { directive, parts } of arms) {
      const holds = this.test(directive);
      if (holds === false) continue;
      this.parts(parts, source);
      if (holds === true) break;
      mark('else');
    }
    mark('endif');
  }
}

const isOnly = ({ arms }: Group): boolean => arms.length === 1 && arms[0]?.parts.length === 1;

/** The `#define X` that follows a test of whether `X` is defined. */
function definitionUnder(question: string, [first]: readonly Part[]): Directive | undefined {
  const isIt =
    first?.kind === 'directive' &&
    first.keyword === 'define' &&
    definedQuestion(first.tokens[0]?.text ?? '') === question;
  return isIt ? first : undefined;
}

/** One build for each way in which the tests that nothing in sight decides can come out. */
export function* buildsOf(source: SourceFile, setting: PreprocessorSetting): Generator<Build> {
  const pending = [new Map<string, boolean>()];
  let [count, tokens] = [0, 0];
  for (let given = pending.pop(); given; given = pending.pop()) {
    const reading = new Reading(setting, new Map(given));
    reading.file(source);
    tokens += reading.tokens.length;
    if (++count + pending.length + reading.opened.length > SHADER_LIMITS.builds || tokens > SHADER_LIMITS.tokens) {
      throw new NotUnderstood('too much of it depends on macros that are defined elsewhere');
    }
    for (const question of reading.opened) {
      pending.push(new Map(given).set(question, true));
      given.set(question, false);
    }
    if (!reading.isRefused) yield reading;
  }
}
