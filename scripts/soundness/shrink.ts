/** Cuts a program that is read wrongly down to what the fault needs. */
import { checkPrograms, type Checked } from './check';
import { plain, type Piece, type Program } from './generate';

const SIMPLEST = { statement: ';', expression: '2u', condition: 'first & 1' };

const childrenOf = ({ parts }: Piece): Piece[] => parts.filter((part) => typeof part !== 'string');

/** The piece with one form less, in each way. */
function* reductionsOf(piece: Piece): Generator<Piece> {
  if (piece.parts.length === 1 && piece.parts[0] === SIMPLEST[piece.kind]) return;
  if (piece.form || piece.kind === 'statement') yield plain(piece.kind, SIMPLEST[piece.kind]);
  yield* childrenOf(piece).filter(({ kind, form }) => form && kind === piece.kind);
  for (const child of childrenOf(piece)) {
    for (const smaller of reductionsOf(child)) {
      yield { ...piece, parts: piece.parts.map((part) => (part === child ? smaller : part)) };
    }
  }
}

function smallerPrograms(program: Program): Program[] {
  const { statements, isSplit } = program;
  const lists = [
    ...(statements.length > 1 ? statements.map((only) => [only]) : []),
    ...statements.flatMap((statement) =>
      [...reductionsOf(statement)].map((smaller) => statements.map((each) => (each === statement ? smaller : each))),
    ),
  ];
  return [
    ...lists.map((list) => ({ ...program, statements: list })),
    ...(isSplit ? [{ ...program, isSplit: false }] : []),
  ];
}

export function formsIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap((piece) => [...(piece.form ? [piece.form] : []), ...formsIn(childrenOf(piece))]);
}

/** All programs take each step in one batch. */
export function shrink(failures: readonly Checked[]): Checked[] {
  if (failures.length === 0) return [];
  const checked = [...checkPrograms(failures.flatMap(({ program }) => smallerPrograms(program)))];
  const steps = failures.map(({ program }) => checked.find((each) => each.wrong && each.program.name === program.name));
  return [...failures.filter((_, index) => !steps[index]), ...shrink(steps.filter((step) => step !== undefined))];
}
