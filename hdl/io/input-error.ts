/** A mistake in what the user gave: a file, a flag, a name. The message names the cause and the place. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
