/** Hover, completion, inlay hints and colours: positions in, the features' plain data out. */
import {
  CompletionItemKind,
  InlayHintKind,
  InsertTextFormat,
  MarkupKind,
  TextEdit,
  type ColorInformation,
  type ColorPresentation,
  type CompletionItem,
  type Hover,
  type InlayHint,
  type Position,
} from 'vscode-languageserver-types';
import { colorPresentation, documentColors } from '../features/colors';
import { completions, type Completion } from '../features/completion';
import { hover, type Hover as FoundHover, type HoverOptions } from '../features/hover';
import { inlayHints } from '../features/inlay-hints';
import { shaderHover } from '../features/shader-hover';
import { blendFilesOf, type FileModel } from '../pipeline';
import { SourceFile } from '../syntax';
import { pathOf } from './documents';
import { documentUri, optional, required } from './params';
import { OPEN_PREVIEW_COMMAND } from './protocol';
import { rangeIn, spanIn, type Session } from './session';

export const COMPLETION = 'textDocument/completion';

interface Cursor {
  uri: string;
  position: Position;
}

const cursorIn = (params: unknown): Cursor => ({
  uri: documentUri(params),
  position: required(params, 'position', 'position'),
});

/** `encodeURIComponent` leaves parentheses, and one in a file's name would end the Markdown link. */
function panelLink({ uri, position: { line, character } }: Cursor): string {
  const query = encodeURIComponent(JSON.stringify([uri, { line, character }]));
  return `command:${OPEN_PREVIEW_COMMAND}?${query.replaceAll('(', '%28').replaceAll(')', '%29')}`;
}

function hoverIn(
  session: Session,
  { uri, position }: Cursor,
  options: HoverOptions,
): { file: SourceFile; found?: FoundHover } | undefined {
  const { workspace, documents } = session;
  const path = pathOf(uri);
  const shader = documents.holdsShader(path) ? workspace.read(path) : undefined;
  if (shader) {
    const { project } = workspace;
    const models = (): FileModel[] =>
      blendFilesOf(project).flatMap((each) => session.analyze(documents.uriOf(each))?.model ?? []);
    return { file: shader, found: shaderHover(shader, shader.offsetAt(position), project, models, options) };
  }
  const document = session.analyze(uri);
  return document && { file: document.file, found: hover(document, document.file.offsetAt(position), options) };
}

function provideHover(session: Session, params: unknown): Hover | null {
  const cursor = cursorIn(params);
  const { client, settings } = session;
  if (!settings.hover.enable) return null;
  const markdown = client.markdownHover;
  const { file, found } =
    hoverIn(session, cursor, {
      markdown,
      images: markdown && settings.hover.images,
      panelLink: markdown && client.panel ? panelLink(cursor) : undefined,
      linkTo(span) {
        const { uri, range } = session.locate(span);
        return `${uri}#L${range.start.line + 1}`;
      },
    }) ?? {};
  if (!file || !found) return null;
  const kind = markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { contents: { kind, value: found.text }, range: rangeIn(file, found.span) };
}

function completionKind({ kind, color }: Completion): CompletionItemKind {
  if (kind === 'preset') return CompletionItemKind.Snippet;
  // VS Code draws a swatch in the list for this kind.
  return color ? CompletionItemKind.Color : CompletionItemKind.EnumMember;
}

/** A space opens the list only after `=` or `|`, where nothing but a value can follow. */
function isIdleSpace({ workspace }: Session, { uri, position }: Cursor, context?: Record<string, unknown>): boolean {
  if (context?.['triggerCharacter'] !== ' ') return false;
  const line = workspace.read(pathOf(uri))?.lineText(position.line) ?? '';
  return !/[=|] $/.test(line.slice(0, position.character));
}

function provideCompletions(session: Session, params: unknown): CompletionItem[] {
  const { client, settings } = session;
  const { uri, position } = cursorIn(params);
  const isWanted =
    settings.completion.enable && !isIdleSpace(session, { uri, position }, optional(params, 'context', 'object'));
  const document = isWanted ? session.read(uri) : undefined;
  if (!document) return [];
  const { file } = document;
  const markdown = client.markdownCompletion;
  const options = { markdown, images: markdown && settings.hover.images, snippets: client.snippets };
  return completions(document, file.offsetAt(position), options).map((item) => ({
    label: item.label,
    labelDetails:
      client.labelDetails && item.kind === 'enumerator' && item.mode ? { description: item.mode } : undefined,
    kind: completionKind(item),
    detail: item.detail,
    documentation: markdown ? { kind: MarkupKind.Markdown, value: item.documentation } : item.documentation,
    filterText: item.filterText,
    sortText: item.sortText,
    textEdit: TextEdit.replace(rangeIn(file, item.span), item.text),
    insertTextFormat: item.isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
  }));
}

function provideInlayHints(session: Session, params: unknown): InlayHint[] {
  const [uri, range] = [documentUri(params), required(params, 'range', 'range')];
  const wanted = session.settings.inlayHints;
  const document = wanted.modeNames || wanted.memberNames ? session.analyze(uri) : undefined;
  if (!document) return [];
  return inlayHints(document, spanIn(document.file, range), wanted).map(({ offset, label, kind, tooltip }) => ({
    position: document.file.positionAt(offset),
    label,
    tooltip,
    ...(kind === 'member' ? { kind: InlayHintKind.Parameter, paddingRight: true } : { paddingLeft: true }),
  }));
}

function provideColors(session: Session, params: unknown): ColorInformation[] {
  const uri = documentUri(params);
  const document = session.settings.colorPicker.enable ? session.analyze(uri) : undefined;
  if (!document) return [];
  return documentColors(document).map(({ span, color: [red, green, blue, alpha] }) => ({
    range: rangeIn(document.file, span),
    color: { red, green, blue, alpha },
  }));
}

function presentColor(session: Session, params: unknown): ColorPresentation[] {
  const [range, color] = [required(params, 'range', 'range'), required(params, 'color', 'object')];
  const channel = (name: string): number => required(color, name, 'number');
  const rgba = [channel('red'), channel('green'), channel('blue'), channel('alpha')] as const;
  const document = session.analyze(documentUri(params));
  const found = document && colorPresentation(document, spanIn(document.file, range), rgba);
  if (!found) return [];
  return [{ label: found.label, textEdit: TextEdit.replace(rangeIn(document.file, found.edit.span), found.edit.text) }];
}

export function registerLanguageFeatures(session: Session): void {
  const serve = (method: string, provide: (session: Session, params: unknown) => unknown): void =>
    session.onRequest(method, (params) => provide(session, params));
  serve('textDocument/hover', provideHover);
  serve(COMPLETION, provideCompletions);
  serve('textDocument/inlayHint', provideInlayHints);
  serve('textDocument/documentColor', provideColors);
  serve('textDocument/colorPresentation', presentColor);
}
