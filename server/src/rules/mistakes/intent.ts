import type { Struct } from '../../pipeline';
import type { Context } from '../engine/family';

export function isWritten(struct: Struct, member: string): boolean {
  const status = struct.members[member]?.status;
  return status === 'known' || status === 'unknown';
}

/**
 * Another path or use writes the member and changes nothing else, as `if (visible) mask = RGBA;` does. Its default is
 * then a choice, and not an oversight.
 */
export function isOptional(struct: Struct, member: string, context: Context): boolean {
  const others = Object.keys(struct.members).filter((name) => name !== member);
  return context
    .snapshotsOf(struct)
    .some(
      (twin) =>
        isWritten(twin, member) &&
        (twin.members[member]?.write?.compound ||
          others.every((name) => twin.members[name]?.value === struct.members[name]?.value)),
    );
}
