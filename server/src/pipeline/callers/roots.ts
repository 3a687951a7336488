/** Evaluates one function or variable for the blend state that it builds. */
import {
  evaluateKept,
  evaluateRoot,
  EVALUATION_LIMITS,
  functionOf,
  type Effort,
  type Evaluation,
  type MachineView,
  type Outcome,
  type Unit,
} from '../../evaluate';
import type { SourceHost } from '../../project';
import type { Declaration } from '../../syntax';
import { findUnchained } from '../unsubmitted';
import type { RootResult } from '../merge';
import { BlendObserver } from '../observer';
import { spanOf } from '../read/places';
import { BLENDING } from '../topics';

export interface BlendRoot {
  declaration: Declaration;
  /** It only calls code that is about blending. */
  isCaller: boolean;
  /** The names of the functions on its way to such code, sorted. */
  leads: readonly string[];
}

export interface EvaluatedRoot extends BlendRoot, Outcome<RootResult> {
  units: readonly Unit[];
  hasLookedUp(name: string): boolean;
}

const parametersOf = (declaration: Declaration, unit: Unit): string[] =>
  declaration.kind === 'function' ? functionOf(declaration, unit).parameters.map(({ name }) => name) : [];

function collect(m: MachineView, observer: BlendObserver, declaration: Declaration): RootResult {
  const inCalls = m.budget.limits.map(({ span, limit }) => ({
    span: spanOf(span),
    message: `This call was not followed to its end: ${limit}.`,
  }));
  return {
    steps: m.budget.steps,
    declaration,
    parameters: parametersOf(declaration, m.setting.program.main),
    unsubmitted: observer.unsubmitted.finish(m, observer.usedSlots),
    unchained: findUnchained(m, declaration),
    pipelines: observer.pipelines,
    commands: observer.commands,
    followed: m.calls.followed,
    storesInCalls: [...new Set([...m.calls.stores].map(({ value }) => value))].map(spanOf),
    limits: [...observer.limits, ...inCalls],
  };
}

const withEfforts = (...efforts: Effort[]): Evaluation<Outcome<RootResult>> => ({
  topic: BLENDING,
  run: (setting, declaration) =>
    evaluateRoot(
      setting,
      declaration,
      efforts,
      () => new BlendObserver(),
      (m, observer) => collect(m, observer, declaration),
    ),
});

const CALLER_SHARE = 0.025;
export const CALLER_STEPS = EVALUATION_LIMITS.steps * CALLER_SHARE;
const IN_FULL = withEfforts({ share: 0.25, isCoarse: false }, { share: 1, isCoarse: true });
/** A mere caller only adds context. The functions that it calls are also checked by themselves. */
const AS_CALLER = withEfforts({ share: CALLER_SHARE, isCoarse: false });

export function evaluateBlendRoot(root: BlendRoot, host: SourceHost): EvaluatedRoot {
  const { declaration, isCaller, leads } = root;
  const { result, units, hasLookedUp } = evaluateKept(isCaller ? AS_CALLER : IN_FULL, host, declaration, { leads });
  return { declaration, isCaller, leads, ...result, units, hasLookedUp };
}
