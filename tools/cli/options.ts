/** Options that several commands share. */
import { InvalidArgumentError, Option } from "commander";

export type Assignments = Readonly<Record<string, string>>;

/** Repeatable `--set key=value`. The action gets `set` as `Assignments`, or undefined. */
export function setOption(): Option {
  return new Option("--set <key=value>", "set a parameter; may be repeated (see `posedge list`)").argParser(
    (text: string, earlier: Assignments | undefined): Assignments => {
      const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
      if (!key) throw new InvalidArgumentError("Write it as key=value.");
      return { ...earlier, [key.trim()]: value.trim() };
    },
  );
}

/** An argument parser for counts. It takes `1000000`, `1_000_000` and `1e6`. */
export function positiveInteger(text: string): number {
  const value = Number(text.replace(/(?<=\d)[_,](?=\d{3})/g, ""));
  if (!Number.isSafeInteger(value) || value < 1)
    throw new InvalidArgumentError("Give a whole number from 1 up.");
  return value;
}
