/** What one function stores in members and globals: formats, render passes and shader modules. */
import {
  evaluateKept,
  evaluateRoot,
  ingredientsOf,
  numberValue,
  type Slot,
  type Call,
  type Effort,
  type Evaluation,
  type Ingredient,
  type MachineView,
  type Observer,
  type Topic,
  type Understood,
} from '../../evaluate';
import { LIBRARY } from '../../models';
import { Project } from '../../project';
import { AnchoredPattern, LimitError, type Declaration } from '../../syntax';
import type { Field, Subpass } from '../model';
import { createRenderPass } from '../read/render-pass';
import { fieldOf } from '../read/snapshot';
import { placeOfValue, placesOf } from './places';

export interface StoredValue {
  holder: string;
  path: string[];
  field: Field;
  /** Of a render pass. Absent where its subpasses are not known. */
  subpasses?: Subpass[];
  isHandle: boolean;
  ingredients?: readonly Ingredient[];
}

const MOST_STORES = 2000;

const STORING: Topic = {
  library: LIBRARY,
  subject: new AnchoredPattern(/VkFormat\b|vk::Format\b|RenderPassCreateInfo|ShaderModule/, [
    'Format',
    'RenderPassCreateInfo',
    'ShaderModule',
  ]),
  context: /[fF]ormat|[sS]hader/,
  hint: /render_?pass|shader|attachment/i,
  reads: (type) =>
    /^Vk(?:Format|RenderPassCreateInfo2?|AttachmentDescription2?|SubpassDescription2?|AttachmentReference2?)$/.test(
      type,
    ),
};

class StoreObserver implements Observer {
  readonly stores: StoredValue[] = [];

  called(m: MachineView, call: Call): Understood | undefined {
    return createRenderPass(m, call, () => numberValue(0));
  }

  escaping(): void {}

  written(m: MachineView, slot: Slot): void {
    const { type, home, parts } = slot;
    if (
      home.kind === 'temporary' ||
      home.kind === 'parameter' ||
      m.frame.initializes ||
      (type.kind === 'scalar' && type.family !== 'VkFormat')
    )
      return;
    if (this.stores.length > MOST_STORES) throw new LimitError('it stores too many values');
    const places = placesOf(slot);
    for (const { value } of places.length > 0 ? m.options(slot.value) : []) {
      const field = { ...fieldOf(value, 'VkFormat', home), place: placeOfValue(value) };
      const subpasses = value.kind === 'handle' ? (value.content as Subpass[] | undefined) : undefined;
      const stored = { field, subpasses, isHandle: value.kind === 'handle', ingredients: ingredientsOf(m, [value]) };
      for (const { holder, path } of places) this.stores.push({ holder, path, ...stored });
    }
    for (const part of parts?.values() ?? []) this.written(m, part);
  }
}

const EFFORTS: Effort[] = [
  { share: 0.05, isCoarse: false },
  { share: 0.1, isCoarse: true },
];

const STORES: Evaluation<StoredValue[] | undefined> = {
  topic: STORING,
  run: (setting, declaration) =>
    evaluateRoot(
      setting,
      declaration,
      EFFORTS,
      () => new StoreObserver(),
      (_, { stores }) => stores,
    ).result,
};

/** Undefined when the function is past a limit. */
export function storesOf(project: Project, writer: Declaration): StoredValue[] | undefined {
  return evaluateKept(STORES, project.hostFor(writer.file.path), writer).result;
}
