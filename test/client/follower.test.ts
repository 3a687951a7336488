import { describe, expect, it } from 'vitest';
import { Follower } from '../../client/src/panel/follower';
import type { StatesParams } from '../../server/src/lsp/protocol';
import { panelState, panelStates } from './states';

/** Each file is a list of lines, and each line holds the variants of one state, or none. */
function setUp(files: Record<string, string[][]>) {
  const ask = async ({ uri, position, id }: StatesParams) => {
    const lines = files[uri] ?? [];
    const ids = (id ? lines.find((line) => line.includes(id)) : lines[position!.line]) ?? [];
    return panelStates(
      ids.map((each) => panelState(each)),
      { uri },
    );
  };
  const follower = new Follower(ask);
  const lookAt = async (uri: string, line: number) => {
    follower.moveTo({ uri, position: { line, character: 0 } });
    const code = (await follower.look())?.code;
    return code?.states.length ? code.selected : undefined;
  };
  return { follower, lookAt };
}

describe('Follower', () => {
  it('keeps the last state while the cursor is elsewhere in its file, and no longer', async () => {
    const { lookAt } = setUp({ a: [['glass'], [], ['fire']], b: [[]] });
    expect(await lookAt('a', 1)).toBeUndefined();
    expect(await lookAt('a', 0)).toBe('glass');
    expect(await lookAt('a', 1)).toBe('glass');
    expect(await lookAt('a', 2)).toBe('fire');
    expect(await lookAt('b', 0)).toBeUndefined();
  });

  it('keeps a chosen variant until the cursor picks another', async () => {
    const { follower, lookAt } = setUp({
      a: [
        ['x', 'y', 'z'],
        ['z', 'x', 'y'],
      ],
    });
    await lookAt('a', 0);
    follower.select('y');
    expect(await lookAt('a', 0)).toBe('y');
    expect(await lookAt('a', 1)).toBe('z');
  });

  it('holds a pinned state, says when it is gone, and finds it again', async () => {
    const files = { a: [['glass']], b: [['fire']] };
    const { follower, lookAt } = setUp(files);
    await lookAt('a', 0);
    follower.pin(true);
    expect(await lookAt('b', 0)).toBe('glass');
    expect(follower.uri).toBe('a');
    files.a = [[]];
    expect(await follower.look()).toMatchObject({ pinned: true, lost: true });
    files.a = [[], ['glass']];
    expect(await lookAt('b', 0)).toBe('glass');
    follower.pin(false);
    expect(await lookAt('b', 0)).toBe('fire');
  });

  it('drops an answer that a later question has overtaken', async () => {
    const { follower, lookAt } = setUp({ a: [['glass'], ['fire']] });
    expect(await Promise.all([lookAt('a', 0), lookAt('a', 1)])).toEqual([undefined, 'fire']);
    expect(follower.subject?.id).toBe('fire');
  });
});
