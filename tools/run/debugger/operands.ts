/** Reads what a user types after a `debug` command. */
import { didYouMean, InputError } from "../../../hdl/io/index.ts";
import type { Net } from "../../../hdl/netlist/types.ts";
import { pathOf } from "../../../hdl/netlist/walk.ts";
import { hex } from "../../assembler/hex.ts";
import type { Session } from "../session.ts";
import { registerValue } from "./display.ts";

export function count(text: string | undefined, byDefault: number, most = Number.MAX_SAFE_INTEGER): number {
  const value = text === undefined ? byDefault : Number(text);
  if (!Number.isInteger(value) || value < 1)
    throw new InputError(`"${text}" is not a whole number from 1 up`);
  if (value > most) throw new InputError(`${text} is over the limit of ${most}`);
  return value;
}

/** Finds a register by name, or by number as in `$8`. */
function registerNamed({ core: { isa }, machine }: Session, text: string): number | undefined {
  const bare = (name: string): string => name.replace(/^\$/, "").toLowerCase();
  const index = /^\$\d+$/.test(text)
    ? Number(bare(text))
    : isa.registerNames.findIndex((name) => bare(name) === bare(text));
  return index in machine.registers() ? index : undefined;
}

/** A number, a label or a register, with an optional offset: `0x400010`, `loop`, `$sp+8`. */
export function address(session: Session, text: string): number {
  const { symbols } = session.describer.program;
  const [, base, sign, offset = "0"] = /^(.+?)(?:([-+])(\d+|0x[\da-f]+))?$/i.exec(text) ?? [];
  const register = registerNamed(session, base);
  const value =
    symbols.get(base) ?? (register === undefined ? Number(base) : session.machine.registers()[register]);
  if (!Number.isInteger(value))
    throw new InputError(`"${base}" is no address, label or register${didYouMean(base, symbols.keys())}`);
  return value + (sign === "-" ? -1 : 1) * Number(offset);
}

/** An address in the text, or `line N` of the source. */
export function instructionAddress(session: Session, [first, second]: readonly string[]): number {
  const { describer } = session;
  if (first === "line" && second !== undefined) {
    const wanted = count(second, 1);
    const { lines, file } = describer.program;
    const after = [...lines].filter(([, source]) => source.file === file && source.line >= wanted);
    const [found] = after.sort((a, b) => a[1].line - b[1].line || a[0] - b[0]);
    if (!found) throw new InputError(`there is no instruction on or after line ${wanted}`);
    return found[0];
  }
  if (describer.program.dataLabels?.has(first))
    throw new InputError(`"${first}" labels data, so there is no instruction at it`);
  const pc = address(session, first);
  if (!describer.instruction(pc)) throw new InputError(`there is no instruction at ${describer.address(pc)}`);
  return pc;
}

/** The value of an architectural register, or of the outermost signals whose path ends in `name`. */
export function values(session: Session, name: string): string[] {
  const { core, machine, simulation } = session;
  const register = registerNamed(session, name);
  if (register !== undefined) {
    const registers = machine.registers();
    const more = core.isa.describeRegister?.(register, registers);
    const value = registerValue(session, register, registers[register]);
    return [`${core.isa.registerNames[register]} = ${value}${more ? ` (${more})` : ""}`];
  }
  const nets = simulation.netlist.nets.filter((net) => !net.anonymous);
  const found = nets.filter((net) => pathOf(net).endsWith(`.${name}`));
  if (found.length === 0) {
    throw new InputError(
      `there is no register or signal "${name}"${didYouMean(
        name,
        nets.map((net) => net.name),
      )}`,
    );
  }
  // A bus has the same name in every unit that it reaches.
  const depth = (net: Net): number => pathOf(net).split(".").length;
  return found
    .filter((net) => depth(net) === depth(found[0]))
    .map((net) => {
      const value = simulation.engine.get(net);
      const member = Object.entries(net.members ?? {}).find(([, code]) => code === value)?.[0];
      return `${pathOf(net)} = ${member ?? (typeof value === "number" && net.width > 8 ? hex(value, net.width) : value)}`;
    });
}
