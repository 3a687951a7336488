import { attempt, Budget, NotUnderstood, SHADER_LIMITS } from '../limits';
import type { Shader, ShaderOutput } from '../model';
import { elementsOf, inOrder, summarize } from '../values/outputs';
import { broken, SpirvModule, wordsOf, type EntryPoint } from './module';
import { Decoration, Storage } from './opcodes';
import { SpirvRun } from './run';

/** Where the module stands: a file of its own, or an array in C. */
export type ModulePlace = Pick<Shader, 'file' | 'line' | 'at' | 'isBinary'>;

const MOST_ENTRY_POINTS = 64;

function readEntry(
  module: SpirvModule,
  entry: EntryPoint,
  { at }: ModulePlace,
  budget: Budget,
): Pick<Shader, 'outputs' | 'remark'> {
  if (!module.functions.has(entry.id)) throw broken('an entry point has no function');
  const run = attempt(() => new SpirvRun(module, budget).entry(entry.id));
  const outputs: ShaderOutput[] = [];
  for (const id of new Set(entry.variables)) {
    const variable = module.variables.get(id);
    if (!variable) throw broken('an entry point names a variable that is not there');
    if (variable.storage !== Storage.Output || variable.isBuiltIn) continue;
    const location = module.decoration(id, Decoration.Location);
    if (location === undefined) throw new NotUnderstood('an output has no location');
    if (module.decoration(id, Decoration.Component)) throw new NotUnderstood('an output starts at a later component');
    const index = module.decoration(id, Decoration.Index) ?? 0;
    const declared = { location, index, name: module.names.get(id) || undefined, at, type: variable.type, path: [] };
    const value = run instanceof NotUnderstood ? undefined : run(id);
    outputs.push(...elementsOf(declared).map((element) => summarize(element, value)));
    if (outputs.length > SHADER_LIMITS.outputs) break;
  }
  return { outputs: inOrder(outputs), remark: run instanceof NotUnderstood ? run.message : undefined };
}

function parse(content: Uint8Array | Uint32Array): SpirvModule {
  if (content.byteLength > SHADER_LIMITS.moduleSize) {
    throw new NotUnderstood(`it is larger than ${SHADER_LIMITS.moduleSize / 2 ** 20} MB`);
  }
  const module = new SpirvModule(content instanceof Uint8Array ? wordsOf(content) : content);
  if (module.entryPoints.length <= MOST_ENTRY_POINTS) return module;
  throw new NotUnderstood(`it has more than ${MOST_ENTRY_POINTS} fragment entry points`);
}

export function readSpirv(content: Uint8Array | Uint32Array, place: ModulePlace): Shader[] {
  const module = attempt(() => parse(content));
  if (module instanceof NotUnderstood) return [{ ...place, language: 'spirv', entry: 'main', remark: module.message }];
  const budget = new Budget();
  return module.entryPoints.map((entry) => {
    const read = attempt(() => readEntry(module, entry, place, budget));
    return {
      ...place,
      language: 'spirv',
      entry: entry.name,
      ...(read instanceof NotUnderstood ? { remark: read.message } : read),
    };
  });
}
