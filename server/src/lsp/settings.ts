import { isRecord } from '../common/json';
import type { Client } from './client';
import type { Settings } from './protocol';

/** The defaults, under the initialisation options, under `section`. A value of the wrong type is ignored. */
export function readSettings(client: Client, section?: unknown): Settings {
  const settings: Settings = {
    diagnostics: { enable: true },
    hover: { enable: true, images: client.images },
    completion: { enable: true },
    inlayHints: { modeNames: true, memberNames: true },
    colorPicker: { enable: true },
    codeActions: { presets: true },
    preview: { src: '', dst: '', format: '' },
    compileCommands: { path: '' },
  };
  for (const layer of [client.settings, section].filter(isRecord)) {
    for (const [name, group] of Object.entries(settings) as [string, Record<string, unknown>][]) {
      const given = layer[name];
      if (!isRecord(given)) continue;
      for (const key of Object.keys(group)) {
        if (typeof given[key] === typeof group[key]) group[key] = given[key];
      }
    }
  }
  return settings;
}
