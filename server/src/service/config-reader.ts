import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { findFormat, parseColor } from '../blend';
import { DEVICE_KEYS, isDeviceKey } from '../device';
import type { UntypedState } from '../project';
import { findRule, nearestRule, SEVERITIES, type Severity } from '../rules';
import type { SourceFile, Span } from '../syntax';
import { patternFault } from './exclude';
import { didYouMean, suggest, suggestFormat } from './suggest';

/** What a `.vkblend.json` says, less the values that are wrong. */
export interface ConfigValues {
  device: Record<string, boolean | number>;
  profile: string[];
  rules: Record<string, Severity | 'off'>;
  exclude: string[];
  includePaths: string[];
  defines: Record<string, string>;
  preview: { src?: string; src1?: string; dst?: string; format?: string };
  shaders: { paths: string[]; files: Record<string, string> };
  untypedState: UntypedState[];
}

export interface ConfigProblem {
  span: Span;
  message: string;
}

export const emptyValues = (): ConfigValues => ({
  device: {},
  profile: [],
  rules: {},
  exclude: [],
  includePaths: [],
  defines: {},
  preview: {},
  shaders: { paths: [], files: {} },
  untypedState: [],
});

export const CONFIG_KEYS = ['$schema', ...Object.keys(emptyValues())];
export const PREVIEW_KEYS = ['src', 'src1', 'dst', 'format'] as const;
const SHADER_KEYS = ['paths', 'files'];
const UNTYPED_STATE_KEYS = ['function', 'argument', 'backEnd', 'parameter'];
const QUALIFIED_NAME = /^[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*$/;
export const RULE_SETTINGS = [...SEVERITIES, 'off'] as const;

interface Property {
  name: string;
  key: Node;
  value: Node;
}

const quoted = (text: string): string => JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}…` : text);

/** `CommaExpected` gives "comma expected". */
function describeSyntaxError({ error, offset, length }: ParseError, text: string): string {
  const name = printParseErrorCode(error);
  const found = text.slice(offset, offset + length);
  if (name === 'InvalidSymbol') {
    return /^['‘’“”]/.test(found) ? 'a string needs straight double quotes' : `${quoted(found)} is unexpected`;
  }
  if (name === 'InvalidEscapeCharacter' || name === 'InvalidUnicode') return 'write a backslash twice, or use "/"';
  return name.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
}

class ConfigReader {
  readonly values = emptyValues();
  readonly problems: ConfigProblem[] = [];
  /** One for each of `values.profile`. */
  profileSpans: Span[] = [];

  constructor(private readonly file: SourceFile) {}

  read(): void {
    const root = this.parse();
    for (const property of root ? this.properties(root, 'The configuration') : []) {
      const { name, value } = property;
      if (name === 'device') this.properties(value, '"device"').forEach((fact) => this.readDeviceFact(fact));
      else if (name === 'rules') this.properties(value, '"rules"').forEach((rule) => this.readRule(rule));
      else if (name === 'defines') this.properties(value, '"defines"').forEach((macro) => this.readDefine(macro));
      else if (name === 'preview') this.properties(value, '"preview"').forEach((option) => this.readPreview(option));
      else if (name === 'shaders') this.properties(value, '"shaders"').forEach((option) => this.readShaders(option));
      else if (name === 'untypedState') this.readUntypedStates(value);
      else if (name === 'profile') this.readProfile(property);
      else if (name === 'exclude') this.strings(property).forEach((pattern) => this.readPattern(pattern));
      else if (name === 'includePaths') this.values.includePaths = this.strings(property).map(textOf);
      else if (name !== '$schema') this.unknown('key', property, CONFIG_KEYS);
    }
  }

  private parse(): Node | undefined {
    const errors: ParseError[] = [];
    try {
      const root = parseTree(this.file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
      // The errors after the first mostly follow from it. What did parse still applies while the user types.
      if (errors[0])
        this.report(errors[0], `This is not valid JSON: ${describeSyntaxError(errors[0], this.file.text)}.`);
      return root;
    } catch {
      this.report({ offset: 0, length: 1 }, 'The JSON is nested too deeply.');
      return undefined;
    }
  }

  private readDeviceFact(property: Property): void {
    const { name, value } = property;
    if (!isDeviceKey(name)) {
      const otherwise = ' Only those that blending depends on are read.';
      return this.unknown('feature or limit', property, Object.keys(DEVICE_KEYS), otherwise);
    }
    const isLimit = DEVICE_KEYS[name].type === 'number';
    const valid = isLimit ? Number.isInteger(value.value) && value.value >= 0 : value.type === 'boolean';
    if (valid) this.values.device[name] = value.value;
    else this.report(value, `${quoted(name)} must be ${isLimit ? 'a whole number' : 'true or false'}.`);
  }

  private readRule({ name, key, value }: Property): void {
    if (!findRule(name)) return this.report(key, `Unknown rule ${quoted(name)}.${suggest(nearestRule(name)?.code)}`);
    const setting = RULE_SETTINGS.find((candidate) => candidate === value.value);
    if (setting) this.values.rules[name] = setting;
    else this.report(value, `${quoted(name)} must be one of ${RULE_SETTINGS.map(quoted).join(', ')}.`);
  }

  private readDefine({ name, key, value }: Property): void {
    if (!/^[A-Za-z_]\w*$/.test(name)) this.report(key, `${quoted(name)} is not the name of a macro.`);
    else if (value.type === 'string' || value.type === 'number') this.values.defines[name] = textOf(value);
    else this.report(value, `The macro ${quoted(name)} must be a string or a number, such as "1".`);
  }

  private readPreview(property: Property): void {
    const name = PREVIEW_KEYS.find((key) => key === property.name);
    if (!name) return this.unknown('key', property, PREVIEW_KEYS);
    const { value } = property;
    if (value.type !== 'string') return this.report(value, `${quoted(name)} must be a string.`);
    const text = textOf(value);
    if (name === 'format' && !findFormat(text)) {
      this.report(value, `${quoted(text)} is not an uncompressed colour format.${suggestFormat(text)}`);
    } else if (name !== 'format' && !parseColor(text)) {
      this.report(value, `${quoted(text)} is not a colour. Write "#rrggbbaa" or "R,G,B,A".`);
    } else this.values.preview[name] = text;
  }

  private readShaders(property: Property): void {
    const { shaders } = this.values;
    if (property.name === 'paths') shaders.paths = this.strings(property).map(textOf);
    else if (property.name !== 'files') this.unknown('key', property, SHADER_KEYS);
    else {
      for (const { name, value } of this.properties(property.value, '"files"')) {
        if (value.type === 'string' && value.value !== '') shaders.files = { ...shaders.files, [name]: textOf(value) };
        else this.report(value, `The shader for ${quoted(name)} must be the path of a file.`);
      }
    }
  }

  private readUntypedStates(list: Node): void {
    if (list.type !== 'array') return this.report(list, '"untypedState" must be a list of objects.');
    for (const item of list.children ?? []) this.readUntypedState(item);
  }

  private readUntypedState(item: Node): void {
    const problems = this.problems.length;
    const state: UntypedState = { function: '', argument: 0, backEnd: '', parameter: '' };
    for (const property of this.properties(item, 'Each item of "untypedState"')) {
      const { name, value } = property;
      if (name === 'argument') {
        if (Number.isInteger(value.value) && value.value >= 0) state.argument = value.value;
        else this.report(value, '"argument" must be a whole number. The first argument is 0.');
      } else if (name !== 'function' && name !== 'backEnd' && name !== 'parameter') {
        this.unknown('key', property, UNTYPED_STATE_KEYS);
      } else if (value.type === 'string' && QUALIFIED_NAME.test(textOf(value))) state[name] = textOf(value);
      else this.report(value, `${quoted(name)} must be a name in the code.`);
    }
    if (this.problems.length > problems) return;
    if (state.function && state.backEnd && state.parameter) this.values.untypedState.push(state);
    else this.report(item, 'Each item of "untypedState" needs "function", "backEnd" and "parameter".');
  }

  private readPattern(node: Node): void {
    const fault = patternFault(textOf(node));
    if (fault) this.report(node, fault);
    else this.values.exclude.push(textOf(node));
  }

  private readProfile(property: Property): void {
    const nodes = property.value.type === 'string' ? [property.value] : this.strings(property, 'a string or a list');
    this.values.profile = nodes.map(textOf);
    this.profileSpans = nodes.map((node) => this.spanOf(node));
  }

  private properties(node: Node, subject: string): Property[] {
    if (node.type !== 'object') this.report(node, `${subject} must be an object.`);
    const byName = new Map<string, Property>();
    for (const { children: [key, value] = [] } of node.type === 'object' ? (node.children ?? []) : []) {
      if (!key || !value) continue;
      const name = textOf(key);
      if (byName.has(name)) this.report(key, `${quoted(name)} is given twice.`);
      else byName.set(name, { name, key, value });
    }
    return [...byName.values()];
  }

  private strings({ name, value }: Property, expected = 'a list'): Node[] {
    if (value.type !== 'array') this.report(value, `${quoted(name)} must be ${expected} of strings.`);
    return (value.type === 'array' ? (value.children ?? []) : []).filter((item) => {
      const valid = item.type === 'string' && item.value !== '';
      if (!valid) this.report(item, `Each item of ${quoted(name)} must be a string that is not empty.`);
      return valid;
    });
  }

  private unknown(what: string, { name, key }: Property, known: readonly string[], otherwise?: string): void {
    const advice = didYouMean(name, known) || (otherwise ?? ` There are: ${known.join(', ')}.`);
    this.report(key, `Unknown ${what} ${quoted(name)}.${advice}`);
  }

  private report(place: { offset: number; length: number }, message: string): void {
    this.problems.push({ span: this.spanOf(place), message });
  }

  private spanOf({ offset, length }: { offset: number; length: number }): Span {
    return { file: this.file.path, start: offset, end: Math.min(offset + length, this.file.text.length) };
  }
}

function textOf(node: Node): string {
  return String(node.value);
}

export function readConfig(file: SourceFile): Pick<ConfigReader, 'values' | 'problems' | 'profileSpans'> {
  const reader = new ConfigReader(file);
  reader.read();
  return reader;
}
