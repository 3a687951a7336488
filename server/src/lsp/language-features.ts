/** Hover, completion, inlay hints and colours: positions in, the features' plain data out. */
import {
  CompletionItemKind,
  InlayHintKind,
  InsertTextFormat,
  MarkupKind,
  TextEdit,
  type ColorInformation,
  type ColorPresentation,
  type ColorPresentationParams,
  type CompletionItem,
  type CompletionParams,
  type DocumentColorParams,
  type Hover,
  type InlayHint,
  type InlayHintParams,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { colorPresentation, documentColors } from '../features/colors';
import { completions, type Completion } from '../features/completion';
import { hover } from '../features/hover';
import { inlayHints } from '../features/inlay-hints';
import { pathOf } from './documents';
import { OPEN_PREVIEW_COMMAND } from './protocol';
import { rangeIn, spanIn, type Session } from './session';

/** `encodeURIComponent` leaves parentheses, and one in a file's name would end the Markdown link. */
function panelLink({ textDocument, position: { line, character } }: TextDocumentPositionParams): string {
  const query = encodeURIComponent(JSON.stringify([textDocument.uri, { line, character }]));
  return `command:${OPEN_PREVIEW_COMMAND}?${query.replaceAll('(', '%28').replaceAll(')', '%29')}`;
}

function provideHover(session: Session, params: TextDocumentPositionParams): Hover | null {
  const { client, settings } = session;
  const document = settings.hover.enable ? session.analyze(params.textDocument.uri) : undefined;
  if (!document) return null;
  const markdown = client.markdownHover;
  const found = hover(document, document.file.offsetAt(params.position), {
    markdown,
    images: markdown && settings.hover.images,
    panelLink: markdown && client.panel ? panelLink(params) : undefined,
  });
  if (!found) return null;
  const kind = markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { contents: { kind, value: found.text }, range: rangeIn(document.file, found.span) };
}

function completionKind({ kind, color }: Completion): CompletionItemKind {
  if (kind === 'preset') return CompletionItemKind.Snippet;
  // VS Code draws a swatch in the list for this kind.
  return color ? CompletionItemKind.Color : CompletionItemKind.EnumMember;
}

/** A space opens the list only after `=` or `|`, where nothing but a value can follow. */
function isIdleSpace({ workspace }: Session, { textDocument, position, context }: CompletionParams): boolean {
  if (context?.triggerCharacter !== ' ') return false;
  const line = workspace.read(pathOf(textDocument.uri))?.lineText(position.line) ?? '';
  return !/[=|] $/.test(line.slice(0, position.character));
}

function provideCompletions(session: Session, params: CompletionParams): CompletionItem[] {
  const { client, settings } = session;
  const { textDocument, position } = params;
  const isWanted = settings.completion.enable && !isIdleSpace(session, params);
  const document = isWanted ? session.analyze(textDocument.uri) : undefined;
  if (!document) return [];
  const { file } = document;
  const markdown = client.markdownCompletion;
  const options = { markdown, images: markdown && settings.hover.images, snippets: client.snippets };
  return completions(document, file.offsetAt(position), options).map((item) => ({
    label: item.label,
    labelDetails: item.kind === 'enumerator' && item.mode ? { description: item.mode } : undefined,
    kind: completionKind(item),
    detail: item.detail,
    documentation: markdown ? { kind: MarkupKind.Markdown, value: item.documentation } : item.documentation,
    filterText: item.filterText,
    sortText: item.sortText,
    textEdit: TextEdit.replace(rangeIn(file, item.span), item.text),
    insertTextFormat: item.isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
  }));
}

function provideInlayHints(session: Session, { textDocument, range }: InlayHintParams): InlayHint[] {
  const wanted = session.settings.inlayHints;
  const document = wanted.modeNames || wanted.memberNames ? session.analyze(textDocument.uri) : undefined;
  if (!document) return [];
  return inlayHints(document, spanIn(document.file, range), wanted).map(({ offset, label, kind, tooltip }) => ({
    position: document.file.positionAt(offset),
    label,
    tooltip,
    ...(kind === 'member' ? { kind: InlayHintKind.Parameter, paddingRight: true } : { paddingLeft: true }),
  }));
}

function provideColors(session: Session, { textDocument }: DocumentColorParams): ColorInformation[] {
  const document = session.settings.colorPicker.enable ? session.analyze(textDocument.uri) : undefined;
  if (!document) return [];
  return documentColors(document).map(({ span, color: [red, green, blue, alpha] }) => ({
    range: rangeIn(document.file, span),
    color: { red, green, blue, alpha },
  }));
}

function presentColor(session: Session, { textDocument, range, color }: ColorPresentationParams): ColorPresentation[] {
  const document = session.analyze(textDocument.uri);
  const rgba = [color.red, color.green, color.blue, color.alpha] as const;
  const found =
    document && rgba.every(Number.isFinite) && colorPresentation(document, spanIn(document.file, range), rgba);
  if (!found) return [];
  return [{ label: found.label, textEdit: TextEdit.replace(rangeIn(document.file, found.edit.span), found.edit.text) }];
}

export function registerLanguageFeatures(session: Session): void {
  const serve = <Params>(method: string, provide: (session: Session, params: Params) => unknown): void =>
    session.onRequest(method, (params: Params) => provide(session, params));
  serve('textDocument/hover', provideHover);
  serve('textDocument/completion', provideCompletions);
  serve('textDocument/inlayHint', provideInlayHints);
  serve('textDocument/documentColor', provideColors);
  serve('textDocument/colorPresentation', presentColor);
}
