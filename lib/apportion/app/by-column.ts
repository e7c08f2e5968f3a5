import { allocate } from '../allocate.ts';
import { sum } from '../arithmetic/integers.ts';
import { CannotApportionError, InvalidArgumentError, TieError } from '../errors.ts';
import { AMOUNT, invalid, isAmount, isRecord } from '../input/checks.ts';
import { unknownOption } from '../input/options.ts';
import type { AllocateOptions, Allocation, MethodName } from '../types.ts';
import { fromColumns, layoutOf, readColumns, readSizes } from './columns.ts';

export type OptionName = 'init' | 'thresh';

export function apportionByColumn(
  method: MethodName,
  accepted: readonly OptionName[],
  size: unknown,
  pop: unknown,
  options: unknown = {},
): number[] | number[][] {
  const layout = layoutOf(pop);
  const pops = readColumns('pop', pop, layout);
  const sizes = readSizes(size, layout);
  const { init, thresh } = readOptions(options, accepted);
  const inits = init === undefined ? [] : readColumns('init', init, layout);

  const columns = pops.map((votes, column) => {
    const house = sizes[column] ?? 0;
    const held = inits[column] ?? [];
    if (sum(held) > house) {
      throw new InvalidArgumentError(
        'init',
        `init adds up to ${sum(held)} in column ${column}, but size is only ${house}.`,
      );
    }
    const { seats, ties, unfilled } = allocateColumn(votes, house, optionsFor(method, held, thresh), column);
    if (ties.length > 0) throw new TieError(ties, seats, column);
    if (unfilled > 0) {
      throw new CannotApportionError(
        'nobody-eligible',
        'pop',
        `pop has no unit in column ${column} that can take a seat.`,
      );
    }
    return seats;
  });
  return fromColumns(columns, layout);
}

function readOptions(options: unknown, accepted: readonly string[]): { init: unknown; thresh: number | undefined } {
  if (!isRecord(options)) throw invalid('options', 'an object', options);
  const stranger = Object.keys(options).find((name) => options[name] !== undefined && !accepted.includes(name));
  if (stranger !== undefined) throw unknownOption(stranger, accepted);
  const { init, thresh } = options;
  if (thresh !== undefined && !isAmount(thresh)) throw invalid('thresh', AMOUNT, thresh);
  return { init, thresh };
}

function optionsFor(method: MethodName, init: readonly number[], thresh: number | undefined): AllocateOptions {
  if (sum(init) === 0) return thresh === undefined ? { method } : { method, threshold: { votes: thresh } };
  if (method !== 'huntington-hill') return { method, minSeats: init };
  return { method, minSeats: init, maxSeats: init.map((held) => (held === 0 ? 0 : Infinity)) };
}

/** A refusal names the argument as the caller knows it. */
function allocateColumn(votes: number[], size: number, options: AllocateOptions, column: number): Allocation {
  try {
    return allocate(votes, size, options);
  } catch (error) {
    if (!(error instanceof CannotApportionError)) throw error;
    const argument = error.argument === 'seats' ? 'size' : 'pop';
    throw new CannotApportionError(error.code, argument, `${argument}, column ${column}: ${error.message}`);
  }
}
