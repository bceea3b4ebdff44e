/** A value that does not fit its schema. It is no `Error`, since a union throws and catches many. */
export class Misfit {
  readonly message: string;
  readonly path: PropertyKey[] = [];

  constructor(message: string) {
    this.message = message;
  }
}
