import type { Upload } from '../count/entry.ts';
import type { Folded } from '../count/fold.ts';
import { MemoryCount } from '../count/memory-count.ts';
import { publicPart } from '../count/publication.ts';
import type { TableRef, VersionRecord } from '../count/record.ts';
import { checkedSeats } from '../count/seats.ts';
import { tablesOf } from '../count/tables.ts';
import { definitionSchema, type Definition } from '../election/definition.ts';
import { describeProblem } from '../tally/describe.ts';
import { readTally } from '../tally/read-tally.ts';
import { mustAgree } from './compare.ts';
import { Discrepancy } from './discrepancy.ts';
import { shaped, type ExportFolder } from './export-folder.ts';
import { definitionSubstance, foldSubstance, tablesSubstance } from './substance.ts';

/** Counts an election again from its original files, a version at a time, and holds each against its record. */
export class Replay {
  /** What an auditor should know, though nothing differs. */
  readonly notes: string[] = [];
  readonly #folder: ExportFolder;
  readonly #count = new MemoryCount();
  #shown: TableRef | null = null;

  constructor(folder: ExportFolder) {
    this.#folder = folder;
  }

  /** Every definition so far. */
  get definitions(): Definition[] {
    return [...this.#count.definitions.values()];
  }

  /** Gives the definition that is in force after this version. */
  async take(record: VersionRecord): Promise<Definition> {
    const folded = await this.#fold(record);
    const replayed = foldSubstance.parse({ ...folded, definition: folded.state.definition });
    mustAgree(['the record', foldSubstance.parse(record)], ['the replay', replayed]);
    if (record.objections.length > 0) this.#checkWithheld(record);
    else await this.#checkPublished(record, folded);
    this.#shown = record.table;
    return folded.definition;
  }

  async #fold({ entries }: VersionRecord): Promise<Folded> {
    const ids = new Set<string>();
    for (const entry of entries) {
      if (ids.has(entry.id) || this.#count.logged.has(entry.id)) {
        throw new Discrepancy(`the entry ${entry.id} is taken in a second time`);
      }
      ids.add(entry.id);
      if (entry.kind === 'upload') await this.#readAgain(entry);
      if (entry.kind === 'define') {
        // Under its recorded hash: a later release may fill in more defaults, and so arrive at another.
        const definition = await this.#folder.piece('definitions', entry.definition, definitionSchema);
        this.#count.definitions.set(entry.definition, definition);
      }
    }
    return this.#count.take(entries).catch((error: unknown) => {
      throw new Discrepancy(`its entries cannot be replayed (${String(error)})`);
    });
  }

  async #readAgain(upload: Upload): Promise<void> {
    const { id, key, authority, test, size, reports } = upload;
    const definition = this.#count.definitions.get(upload.definition ?? '');
    if (!definition) throw new Discrepancy(`${key} was read with a definition that no earlier entry brought in`);
    const bytes = await this.#folder.shelved('originals', upload.sha256 ?? '');
    const reading = await readTally(bytes, definition, { authority, test });
    const [problem] = reading.problems;
    if (problem) throw new Discrepancy(`it takes in a file that must be refused. ${describeProblem(key, problem)}`);
    mustAgree(
      [`the record of ${key}`, { size, reports }],
      ['the original', { size: bytes.length, reports: reading.reports.length }],
    );
    this.#count.reports.set(id, reading.reports);

    // The replay goes by the recorded doubts, so that a release which doubts more can still verify an older count.
    const fresh = reading.doubts.find(({ code }) => !upload.doubts.some((doubt) => doubt.code === code));
    if (fresh) this.notes.push(`This release has a doubt that the record lacks. ${describeProblem(key, fresh)}`);
  }

  /** The fault may have been the allocator's of the day, so the replay need not object too. */
  #checkWithheld({ version, table, objections }: VersionRecord): void {
    mustAgree(['this version, which failed its check', { table }], ['the version before', { table: this.#shown }]);
    const instead = table ? `version ${table.version}'s` : 'none';
    this.notes.push(`Version ${version}'s table was withheld, and readers saw ${instead}. Objection: ${objections[0]}`);
  }

  async #checkPublished({ version, table: published }: VersionRecord, { definition, state }: Folded): Promise<void> {
    if (published?.version !== version) throw new Discrepancy('it has no table of its own, and gives no reason');
    const { table, objections } = checkedSeats(definition, state);
    if (!table) throw new Discrepancy(`it published a table, but the replay's fails its check: ${objections[0]}`);
    mustAgree(
      ['the published table', shaped('the published table', tablesSubstance, await this.#folder.tables(published))],
      ['the replay', tablesSubstance.parse(tablesOf(definition, state, table))],
    );
    mustAgree(
      ['the published definition', await this.#folder.piece('tables', published.election, definitionSubstance)],
      ['the one that was counted by', definitionSubstance.parse(publicPart(definition))],
    );
  }
}
