export const EXIT = { done: 0, refused: 1, usage: 2, lot: 3 } as const;

/** Something that the user can mend. It is printed as it stands, with no stack trace. */
export class Failure extends Error {
  override readonly name = 'Failure';
  readonly exitCode: number;

  constructor(message: string, exitCode: number = EXIT.refused) {
    super(message);
    this.exitCode = exitCode;
  }
}
