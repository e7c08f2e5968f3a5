import type { Definition } from '../../lib/election/definition.ts';
import type { ReadingSummary } from '../../lib/tally/report.ts';
import { plain } from './plain.ts';
import { styled } from './style.ts';
import { formatTable } from './table.ts';

const FORMAT_NAMES = { csv: 'CSV', xlsx: 'Excel workbook', json: 'JSON', eml: 'EML 510' } as const;

/** How a file was read: how it was opened, what each column was taken for, and what it adds up to. */
export function formatReading(name: string, summary: ReadingSummary, definition: Definition): string {
  const { format, details, columns, districts, parties } = summary;
  const facts = [...(format ? [{ label: 'Format', value: FORMAT_NAMES[format] }] : []), ...details];
  const nameIn = (named: readonly { id: string; name: string }[], id: string): string =>
    named.find((each) => each.id === id)?.name ?? id;
  const tables = [
    { headings: ['Column', 'Read as'], rows: columns.map(({ heading, readAs }) => [heading, readAs]) },
    {
      headings: ['District', 'Units', 'Votes'],
      rows: districts.map(({ id, units, total, votes }) => [
        nameIn(definition.districts, id),
        total ? 'total' : units,
        votes,
      ]),
    },
    { headings: ['Party', 'Votes'], rows: parties.map(({ id, votes }) => [nameIn(definition.parties, id), votes]) },
  ];
  return [
    [styled('bold', plain(name)), ...facts.map(({ label, value }) => `${`${label}:`.padEnd(11)}${plain(value)}`)].join(
      '\n',
    ),
    ...tables.filter(({ rows }) => rows.length > 0).map(({ headings, rows }) => formatTable(headings, rows)),
  ].join('\n\n');
}
