import { expect, test } from 'vitest';
import * as library from '../../lib/apportion/index.ts';

const { allocate, appAdams, appDhondt, appHuntingtonHill, appWebster, state2020, TieError } = library;
const matrix = (...columns) => columns[0].map((_, unit) => columns.map((column) => column[unit]));

test.each([
  ['appAdams', 'adams'],
  ['appBalinskiYoung', 'balinski-young'],
  ['appDean', 'dean'],
  ['appDhondt', 'dhondt'],
  ['appHamiltonVinton', 'hamilton'],
  ['appHuntingtonHill', 'huntington-hill'],
  ['appJefferson', 'dhondt'],
  ['appWebster', 'sainte-lague'],
])('%s is %s', (name, method) => {
  const pop = state2020.map((state) => state.pop);
  expect(library[name](435, pop)).toEqual(allocate(pop, 435, { method }).seats);
  expect(library[name](0, [5, 3])).toEqual([0, 0]);
});

test('each column is apportioned by itself, with one size or its own', () => {
  const pop = matrix([60, 40], [0.2, 0.8]);
  expect(appWebster(5, pop)).toEqual(matrix([3, 2], [1, 4]));
  expect(appWebster([5, 10], pop)).toEqual(matrix([3, 2], [2, 8]));
});

test('seats held at the start count toward the size', () => {
  // The three seats left go to 100, 50 and 100 / 3.
  expect(appWebster(5, [100, 50, 10], { init: [0, 0, 2] })).toEqual([2, 1, 2]);
  expect(appDhondt(3, matrix([90, 10], [90, 10]), { init: matrix([0, 0], [0, 2]) })).toEqual(matrix([3, 0], [1, 2]));
});

test('a unit below thresh gets no seat, and one equal to it stays in', () => {
  expect(appHuntingtonHill(4, [100, 10, 9], { thresh: 10 })).toEqual([3, 1, 0]);
});

test('with init, thresh is ignored and a unit that starts with none stays out', () => {
  expect(appHuntingtonHill(4, [100, 50, 9], { init: [1, 0, 1], thresh: 10 })).toEqual([3, 0, 1]);
  expect(appHuntingtonHill(4, [100, 50, 9], { init: [0, 0, 0], thresh: 10 })).toEqual([3, 1, 0]);
});

test('a tie is thrown, with the column that it is in', () => {
  const run = () => appDhondt(15, matrix([361, 280], [360, 280]));
  expect(run).toThrow(TieError);
  expect(run).toThrow(expect.objectContaining({ column: 1, seats: [8, 6], ties: [{ among: [0, 1], seats: 1 }] }));
});

test.each([
  ['size', () => appDhondt(-1, [5, 3])],
  ['size', () => appDhondt([1, 2], [5, 3])],
  ['size', () => appAdams(1, [5, 3])],
  ['pop', () => appDhondt(2, { Red: 5 })],
  ['pop', () => appDhondt(2, [[5, 3], [1]])],
  ['pop', () => appDhondt(2, [5, NaN])],
  ['pop', () => appDhondt(2, [0, 0])],
  ['init', () => appDhondt(2, [5, 3], { init: [2, 1] })],
  ['init', () => appDhondt(2, [5, 3], { init: [[1], [1]] })],
  ['init', () => appAdams(2, [5, 3], { init: [1, 1] })],
  ['thresh', () => appDhondt(2, [5, 3], { thresh: 1 })],
  ['thresh', () => appHuntingtonHill(2, [5, 3], { thresh: -1 })],
])('a refusal names %s (%#)', (argument, run) => {
  expect(run).toThrow(expect.objectContaining({ argument }));
});
