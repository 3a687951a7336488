import { expect } from 'vitest';
import { describeDevice, findBuiltInProfile, type Profile } from '../../server/src/device';
import { readDevices } from '../../server/src/pipeline';
import { applyEdits } from '../../server/src/rewrite';
import { runRules, type Finding, type Fix, type RuleSeverities } from '../../server/src/rules';
import { analyze } from '../support/analyze';

export { inFrame } from '../../server/src/rules/examples';

export interface Options {
  device?: Record<string, boolean | number>;
  profiles?: (string | Profile)[];
  severities?: RuleSeverities;
  /** Other files of the workspace, by path. */
  files?: Record<string, string>;
  path?: string;
}

export interface Seen extends Finding {
  /** The code without `VUID-Type-`; of a numbered VUID, only its number. */
  name: string;
  /** The text that it underlines. */
  text: string;
}

export const MAIN = '/project/a.cpp';

export const unmarked = (source: string): string => source.replace(/[«»]/g, '');

export function checkWithHost(source: string, options: Options = {}) {
  const { device, profiles = [], severities = {}, path = MAIN } = options;
  const files = Object.fromEntries(Object.entries(options.files ?? {}).map(([name, text]) => [name, unmarked(text)]));
  const { file, host, model } = analyze(unmarked(source), { path, files });
  const workspace = [file, ...Object.keys(files).flatMap((other) => host.read(other) ?? [])];
  const target = describeDevice({
    configured: device,
    profiles: profiles.map((profile) => (typeof profile === 'string' ? findBuiltInProfile(profile)! : profile)),
    code: () => workspace.map((each) => readDevices(each, host)),
  });
  const findings = runRules({ file, host, model, device: target, severities }).map((finding): Seen => ({
    ...finding,
    name: /\d{5}$/.exec(finding.code)?.[0] ?? finding.code.replace(/^VUID-\w+-/, ''),
    text: host.read(finding.span.file)!.text.slice(finding.span.start, finding.span.end),
  }));
  return { findings, host, model, device: target };
}

export function check(source: string, options?: Options): Seen[] {
  return checkWithHost(source, options).findings;
}

/** The names of the errors and warnings. */
export function alarms(source: string, options?: Options): string[] {
  return check(source, options)
    .filter(({ severity }) => severity === 'error' || severity === 'warning')
    .map(({ name }) => name)
    .sort();
}

/** Every finding, as "severity name". */
export function verdicts(source: string, options?: Options): string[] {
  return check(source, options).map(({ severity, name }) => `${severity} ${name}`);
}

/** The one finding with that name or code. Where a file has «marks», it must underline just that. */
export function only(name: string, source: string, options?: Options): Seen {
  const found = check(source, options).filter((finding) => finding.name === name || finding.code === name);
  expect(found.map(({ message }) => message)).toHaveLength(1);
  for (const [file, text] of Object.entries({ ...options?.files, [options?.path ?? MAIN]: source })) {
    if (!text.includes('«')) continue;
    expect({ file: found[0]!.span.file, start: found[0]!.span.start, text: found[0]!.text }).toEqual({
      file,
      start: text.indexOf('«'),
      text: text.slice(text.indexOf('«') + 1, text.indexOf('»')),
    });
  }
  return found[0]!;
}

export function applied(source: string, fix: Fix | undefined): string {
  expect(fix?.edits.length).toBeGreaterThan(0);
  return applyEdits(unmarked(source), fix!.edits);
}

/** The source after the first fix with edits of the one finding with that name. */
export function fixed(name: string, source: string, options?: Options): string {
  return applied(
    source,
    only(name, source, options).fixes.find(({ edits }) => edits.length > 0),
  );
}

/** Makes the named blend states dynamic in the frame's pipeline. */
export function dynamic(...states: string[]): string {
  const names = states.map((state) => `VK_DYNAMIC_STATE_${state}`).join(', ');
  return `VkDynamicState states[] = {${names}};\ndynamic.dynamicStateCount = ${states.length};\ndynamic.pDynamicStates = states;`;
}

/** A function with extra parameters, whose `body` declares the `attachment` that a pipeline then uses. */
export function using(body: string, parameters = ''): string {
  return `void create(VkDevice device, VkRenderPass pass, VkPipeline* out${parameters && `, ${parameters}`}) {
    ${body.trim()}
    VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    blend.attachmentCount = 1;
    blend.pAttachments = &attachment;
    VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
    info.pColorBlendState = &blend;
    info.renderPass = pass;
    vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, out);
}`;
}
