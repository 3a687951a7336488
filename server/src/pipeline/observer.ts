/** Watches one evaluation, and captures blend state where it is used. */
import {
  IN_TOO_MANY_PATHS,
  unknownBecause,
  type Call,
  type MachineView,
  type Observer,
  type Slot,
  type Understood,
  type Value,
} from '../evaluate';
import { spanKey, type Span } from '../syntax';
import { forEachStruct, withListsAs } from './read/arguments';
import { callSiteOf, receiverOf } from './call-site';
import { Capture } from './read/capture';
import { CommandLog } from './command-log';
import { UnsubmittedStructs } from './unsubmitted';
import type { CallSite, Command, LimitNote, Pipeline } from './model';
import { commandReader, type CommandState } from './read/commands';
import { readPipeline, type PipelineState } from './read/pipeline';
import { createRenderPass } from './read/render-pass';
import { surroundingsOf } from './states';
import { PIPELINE } from './topics';

interface Site<State> extends CallSite {
  direct: boolean;
  capture: Capture<State>;
}

const callResult = (): Value => unknownBecause('it is the result of a Vulkan call');

/** Vulkan's own function, under any prefix, or Vulkan-Hpp's. */
function isCreateCall({ name, path, args }: Call): boolean {
  if (/create_?graphics_?pipelines$/i.test(name) && args.length >= 5) return true;
  const isHpp = /^createGraphicsPipelines?(?:Unique)?$/.test(name) && args.length >= 2;
  return isHpp || (/^Pipelines?$/.test(name) && path.includes('raii'));
}

/** A dispatch table has a wrapper for each of Vulkan's commands, whether the program calls it or not. */
function isPassedOn({ frame }: MachineView, { name }: Call): boolean {
  const stem = (text: string): string => text.replace(/^.*?[cC]md(?=Set)/, '');
  return !frame.calledAt && frame.declaration !== undefined && stem(frame.declaration.name) === stem(name);
}

export class BlendObserver implements Observer {
  readonly unsubmitted = new UnsubmittedStructs();
  private readonly pipelineSites = new Map<string, Site<PipelineState>>();
  private readonly commandSites = new Map<string, Site<CommandState>>();
  private log: CommandLog | undefined;

  called(m: MachineView, call: Call): Understood | undefined {
    const command = commandReader(m, call);
    if (command && !isPassedOn(m, call)) {
      const { capture, usedAt } = this.siteOf(m, this.commandSites, call, '', () => new Capture(m));
      (this.log ??= new CommandLog(m)).record(call, usedAt, capture.add(command));
      return { result: callResult() };
    }
    this.log?.passBy(call);
    return createRenderPass(m, call, callResult) ?? this.createPipelines(m, call);
  }

  escaping(m: MachineView, objects: readonly Slot[]): void {
    this.unsubmitted.keepBeforeEscape(m, objects);
  }

  get usedSlots(): Set<Slot> {
    return new Set(this.sites.flatMap(({ capture }) => [...capture.slots]));
  }

  get pipelines(): Pipeline[] {
    return [...this.pipelineSites.values()].flatMap(({ capture, ...site }) =>
      capture.finish().map(({ state, variant, variables }) => ({
        ...state,
        ...site,
        naming: { ...site.naming, variables },
        variant,
      })),
    );
  }

  get commands(): Command[] {
    const joined = this.log?.finish();
    return [...this.commandSites.values()].flatMap(({ capture, direct: _, ...site }) =>
      capture.finish().map(({ state, variant }) => ({ ...state, ...site, variant, joined: joined?.get(state) ?? [] })),
    );
  }

  get limits(): LimitNote[] {
    // A function that is only called here is also checked by itself, and reports its own limits.
    const isOwn = (limit: string, callers: readonly Span[]): boolean =>
      callers.length === 0 || limit !== IN_TOO_MANY_PATHS;
    return this.sites.flatMap(({ capture, usedAt, callers }) =>
      [...capture.limits]
        .filter((limit) => isOwn(limit, callers))
        .map((limit) => ({
          span: callers[0] ?? usedAt,
          message: `Part of this state was not checked: ${limit}.`,
        })),
    );
  }

  private get sites(): Site<unknown>[] {
    return [...this.pipelineSites.values(), ...this.commandSites.values()] as Site<unknown>[];
  }

  private createPipelines(m: MachineView, call: Call): Understood | undefined {
    const direct = isCreateCall(call);
    const args = direct ? withListsAs(m, call.args, PIPELINE) : call.args;
    let isCaptured = false;
    forEachStruct(m, args, PIPELINE, (info) => {
      // A function that gets a create info with no blend state in it is there to fill it.
      if (!direct && !m.part(info, 'pColorBlendState').writtenOn) return;
      const site = this.siteOf(
        m,
        this.pipelineSites,
        call,
        info.name,
        () => new Capture<PipelineState>(m, surroundingsOf),
      );
      site.direct = direct;
      isCaptured = true;
      site.capture.add((snapshot) => readPipeline(snapshot, info), false, receiverOf(m, call, info));
    });
    if (!isCaptured || !(direct || /create|compile|build|^Pipeline$/i.test(call.name))) return undefined;
    // It leaves the create info as it is, and writes the pipeline or a result to another argument.
    return { result: callResult(), overwrites: args.filter((each) => !forEachStruct(m, [each], PIPELINE, () => {})) };
  }

  private siteOf<State>(
    m: MachineView,
    sites: Map<string, Site<State>>,
    call: Call,
    name: string,
    make: () => Capture<State>,
  ): Site<State> {
    const key = `${[...m.callers, call.nameAt].map(spanKey).join()} ${name}`;
    let site = sites.get(key);
    if (!site) sites.set(key, (site = { ...callSiteOf(m, call), direct: true, capture: make() }));
    return site;
  }
}
