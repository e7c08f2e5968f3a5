import type { Definition } from '../election/definition.ts';
import type { Problem } from '../election/problem.ts';
import { saysTest, testFile } from './checks/test-marks.ts';
import { Counts } from './counts.ts';
import { Findings } from './findings.ts';
import { Ledger } from './ledger.ts';
import type { ReadingSummary } from './report.ts';

/** All that is gathered while one file is read. */
export class Tally {
  readonly definition: Definition;
  readonly findings = new Findings();
  readonly ledger = new Ledger();
  readonly counts = new Counts(this.findings);
  readonly summary: ReadingSummary = { details: [], columns: [], districts: [], parties: [] };
  /** Cells looked at so far. A sparse workbook or JSON file can stand for far more than its size suggests. */
  cells = 0;

  constructor(definition: Definition) {
    this.definition = definition;
  }

  markAsTest(where?: Pick<Problem, 'row' | 'column' | 'value'>): void {
    if (!this.definition.test && this.findings.isNew('test')) this.findings.refuse(testFile(where));
  }

  /** Takes in a title or a comment, which matters only if it marks the file as a test. */
  remark(text: string, row?: number): void {
    if (saysTest(text, this.definition.name)) this.markAsTest({ row, value: text });
  }
}
