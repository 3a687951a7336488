import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { presetActions } from '../../server/src/features/code-actions';
import { documentColors } from '../../server/src/features/colors';
import { completions } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { previewOf } from '../../server/src/features/preview/preview';
import { listStates } from '../../server/src/pipeline';
import { applyEdits, type Edit } from '../../server/src/rewrite';
import { suppressionFixes } from '../../server/src/rules';
import { initSyntax } from '../../server/src/node';
import { outlineOf, type Span } from '../../server/src/syntax';
import { DiskWorkspace as Workspace } from '../../server/src/node';
import { canonical } from '../support/same-model';
import {
  damagedExample,
  editedExample,
  EXAMPLES_FOLDER,
  mistakenExample,
  offsetIn,
  place,
  type Sample,
} from './mutations';

/** For a longer search, set these two. */
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 2024), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
/** The examples are short, so more than this is a flood. */
const MOST_FINDINGS = 20;

beforeAll(initSyntax);

function open({ path, text }: Sample): Workspace {
  const workspace = new Workspace([EXAMPLES_FOLDER]);
  workspace.setBuffer(path, text);
  return workspace;
}

function after(sample: Sample, edits: readonly Edit[]): Workspace {
  const workspace = open(sample);
  for (const path of new Set(edits.map(({ span }) => span.file))) {
    const own = edits.filter(({ span }) => span.file === path);
    workspace.setBuffer(path, applyEdits(workspace.read(path)!.text, own));
  }
  return workspace;
}

const errorsOf = (workspace: Workspace, path: string): string[] =>
  workspace.check(path).flatMap(({ severity, code }) => (severity === 'error' ? code : []));

function spansOf(workspace: Workspace, path: string, offset: number): Span[] {
  const document = workspace.analyze(path);
  const findings = workspace.check(path);
  const fixes = findings.flatMap((finding) => [...finding.fixes, ...suppressionFixes(finding, document.host)]);
  const rewrites = presetActions(document, offset)
    .slice(0, 2)
    .map((action) => action.rewrite());
  const states = listStates(document.model);
  for (const state of states) expect(previewOf(state, document.preview).mode.name).not.toBe('');
  const whole = { file: path, start: 0, end: document.file.text.length };
  const located = [
    ...findings.flatMap((finding) => [finding, ...finding.related]),
    ...[...fixes, ...rewrites].flatMap((each) => ('edits' in each ? each.edits : [])),
    ...completions(document, offset, { images: false, snippets: true }),
    ...documentColors(document),
    hover(document, offset, { images: false }) ?? { span: whole },
  ];
  const hints = inlayHints(document, whole, { modeNames: true, memberNames: true });
  return [
    ...located.map(({ span }) => span),
    ...states.flatMap(({ spans, struct, usedAt }) => [...spans, struct.declared, usedAt ?? whole]),
    ...hints.map((hint) => ({ file: path, start: hint.offset, end: hint.offset })),
  ];
}

it('damaged code gives no crash, no flood, and only ranges inside their documents', () => {
  fc.assert(
    fc.property(damagedExample, place, (sample, share) => {
      const workspace = open(sample);
      const isInside = ({ file, start, end }: Span) =>
        Number.isInteger(start) && start >= 0 && start <= end && end <= (workspace.read(file)?.text.length ?? -1);
      expect(spansOf(workspace, sample.path, offsetIn(sample.text, share)).filter((span) => !isInside(span))).toEqual(
        [],
      );
      expect(workspace.check(sample.path).length).toBeLessThanOrEqual(MOST_FINDINGS);
    }),
    RUNS,
  );
});

it('a document that was edited gives what a fresh one with its text gives', () => {
  const edited = new Workspace([EXAMPLES_FOLDER]);
  const resultOf = (workspace: Workspace, path: string) => {
    const { file, model } = workspace.analyze(path);
    const { declarations, macros, includes } = outlineOf(file);
    const outline = JSON.stringify([declarations, macros, includes], (key, value) =>
      key === 'file' ? undefined : key === 'owner' ? value?.nameStart : value,
    );
    return { outline, model: canonical(model), findings: workspace.check(path) };
  };
  fc.assert(
    fc.property(editedExample, (versions) => {
      const [results, { path }] = [versions.map((sample) => resultOf(open(sample), sample.path)), versions[0]!];
      for (const [index, { text }] of versions.entries()) {
        edited.setBuffer(path, text);
        expect(resultOf(edited, path)).toEqual(results[index]);
      }
      edited.closeBuffer(path);
    }),
    RUNS,
  );
});

it('no quick fix adds an error', () => {
  let tried = 0;
  fc.assert(
    fc.property(fc.oneof(mistakenExample, damagedExample), (sample) => {
      const workspace = open(sample);
      const before = errorsOf(workspace, sample.path);
      for (const { title, edits } of workspace.check(sample.path).flatMap(({ fixes }) => fixes)) {
        tried++;
        const added = errorsOf(after(sample, edits), sample.path).filter((code) => !before.includes(code));
        expect(added, title).toEqual([]);
      }
    }),
    RUNS,
  );
  expect(tried).toBeGreaterThan(RUNS.numRuns / 4);
});

it('fixing everything converges, and adds no error', () => {
  let fixed = 0;
  fc.assert(
    fc.property(fc.oneof(mistakenExample, damagedExample), (sample) => {
      const workspace = open(sample);
      const edits = workspace.fix(sample.path, () => true).flatMap((file) => file.edits);
      if (edits.length > 0) fixed++;
      const mended = after(sample, edits);
      expect(mended.fix(sample.path, () => true)).toEqual([]);
      expect(errorsOf(workspace, sample.path)).toEqual(expect.arrayContaining(errorsOf(mended, sample.path)));
    }),
    RUNS,
  );
  expect(fixed).toBeGreaterThan(RUNS.numRuns / 20);
});
