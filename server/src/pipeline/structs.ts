import { spanKey } from '../syntax';
import type { BlendState, Struct } from './model';
import { BLEND_STATE } from './topics';

/** A struct and, for a blend state, its attachments and its chain. */
export function structsIn(state: Struct): Struct[] {
  if (state.type !== BLEND_STATE) return [state];
  const { attachments, chain } = state as BlendState;
  return [state, ...attachments.items, ...chain.links.map(({ struct }) => struct)];
}

/** The same for a struct and its plain copies, so that what they all lack is one fault. */
export function identityOf({ initializer, declared }: Struct): string {
  const filledAt = initializer?.shared ? undefined : (initializer?.list ?? initializer?.statement);
  return spanKey(filledAt ?? declared);
}
