/** The features that a file enables. One that is on for any path counts, so this needs no variants. */
import {
  currentPlace,
  evaluateKept,
  evaluateRoot,
  type Evaluation,
  type MachineView,
  numberOf,
  prepare,
  unknownBecause,
  type Argument,
  type Call,
  type Observer,
  type Slot,
} from '../evaluate';
import { vulkanTypeOf } from '../models';
import type { SourceHost } from '../project';
import { identifiersOf, nameSpanOf, type SourceFile } from '../syntax';
import { STRUCT_LAYOUTS } from '../vulkan';
import { forEachStruct, withListsAs } from './read/arguments';
import type { DeviceCreation, DeviceModel, Field, Struct } from './model';
import { spanOf } from './read/places';
import { fieldOf, structOf } from './read/snapshot';
import { DEVICE, DEVICE_SETUP } from './topics';

const CREATE_CALLS = ['vkCreateDevice', 'createDevice', 'createDeviceUnique'];

const QUERY_CALL = /GetPhysicalDeviceFeatures(?:2|2KHR)?$/;

/** A creation that takes more than this is unread, which only makes features unknown. */
const EFFORTS = [{ share: 0.2, isCoarse: true }];

const featuresOf = (slot: Slot): string[] => {
  const type = vulkanTypeOf(slot.type)?.name ?? '';
  const layout = type.startsWith('VkPhysicalDevice') ? STRUCT_LAYOUTS[type] : undefined;
  return layout?.filter((member) => member.type === 'VkBool32').map(({ name }) => name) ?? [];
};

function readFeatures(m: MachineView, slot: Slot): Struct {
  const rank = ({ value }: Field): number => (value === undefined ? 1 : value === 0 ? 0 : 2);
  const members = featuresOf(slot).map((name): [string, Field] => {
    const fields = m.options(m.part(slot, name).value).map(({ value }) => fieldOf(value, 'VkBool32', slot.home));
    return [name, fields.reduce((best, field) => (rank(field) > rank(best) ? field : best))];
  });
  const start = m.options(slot.value)[0]?.value ?? unknownBecause('');
  return structOf(slot, vulkanTypeOf(slot.type)?.name ?? '', Object.fromEntries(members), start);
}

class DeviceObserver implements Observer {
  readonly creations: DeviceCreation[] = [];
  readonly unsubmitted: Struct[] = [];
  keepsQueriedFeatures = false;
  private readonly readAt = new Map<Slot, number>();

  called(m: MachineView, call: Call): undefined {
    const direct =
      /^(?:\w*CreateDevice|createDevice(?:Unique)?)$/.test(call.name) ||
      (call.name === 'Device' && call.path.includes('raii'));
    const usedAt = spanOf(call.nameAt);
    const isKept = ({ value }: Argument): boolean =>
      m.options(value).some(({ value: each }) => each.kind !== 'pointer' || each.target.home.kind !== 'local');
    if (QUERY_CALL.test(call.name) && call.args.slice(-1).some(isKept)) this.keepsQueriedFeatures = true;
    const args = direct ? withListsAs(m, call.args, DEVICE) : call.args;
    const found = forEachStruct(m, args, DEVICE, (info) => {
      const creation: DeviceCreation = { usedAt, featureStructs: [], complete: direct };
      this.follow(m, info, creation, new Set());
      const core = m.only(m.part(info, 'pEnabledFeatures').value);
      if (direct && core?.kind === 'pointer') creation.coreFeatures = readFeatures(m, currentPlace(m, core.target));
      this.creations.push(creation);
    });
    if (!found && /vkCreateDevice$/.test(call.name))
      this.creations.push({ usedAt, featureStructs: [], complete: false });
    return undefined;
  }

  escaping(m: MachineView, objects: readonly Slot[]): void {
    this.keepUnsubmitted(
      m,
      objects.flatMap((object) => object.structs()),
    );
  }

  keepUnsubmitted(m: MachineView, slots: readonly Slot[]): void {
    for (const slot of slots) {
      if (slot.writtenAt <= (this.readAt.get(slot) ?? 0) || featuresOf(slot).length === 0) continue;
      this.unsubmitted.push(readFeatures(m, slot));
      this.readAt.set(slot, m.clock);
    }
  }

  private follow(m: MachineView, holder: Slot, creation: DeviceCreation, seen: Set<Slot>): void {
    if (seen.has(holder)) return;
    seen.add(holder);
    const type = vulkanTypeOf(holder.type);
    const own = type?.name === 'VkPhysicalDeviceFeatures2' ? m.part(holder, 'features') : holder;
    if (featuresOf(own).length > 0) {
      creation.featureStructs.push(readFeatures(m, own));
      this.readAt.set(own, m.clock);
    }
    if (!type) creation.complete = false;
    for (const { name } of type?.layout.filter((member) => /^(?:pNext|pEnabledFeatures)$/.test(member.name)) ?? []) {
      for (const { value } of m.options(m.part(holder, name).value)) {
        if (value.kind === 'pointer') this.follow(m, currentPlace(m, value.target), creation, seen);
        else if (numberOf(value) !== 0) creation.complete = false;
      }
    }
  }
}

const READING: Evaluation<DeviceModel> = {
  topic: DEVICE_SETUP,
  run(setting, declaration) {
    const finish = (m: MachineView, observer: DeviceObserver): DeviceObserver => {
      m.on(m.start, () => observer.keepUnsubmitted(m, m.structs));
      return observer;
    };
    const { result } = evaluateRoot(setting, declaration, EFFORTS, () => new DeviceObserver(), finish);
    const words = declaration.kind === 'function' ? [...identifiersOf(declaration)] : [];
    const namesCreation = words.some((word) => word !== declaration.name && CREATE_CALLS.includes(word));
    const missedCall =
      result?.creations.length === 0 && namesCreation && words.some((word) => word.includes('CreateInfo'));
    const unread = { usedAt: nameSpanOf(declaration), featureStructs: [], complete: false };
    return {
      creations: !result || missedCall ? [unread] : result.creations,
      unsubmittedFeatureStructs: result?.unsubmitted ?? [],
      keepsQueriedFeatures: result?.keepsQueriedFeatures ?? false,
    };
  },
};

export function readDevices(file: SourceFile, host: SourceHost): DeviceModel {
  const roots = prepare(file, host, DEVICE_SETUP).relevance.roots.filter(({ isCaller }) => !isCaller);
  const models = roots.map(({ declaration }) => evaluateKept(READING, host, declaration).result);
  return {
    creations: models.flatMap(({ creations }) => creations),
    unsubmittedFeatureStructs: models.flatMap(({ unsubmittedFeatureStructs }) => unsubmittedFeatureStructs),
    keepsQueriedFeatures: models.some(({ keepsQueriedFeatures }) => keepsQueriedFeatures),
  };
}
