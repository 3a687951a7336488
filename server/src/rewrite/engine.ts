/** Lets the rest of this folder see an engine's descriptor as a struct with the engine's own members. */
import { whyInexpressible, type SettingName } from '../blend';
import type { EngineType, Field, Struct } from '../pipeline';
import type { MemberValue } from './members';

/** Its members are renamed, and hold Vulkan's values still. Any other struct stays as it is. */
export function inOwnTerms(struct: Struct): Struct {
  if (!struct.engine) return struct;
  const members: Record<string, Field> = {};
  for (const [member, { name }] of Object.entries(struct.engine.members)) {
    const field = struct.members[member];
    if (field) members[name] ??= field;
  }
  return { ...struct, type: struct.engine.name, members };
}

/** The new values by the engine's member names, or why it has no way to say them. */
export function valuesInOwnTerms(
  struct: Struct,
  engine: EngineType,
  values: Readonly<Record<string, MemberValue>>,
): { values: Record<string, number> } | { refused: string } {
  const valueNow = (member: string): number | undefined => struct.members[member]?.value;
  const changes = new Map<SettingName, number>();
  for (const [member, value] of Object.entries(values)) {
    if (typeof value !== 'number') return { refused: `\`${engine.name}\` has no member of its own for \`${member}\`.` };
    if (value !== valueNow(member)) changes.set(member as SettingName, value);
  }
  const refused = whyInexpressible(engine, changes, valueNow);
  if (refused) return { refused };
  // A member that gives several of Vulkan's holds the first one's value.
  const own = Object.entries(engine.members).reverse();
  const changed = new Set(own.filter(([member]) => changes.has(member as SettingName)).map(([, { name }]) => name));
  const entries = own.flatMap(([member, { name }]) => {
    const value = changes.get(member as SettingName) ?? valueNow(member);
    return changed.has(name) && value !== undefined ? [[name, value] as const] : [];
  });
  return { values: Object.fromEntries(entries) };
}
