/** Joins the commands that are in force together on one path, as a command buffer does. */
import { addTo } from '../common';
import {
  ALWAYS,
  loadScalar,
  NEVER,
  reference,
  type Call,
  type Formula,
  type MachineView,
  type Value,
} from '../evaluate';
import type { Span } from '../syntax';
import type { CommandedState, Field } from './model';
import { spanOf } from './read/places';
import type { CommandState } from './read/commands';
import { describeVariant } from './read/variants';

type Values = Omit<CommandedState, 'index' | 'variant' | 'drawnAt' | 'setAt'>;
type Part = keyof Values;

/** One value that a command gave one part of the state. */
interface Setting {
  values: Values;
  command: CommandState;
  usedAt: Span;
  /** The paths on which it is still in force, and those of them on which no joined state has it yet. */
  paths: Formula;
  unjoined: Formula;
}

/** An attachment's index, the symbol of a run-time index, or `*` for what holds for all attachments. */
type AttachmentIndex = number | string;
type Buffer = Map<AttachmentIndex, Map<Part, Setting[]>>;

interface Joined {
  target: AttachmentIndex;
  settings: Setting[];
  paths: Formula;
  drawnAt?: Span;
}

/** Past this many combinations for one attachment, its commands stay apart. */
const MOST_COMBINATIONS = 64;
const DRAW = /(?:CmdDraw|^draw)(?:Indexed|Indirect|Multi|MeshTasks|$)/;
const STARTS_ANEW = /(?:Begin|Reset)CommandBuffer$|CmdExecuteCommands$|^(?:begin|reset|executeCommands)$/;

function keyOf(m: MachineView, buffer: Value): string | undefined {
  const handle = m.only(loadScalar(m, buffer));
  if (handle?.kind === 'unknown') return `term ${handle.term.id}`;
  if (handle?.kind === 'pointer') return keyOf(m, reference(handle.target));
  return buffer.kind === 'reference' ? `slot ${buffer.slot.id}` : undefined;
}

/** The first argument of a C command, or the object of a Vulkan-Hpp method. */
function bufferOf(m: MachineView, { name, self, args }: Call): string | undefined {
  const buffer = self && !/Cmd[A-Z]|CommandBuffer/.test(name) ? reference(self) : args[0]?.value;
  return buffer && keyOf(m, buffer);
}

const PARTS = {
  vkCmdSetColorBlendEnableEXT: 'blendEnable',
  vkCmdSetColorWriteMaskEXT: 'colorWriteMask',
  vkCmdSetColorWriteEnableEXT: 'colorWriteEnable',
  vkCmdSetColorBlendEquationEXT: 'equation',
  vkCmdSetColorBlendAdvancedEXT: 'equation',
  vkCmdSetLogicOpEnableEXT: 'logicOpEnable',
  vkCmdSetLogicOpEXT: 'logicOp',
  vkCmdSetBlendConstants: 'constants',
} as const satisfies Record<CommandState['name'], Part>;

function targetOf({ value, symbol }: Field, position: number): AttachmentIndex | undefined {
  return value === undefined ? symbol && `${symbol}+${position}` : value + position;
}

/** What a command sets. Undefined when it does not show which attachments get which values. */
function assignmentsOf(command: CommandState): { target: AttachmentIndex; value: unknown }[] | undefined {
  if (!('values' in command)) return [{ target: '*', value: 'value' in command ? command.value : command.constants }];
  const { firstAttachment, attachmentCount, values } = command;
  const isWhole = !values.unordered && values.items.length === attachmentCount.value;
  if (!isWhole || targetOf(firstAttachment, 0) === undefined) return undefined;
  return values.items.map((value, position) => ({ target: targetOf(firstAttachment, position) ?? '', value }));
}

export class CommandLog {
  private readonly buffers = new Map<string, Buffer>();
  private readonly joined = new Map<string, Joined>();
  /** For each command's call, all the paths that reach it. */
  private readonly reach = new Map<Span, Formula>();
  private readonly ids = new Map<unknown, number>();

  constructor(private readonly m: MachineView) {}

  /** `variants` are those of one pass through the call at `usedAt`. */
  record(call: Call, usedAt: Span, variants: readonly { state: CommandState; paths: Formula }[]): void {
    const { logic, path } = this.m;
    const key = bufferOf(this.m, call);
    if (key === undefined) return;
    const buffer: Buffer = this.buffers.get(key) ?? new Map();
    this.buffers.set(key, buffer);
    this.reach.set(usedAt, logic.or(this.reach.get(usedAt) ?? NEVER, path));
    for (const { state: command, paths } of variants) {
      const part = PARTS[command.name];
      const assignments = assignmentsOf(command);
      // A run-time index may be any other.
      const mayBeSet = (target: AttachmentIndex): boolean =>
        assignments?.some(
          (each) =>
            each.target === target ||
            typeof each.target !== typeof target ||
            (typeof target === 'string' && target !== '*'),
        ) ?? true;
      const replaced = [...buffer].flatMap(([target, parts]) => (mayBeSet(target) ? (parts.get(part) ?? []) : []));
      // The draw that used the old value may be out of sight.
      this.join(
        buffer,
        replaced.reduce((all, { unjoined }) => logic.or(all, logic.and(unjoined, paths)), NEVER),
      );
      for (const setting of replaced) this.drop(setting, paths);
      for (const { target, value } of assignments ?? []) {
        const parts = buffer.get(target) ?? new Map<Part, Setting[]>();
        const inForce = (parts.get(part) ?? []).filter((setting) => setting.paths !== NEVER);
        const setting = { values: { [part]: value }, command, usedAt, paths, unjoined: paths };
        buffer.set(target, parts.set(part, [...inForce, setting]));
      }
    }
  }

  /** Any other call that is not followed. One that gets a command buffer may draw with it, and set its state. */
  passBy(call: Call): void {
    const { m } = this;
    const own = this.buffers.get(bufferOf(m, call) ?? '');
    if (own && DRAW.test(call.name)) return this.join(own, m.path, spanOf(call.nameAt));
    const isVulkans = /vk[A-Z]|Cmd[A-Z]/.test(call.name) || (own !== undefined && call.self !== undefined);
    if (isVulkans && !STARTS_ANEW.test(call.name)) return;
    for (const buffer of [own, ...call.args.map(({ value }) => this.buffers.get(keyOf(m, value) ?? ''))]) {
      if (!buffer) continue;
      this.joinRest(buffer, m.path);
      for (const setting of settingsIn(buffer)) this.drop(setting, m.path);
    }
  }

  /** For each variant of a command, the states that it is a part of. */
  finish(): Map<CommandState, CommandedState[]> {
    const { m } = this;
    for (const buffer of this.buffers.values()) this.joinRest(buffer, ALWAYS);
    const byCommand = new Map<CommandState, CommandedState[]>();
    for (const { target, settings, paths, drawnAt } of this.joined.values()) {
      const main = settings.find(({ values }) => values.equation) ?? settings[0];
      const state: CommandedState = {
        ...(Object.assign({}, ...settings.map(({ values }) => values)) as Values),
        index: typeof target === 'number' ? target : undefined,
        variant: describeVariant(m, paths, (main && this.reach.get(main.usedAt)) ?? paths),
        setAt: settings.map(({ usedAt }) => usedAt),
        drawnAt,
      };
      for (const { command } of settings) addTo(byCommand, command, state);
    }
    return byCommand;
  }

  private drop(setting: Setting, paths: Formula): void {
    setting.paths = this.m.logic.without(setting.paths, paths);
    setting.unjoined = this.m.logic.without(setting.unjoined, paths);
  }

  private joinRest(buffer: Buffer, paths: Formula): void {
    const { logic } = this.m;
    this.join(
      buffer,
      logic.and(
        paths,
        settingsIn(buffer).reduce((all, { unjoined }) => logic.or(all, unjoined), NEVER),
      ),
    );
  }

  private join(buffer: Buffer, paths: Formula, drawnAt?: Span): void {
    if (paths === NEVER) return;
    const { logic } = this.m;
    const common = [...(buffer.get('*')?.values() ?? [])];
    for (const [target, parts] of buffer) {
      if (target === '*') continue;
      for (const { settings, when } of this.combinations([...parts.values(), ...common], paths)) {
        const key = `${target} ${settings
          .map((setting) => this.idOf(setting))
          .sort()
          .join()}`;
        const known = this.joined.get(key) ?? { target, settings, paths: NEVER };
        this.joined.set(key, { ...known, paths: logic.or(known.paths, when), drawnAt: known.drawnAt ?? drawnAt });
      }
    }
    for (const setting of settingsIn(buffer)) setting.unjoined = logic.without(setting.unjoined, paths);
  }

  /** The settings that hold together on some of the paths: at most one of each part. */
  private combinations(parts: readonly Setting[][], paths: Formula): { settings: Setting[]; when: Formula }[] {
    const { logic } = this.m;
    let found = [{ settings: [] as Setting[], when: paths }];
    for (const options of parts) {
      this.m.budget.step();
      found = found
        .flatMap(({ settings, when }) => [
          ...options.map((each) => ({ settings: [...settings, each], when: logic.and(when, each.paths) })),
          { settings, when: options.reduce((rest, each) => logic.without(rest, each.paths), when) },
        ])
        .filter(({ when }) => when !== NEVER);
      if (found.length > MOST_COMBINATIONS) return [];
    }
    return found.filter(({ settings }) => settings.length > 0);
  }

  /** The same for each pass of a loop that sets the same value. */
  private idOf({ command }: Setting): number {
    if (!this.ids.has(command)) this.ids.set(command, this.ids.size);
    return this.ids.get(command) ?? 0;
  }
}

function settingsIn(buffer: Buffer): Setting[] {
  return [...buffer.values()].flatMap((parts) => [...parts.values()].flat());
}
