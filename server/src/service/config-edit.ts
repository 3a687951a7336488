import { createScanner, findNodeAtLocation, parseTree, type Node, type ParseError } from 'jsonc-parser';
import type { Edit } from '../rewrite';
import type { SourceFile } from '../syntax';

/** A value to set at a path of keys. `undefined` removes the key. */
export interface ConfigChange {
  path: readonly string[];
  value: unknown;
}

const nested = (keys: readonly string[], value: unknown): unknown =>
  keys.reduceRight((inner, key) => ({ [key]: inner }), value);

const endOf = (node: Node): number => node.offset + node.length;

export function newConfigText({ path, value }: ConfigChange): string {
  return `${JSON.stringify(value === undefined ? {} : nested(path, value), null, 2)}\n`;
}

/**
 * jsonc-parser has `modify`, but that moves a line's comment to the new key, reformats the line before, and drops the
 * comments round a key that it removes.
 */
class ConfigEditor {
  private readonly text: string;
  private readonly lineEnd: string;
  private readonly indentUnit: string;

  constructor(private readonly file: SourceFile) {
    this.text = file.text;
    this.lineEnd = this.text.includes('\r\n') ? '\r\n' : '\n';
    this.indentUnit = /^[ \t]+(?=")/m.exec(this.text)?.[0] ?? '  ';
  }

  edit(root: Node | undefined, { path, value }: ConfigChange): Edit[] {
    if (!root) {
      const separator = /[^\n]$/.test(this.text) ? '\n' : '';
      const text = (separator + newConfigText({ path, value })).replaceAll('\n', this.lineEnd);
      return [this.replace(this.text.length, this.text.length, text)];
    }
    let [node, depth] = [root, 0];
    for (const key of path) {
      const child = findNodeAtLocation(node, [key]);
      if (!child) break;
      [node, depth] = [child, depth + 1];
    }
    const [key, ...innerKeys] = path.slice(depth);
    if (value === undefined) return key === undefined && node.parent ? this.remove(node.parent) : [];
    if (key !== undefined && node.type === 'object') return this.insert(node, key, nested(innerKeys, value));
    return [this.replace(node.offset, endOf(node), this.print(nested(path.slice(depth), value), undefined))];
  }

  private insert(object: Node, key: string, value: unknown): Edit[] {
    const last = object.children?.at(-1);
    const close = endOf(object) - 1;
    const comma = last && this.commaAfter(last);
    // After any comment that ends the last line.
    const at = this.text.slice(0, close).trimEnd().length;
    const closesOnOwnLine = this.text.slice(at, close).includes('\n');
    const isInline = last !== undefined && !closesOnOwnLine;
    const indent = this.indentAt(object.offset) + this.indentUnit;
    const property = `${JSON.stringify(key)}: ${this.print(value, isInline ? undefined : indent)}`;

    let text = (isInline ? ' ' : this.lineEnd + indent) + property + (comma === undefined ? '' : ',');
    if (!isInline && !closesOnOwnLine) text += this.lineEnd + this.indentAt(object.offset);
    if (!last || comma !== undefined) return [this.replace(at, at, text)];
    if (at === endOf(last)) return [this.replace(at, at, `,${text}`)];
    return [this.replace(endOf(last), endOf(last), ','), this.replace(at, at, text)];
  }

  private remove(property: Node): Edit[] {
    const siblings = property.parent?.children ?? [];
    const previous = siblings[siblings.indexOf(property) - 1];
    const comma = this.commaAfter(property) ?? (previous && this.commaAfter(previous));
    const before = this.text.slice(0, property.offset);
    const endsLine = /^,?[ \t]*\r?\n/.test(this.text.slice(endOf(property)));
    const start = before.replace(endsLine ? /(?:\r?\n)?[ \t]*$/ : /[ \t]*$/, '').length;
    const edits = [this.replace(start, endOf(property), '')];
    if (comma !== undefined) edits.push(this.replace(comma, comma + 1, ''));
    return edits.sort((a, b) => a.span.start - b.span.start);
  }

  private commaAfter(node: Node): number | undefined {
    const scanner = createScanner(this.text, true);
    scanner.setPosition(endOf(node));
    scanner.scan();
    return this.text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
  }

  /** On one line, unless the indentation of the line where it starts is given. */
  private print(value: unknown, indent: string | undefined): string {
    const lines = JSON.stringify(value, null, this.indentUnit).split('\n');
    return indent === undefined ? lines.map((line) => line.trim()).join(' ') : lines.join(this.lineEnd + indent);
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.file.lineText(this.file.positionAt(offset).line))?.[0] ?? '';
  }

  private replace(start: number, end: number, text: string): Edit {
    return { span: { file: this.file.path, start, end }, text };
  }
}

/** The edits that make the change and keep comments and layout. Undefined while the file is not valid JSON. */
export function editConfig(file: SourceFile, change: ConfigChange): Edit[] | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return errors.length > 0 ? undefined : new ConfigEditor(file).edit(root, change);
}
