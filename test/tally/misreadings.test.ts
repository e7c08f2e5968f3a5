import { describe, expect, test } from 'vitest';
import { codes, eml, lines, read, votes } from './support.ts';

const layout = (each) => ({ layouts: [each] });
const problems = async (file, changes = {}) => codes((await read(file, changes)).problems);
const doubts = async (file, changes = {}) => codes((await read(file, changes)).doubts);

describe('a table without a district column', () => {
  const file = (between) => lines('District: North', 'unit,Red,Blue', '1,5,6', between, '2,7,8');

  test.each(['District: South', '# District: South', 'District:,South,', 'South', 'South,,'])(
    'is refused if the row "%s" begins another district',
    async (between) => {
      expect((await read(file(between))).problems).toMatchObject([{ code: 'second-district', row: 4 }]);
    },
  );

  test('may name its own district again', async () => {
    expect(await votes(file('District: North'))).toEqual({
      'north/1': { red: 5, blue: 6 },
      'north/2': { red: 7, blue: 8 },
    });
  });

  test("is refused if its title and its layout's district differ", async () => {
    const north = layout({ district: 'north', columns: { unit: 'Box' } });
    expect(await problems(lines('District: South', 'Box,Red', '1,5'), north)).toEqual(['second-district']);
  });
});

describe('a number with an unquoted comma', () => {
  test.each([
    ['an empty last cell', lines('district,Red,Blue,Green', 'north,1,234,500,', 'south,200,300,')],
    ['a column of notes', lines('district,party,votes,notes', 'north,Red,1,234', 'north,Blue,300,')],
  ])('is refused where %s takes up the extra one', async (_, file) => {
    expect((await read(file)).problems).toMatchObject([{ code: 'split-number', row: 2, value: '1,234' }]);
  });

  test('is not suspected in a stray trailing comma, where no row leaves its last cell empty', async () => {
    expect(await votes(lines('district,Red,Blue', 'north,412,377,', 'south,200,300'))).toEqual({
      north: { red: 412, blue: 377 },
      south: { red: 200, blue: 300 },
    });
  });
});

test('numbers in a column of notes get a warning, and words do not', async () => {
  const warnings = async (note) => codes((await read(lines('district;Red;notes', `north;5;${note}`))).warnings);
  expect(await warnings('40')).toEqual(['unread-column']);
  expect(await warnings('recounted')).toEqual([]);
});

test('a last line without the separator that ends all others was cut, unless the line has its end', async () => {
  const cut = 'district;Red;Blue;\nnorth;5;600;\nsouth;7;6';
  expect((await read(cut)).problems).toMatchObject([{ code: 'short-row', row: 3 }]);
  expect(await votes(`${cut}\n`)).toEqual({ north: { red: 5, blue: 600 }, south: { red: 7, blue: 6 } });
});

test('a row of figures that may be commented out is held, unless all ids are written so', async () => {
  const file = (first) => lines('unit,district,Red', `${first},north,5`, '#2,north,7');
  expect(await doubts(file('1'))).toEqual(['looks-like-comment']);
  expect(await votes(file('#1'))).toEqual({ 'north/#1': { red: 5 }, 'north/#2': { red: 7 } });
});

describe('a total', () => {
  const added = { columns: { district: 'Area', party: 'List', votes: 'Votes', ignore: '*' }, addRows: true };
  const candidates = (total) =>
    lines('Area,List,Name,Votes', 'North,Red,Moss,5', 'North,Red,Reed,1', `North,Red,Total,${total}`);

  test('among rows that are added up is checked, and not added', async () => {
    expect(await votes(candidates(6), layout(added))).toEqual({ north: { red: 6 } });
    expect(await doubts(candidates(7), layout(added))).toEqual(['total-mismatch']);
  });

  test('is counted there if the layout keeps the row for being one', async () => {
    expect(await votes(candidates(7), layout({ ...added, keep: { Name: 'Total' } }))).toEqual({ north: { red: 7 } });
  });

  test.each(['Összesen', 'ΣΥΝΟΛΟ', 'Toplam', 'Tot.'])('may be called "%s"', async (word) => {
    expect(await votes(lines('district,unit,Red', 'north,1,5', `north,${word},5`))).toEqual({ 'north/1': { red: 5 } });
  });

  test('of a district without rows is not explained by the rows of another', async () => {
    expect(await doubts(lines('district,unit,Red', 'north,1,5', 'south,Total,5'))).toEqual(['total-mismatch']);
  });

  // Down the columns: 211 + 102 + 58 = 371, 143 + 97 + 61 = 301, 31 + 12 + 4 = 47.
  const parts = ['north,11,211,143,31', 'north,12,102,97,12', 'north,13,58,61,4'];
  test.each([
    ['a name, under its units', [...parts, 'north,Uplands,371,301,47', 'north,21,9,8,7'], 5],
    ['a code, above its units', ['north,10,371,301,47', ...parts, 'north,21,9,8,7'], 2],
  ])('with %s, is held', async (_, rows, row) => {
    const reading = await read(lines('district,unit,Red,Blue,Green', ...rows));
    expect(reading.doubts).toMatchObject([{ code: 'looks-like-total', row }]);
  });

  test('is not suspected in round figures that happen to add up', async () => {
    const rows = [1, 2, 3, 6].map((n) => `north,${n},${n * 100},${n * 50},${n * 10}`);
    expect(await doubts(lines('district,unit,Red,Blue,Green', ...rows))).toEqual([]);
  });

  test('that "*" would pool with the small parties is held', async () => {
    const pool = layout({ columns: { party: 'List' }, parties: { '*': 'green' } });
    const rows = ['district,List,votes', 'north,Red,50', 'north,Tiny,1'];
    expect(await votes(lines(...rows), pool)).toEqual({ north: { red: 50, green: 1 } });
    const reading = await read(lines(...rows, 'north,Gyldige,51'), pool);
    expect(reading.doubts).toMatchObject([{ code: 'looks-like-total', value: 'Gyldige' }]);
  });
});

describe('of two wildcards that fit a name', () => {
  const columns = { district: 'Area', parties: { from: '#2' } };

  test('the narrower wins, in whatever order they are listed', async () => {
    const parties = { '*': 'green', 'L1*': 'red', 'L16*': 'blue' };
    const file = lines('Area,L1 a,L16 b,L2 c', 'North,5,6,1');
    expect(await votes(file, layout({ columns, parties }))).toEqual({ north: { red: 5, blue: 6, green: 1 } });
  });

  test('the same holds for districts', async () => {
    const districts = { '1*': 'north', '12??': 'south' };
    const file = lines('Area,Red', '1101,5', '1201,6');
    expect(await votes(file, layout({ columns, districts }))).toEqual({ north: { red: 5 }, south: { red: 6 } });
  });

  test('neither wins if neither is narrower', async () => {
    const parties = { '*Red*': 'red', '*Blue*': 'blue' };
    const file = lines('Area,Red and Blue', 'North,5');
    expect(await problems(file, layout({ columns, parties }))).toEqual(['ambiguous-party']);
  });
});

describe('in a 510b without reporting units', () => {
  const file = eml.count([eml.contest('North', eml.total(eml.list('Red', 4)))], '510b');

  test("a town's total does not stand for the district that the contest names", async () => {
    expect(await votes(file)).toEqual({ 'north/0042': { red: 4 } });
  });

  test('it does where the town is the district', async () => {
    expect(await votes(file.replace('Town hall', 'North'))).toEqual({ north: { red: 4 } });
  });
});

test('a stray quotation mark that swallows a row is found after a heading of two lines and an empty row', async () => {
  const file = lines('district,unit,Red,"Grüne', 'Liste",notes', '', 'north,1,5,6,"late', 'north,2,7,8,ok"');
  expect((await read(file)).problems).toMatchObject([{ code: 'broken-quote', row: 3 }]);
});
