import type { Struct, Write } from '../../pipeline';
import { spanKey } from '../../syntax';
import type { Context } from './family';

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

/** The code that gives `struct` the member's value also ran for `twin`, even if `twin` then got another. */
export function sharesWrite(struct: Struct, twin: Struct, member: string): boolean {
  const own = struct.members[member]?.write;
  const includes = (write: Write | undefined): boolean =>
    own !== undefined && write !== undefined && (spanKey(write.span) === spanKey(own.span) || includes(write.replaced));
  return includes(twin.members[member]?.write);
}

/** The struct without the writes that some path which also lacks `member` leaves out. A fix beside the rest mends all. */
export function commonPart(struct: Struct, member: string, context: Context): Struct {
  const lacking = context.snapshotsOf(struct).filter((twin) => !isWritten(twin, member));
  const common = Object.entries(struct.members).map(([name, field]) => [
    name,
    lacking.every((twin) => sharesWrite(struct, twin, name)) ? field : { ...field, write: undefined },
  ]);
  return { ...struct, members: Object.fromEntries(common) };
}
