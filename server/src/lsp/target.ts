import { BUILT_IN_PROFILES } from '../device';
import { hasBlendState } from '../features/state-list';
import { pathOf } from './documents';
import { toConfigEdit } from './edits';
import { required } from './params';
import type { Session } from './session';

export function registerTargetRequests(session: Session): void {
  session.onCustom('vulkanBlend/target', (params) => {
    const uri = required(params, 'uri', 'string');
    const { path, values } = session.workspace.configFor(pathOf(uri));
    const model = session.analyze(uri)?.model;
    return {
      profiles: values.profile,
      deviceSettings: Object.keys(values.device).length,
      configUri: path && session.documents.uriOf(path),
      hasBlendState: model !== undefined && hasBlendState(model),
    };
  });

  session.onCustom('vulkanBlend/profiles', () =>
    BUILT_IN_PROFILES.map(({ name, label }) => ({ name, description: label })),
  );

  session.onCustom('vulkanBlend/setTarget', (params) => {
    const path = pathOf(required(params, 'uri', 'string'));
    const profiles = required(params, 'profiles', 'list of strings');
    if (profiles.length === 0 && session.workspace.configFor(path).path === undefined) return { edit: {} };
    return toConfigEdit(session, path, { path: ['profile'], value: profiles.length > 1 ? profiles : profiles[0] });
  });
}
