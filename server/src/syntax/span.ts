/** A range of a file's text, in UTF-16 offsets. `end` is past the last character. */
export interface Span {
  /** The `path` of a `SourceFile`. */
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** A cursor just after the last character still counts as inside. */
export function touches(span: Span, file: string, offset: number): boolean {
  return span.file === file && span.start <= offset && offset <= span.end;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

export function spanKey(span: Span): string {
  return `${span.file}:${span.start}:${span.end}`;
}
