/** How an engine's own type stands for a Vulkan attachment. */
import type { Span } from '../syntax';
import type { AttachmentMember } from './model';

/** The member of an engine's type that decides one member of the Vulkan attachment. */
export interface EngineMember {
  /** From the descriptor on, as after a dot or in a designator: `src_blend`, `blend.src_factor`. */
  name: string;
  /** Members are declared in this order, which designators must keep in C++. */
  order: number;
  /** Each Vulkan value that the member can give, and the text that gives it where the state is written. */
  spellings: { value: number; text: string }[];
}

export interface EngineType {
  name: string;
  declared: Span;
  /** The functions that turn it into Vulkan's struct. The one that reads the type itself comes first. */
  translations: { name: string; span: Span }[];
  /**
   * A Vulkan member is absent when no single member decides it: the back end fixes it, or the type is a packed integer.
   * One member of the engine's may decide several, as when colour and alpha share their factors.
   */
  members: Partial<Record<AttachmentMember, EngineMember>>;
}

interface Described {
  engine?: EngineType;
}

const memberOf = ({ engine }: Described, member: string): EngineMember | undefined =>
  engine?.members[member as AttachmentMember];

/** What the source calls a member of a Vulkan struct. */
export function sourceNameOf(struct: Described, member: string): string {
  return memberOf(struct, member)?.name ?? member;
}

/** The engine's text for a Vulkan value. Undefined when it has none, and for Vulkan's own struct. */
export function engineSpellingOf(struct: Described, member: string, value: number): string | undefined {
  return memberOf(struct, member)?.spellings.find((spelling) => spelling.value === value)?.text;
}
