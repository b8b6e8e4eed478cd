/** A refused call, which has written nothing. The message says what is allowed. */
export class IsonoiseError extends Error {
  override name = "IsonoiseError";

  /** The number of the IsonoiseStatus in the C header. */
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** What is wrong with a recipe's text, or with an input that it gives to a noise, and where. */
export class RecipeError extends IsonoiseError {
  override name = "RecipeError";

  constructor(
    status: number,
    /** From 1. */
    readonly line: number,
    /** In code points, from 1. */
    readonly column: number,
    /** The message without the place. */
    readonly reason: string,
  ) {
    super(status, `line ${line}, column ${column}: ${reason}`);
  }
}

export function errorFrom(status: number, message: string): IsonoiseError {
  const [, line, column, reason] = /^line (\d+), column (\d+): (.*)/.exec(message) ?? [];
  if (reason === undefined) return new IsonoiseError(status, message);
  return new RecipeError(status, Number(line), Number(column), reason);
}
