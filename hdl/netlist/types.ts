/** The elaborated design: plain data that the simulators and the Verilog exporter read. */

export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Where the user wrote something. Resolved on demand, because reading a stack trace is slow. */
export interface Origin {
  locate(): SourceLocation | undefined;
}

export type EnumMembers = Readonly<Record<string, number>>;

/** The user's Verilog for an imported instance and all below it, as an outside simulator needs it. */
export interface VerilogSource {
  readonly module: string;
  /** Overrides for that module, each as Verilog text: `8`, `8'hff`, `"prog.hex"`. */
  readonly parameters: Readonly<Record<string, string>>;
  /** The user's own files, as absolute paths in compilation order. What they include is not listed. */
  readonly files: readonly string[];
  /** Absolute. Where `` `include `` looks: the folders that the user gave, and that of every file. */
  readonly includeFolders: readonly string[];
  readonly defines: Readonly<Record<string, string>>;
  /** The absolute path of each data file, by the string that names it in the source or in a parameter. */
  readonly dataFiles: ReadonlyMap<string, string>;
}

/** Why only an event-driven simulator gives some Verilog its meaning. */
export interface SimulatorNeed {
  /** A clause, such as "the sensitivity list lacks b". */
  readonly reason: string;
  readonly location: SourceLocation | undefined;
}

export interface ImportedVerilog {
  readonly source: VerilogSource;
  readonly need?: SimulatorNeed;
  /** Its netlist has all that Verilog's rules for X depend on, as one from synthesis has not. */
  readonly hasRulesForX?: boolean;
  /**
   * Set if there is no netlist inside: the scopes have signals and memories, and nothing that drives them.
   * It names the simulator that accepted the Verilog.
   */
  readonly opaque?: "icarus" | "verilator";
}

/** One module instance. */
export interface Scope {
  name: string;
  parent: Scope | undefined;
  readonly moduleName: string;
  readonly params: object;
  readonly origin: Origin;
  readonly nets: Net[];
  readonly memories: Memory[];
  readonly children: Scope[];
  readonly blocks: CombBlock[];
  readonly processes: Process[];
  /** Set on the root of an import, and only there. */
  verilog?: ImportedVerilog;
  /** The name of an imported instance within its parent's source, such as `lane[2].u`. */
  verilogName?: string;
}

interface Declared {
  name: string;
  /** Set when a module takes the declaration as its own; every net of a finished netlist has one. */
  scope: Scope;
  readonly width: number;
  readonly origin: Origin;
  readonly members?: EnumMembers;
  /** The user gave it no name, so waves leave it out. */
  anonymous: boolean;
  /** The name of the bundle or array that it is part of. */
  group?: string;
  /** If it is imported, its name within its module's source, unescaped: `lane[2].sum`, or `m[3]` for a word. */
  verilogName?: string;
}

/** A wire or a register. A net is also the expression that reads it. */
export interface Net extends Declared {
  readonly op: "net";
  readonly args: readonly [];
  readonly storage: "wire" | "reg";
  readonly direction?: "input" | "output";
  /** A register's or a latch's power-on value. Without one it starts at 0, or at X where X is carried. */
  readonly initial?: bigint;
  /** If it is imported, the bits of `initial` that are X in a simulator. */
  readonly unknownAtFirst?: bigint;
  /** A wire that need not be assigned on every path: where it is not, it keeps the value that it last settled to. */
  readonly latch?: boolean;
  /** In its Verilog, nothing gives it a value. Here it is 0. */
  readonly undriven?: boolean;
  /**
   * A wire that is 0 in a simulation. In a proof it has any one value (`anyconst`), has any value in each cycle (`anyseq`,
   * and `x` where it stands for one), or is 1 in cycle 0 alone (`initstate`).
   */
  readonly free?: "anyconst" | "anyseq" | "x" | "initstate";
}

/** A list of words that may be far too long to keep as an array of bigints. */
export interface Words {
  readonly length: number;
  /** Gives a word, or undefined past the end. */
  at(index: number): bigint | undefined;
  /** Set if all the words are known to have this one value. */
  readonly repeated?: bigint;
}

/** An array of words. Past its end a read gives 0 and a write does nothing. */
export interface Memory extends Declared {
  readonly depth: number;
  /** Register arrays are shown in waves word by word; RAMs are not. */
  readonly kind: "registers" | "ram";
  /** Power-on contents from word 0. The words after them are like a register without `initial`. */
  readonly initial: Words;
  /** If it is imported, the source's index of word 0. */
  firstIndex?: number;
  /** If it is imported, false for each word of `initial` that only fills a gap. */
  given?: boolean[];
  /** If it is imported, the bits that are X in a simulator, for each given word that has some. */
  unknownAtFirst?: Map<number, bigint>;
}

/**
 * Operands have the result's width, except as noted.
 *
 * - `not`; `parity` (1 bit); `sext` (wider); `popcount`, `clz` and `lowestOne` (as wide as the count needs;
 *   `lowestOne` of 0 is 0).
 * - `udiv` and `sdiv` by zero give all ones, `urem` and `srem` the dividend. Signed division rounds toward zero.
 * - `shl`, `shr`, `sar`: the amount is unsigned and has any width. By the width or more, all bits are shifted out.
 * - Comparisons give 1 bit. `cat` puts its first operand highest.
 * - `mux` is [condition, if 1, if 0]. `select` is [index, ...options], and 0 past the last option.
 */
export type Operator =
  | "not"
  | "parity"
  | "sext"
  | "popcount"
  | "clz"
  | "lowestOne"
  | "and"
  | "or"
  | "xor"
  | "add"
  | "sub"
  | "mul"
  | "udiv"
  | "urem"
  | "sdiv"
  | "srem"
  | "shl"
  | "shr"
  | "sar"
  | "eq"
  | "ne"
  | "ult"
  | "ule"
  | "slt"
  | "sle"
  | "cat"
  | "mux"
  | "select";

interface Node<Op> {
  readonly op: Op;
  readonly width: number;
  readonly args: readonly Expr[];
}

export interface Const extends Node<"const"> {
  readonly value: bigint;
  /** In imported Verilog: the bits that are X or z in a simulator. */
  readonly unknown?: { readonly mask: bigint; readonly origin: Origin; readonly digit?: "z" };
}

export interface Slice extends Node<"slice"> {
  readonly low: number;
}

/** The word at address `args[0]`, as it is before the next edge. */
export interface Read extends Node<"read"> {
  readonly memory: Memory;
}

export interface Operation extends Node<Operator> {
  /** A comparison that was written the other way round, as `>` or `>=`. */
  readonly swapped?: boolean;
  /** It stands for a branch of imported Verilog, where an X in its first operand counts as this. */
  readonly ifUnknown?: 0 | 1;
  /** An `eq` that was written `===`, for which an X is a value like the others. */
  readonly isIdentity?: boolean;
  /** An `or` that joins the drivers of a bus in imported Verilog, so that a z gives way. */
  readonly resolves?: boolean;
}

/** Expressions form a shared graph of any depth: walk them with `postorder`, never by recursion. */
export type Expr = Net | Const | Slice | Read | Operation;

export interface Assign {
  readonly kind: "assign";
  readonly target: Net;
  readonly value: Expr;
  /** Set if `value` is what the register would get anyway but for these bits, so that Verilog can assign them alone. */
  readonly part?: { readonly offset: Expr; readonly value: Expr };
  /** It only gives an imported wire a value where its branches, which cover all known values, give none. */
  readonly isFiller?: boolean;
  readonly origin: Origin;
}

/** Writes `value` into a word from bit `low` up; the word's other bits stay. */
export interface Write {
  readonly kind: "write";
  readonly target: Memory;
  readonly address: Expr;
  readonly low: number;
  readonly value: Expr;
  readonly origin: Origin;
}

/** Writes `value` into every word. */
export interface Fill {
  readonly kind: "fill";
  readonly target: Memory;
  readonly value: Expr;
  readonly origin: Origin;
}

export interface Assertion {
  readonly kind: "assert";
  /** An assumption fails a simulation as an assertion does, and a proof takes it as given. A cover point never fails. */
  readonly role?: "assume" | "cover";
  readonly condition: Expr;
  readonly message: string;
  /** If a pass has made it in the place of another, that one. */
  readonly original?: Assertion;
  readonly scope: Scope;
  readonly origin: Origin;
}

/** A number in a printed text. */
export interface PrintedValue {
  readonly kind: "value";
  readonly value: Expr;
  /** As in Verilog: binary, octal, decimal, hexadecimal, one character, or a character for each byte. */
  readonly format: "b" | "o" | "d" | "h" | "c" | "s";
  readonly signed: boolean;
  /** It is padded on the left to this many characters. */
  readonly columns: number;
  readonly padding: " " | "0";
}

/** The simulation's time in a printed text, in decimal. */
export interface PrintedTime {
  readonly kind: "time";
  /** It is rounded to whole units of 10 ** `unit` seconds. Without one, it counts the simulation's own. */
  readonly unit?: number;
  /** It is then multiplied by 10 ** `zeros`. */
  readonly zeros: number;
  readonly columns: number;
}

/** Writes text. Nothing is added to it, so a line ends with its own newline. */
export interface Print {
  readonly kind: "print";
  /** A `scope` part stands for the instance's hierarchical name. */
  readonly parts: readonly (string | PrintedValue | PrintedTime | { readonly kind: "scope" })[];
  /** A warning goes to standard error, and only the first time that it is reached. */
  readonly warning?: boolean;
  /** If a pass has made it in the place of another, with values of the same widths, that one. */
  readonly original?: Print;
  readonly scope: Scope;
  readonly origin: Origin;
}

/** An if / else-if / else chain. */
export interface If {
  readonly kind: "if";
  readonly branches: { readonly condition: Expr; readonly body: Statement[] }[];
  readonly otherwise: Statement[];
  readonly origin: Origin;
}

/** The values that equal `value` in the bits of `mask`. */
export interface Pattern {
  readonly mask: bigint;
  readonly value: bigint;
}

/** No value appears in two cases. `labels` are those of Verilog's `casez` or `casex`, which only an X tells from `values`. */
export interface Switch {
  readonly kind: "switch";
  readonly subject: Expr;
  readonly branches: {
    readonly values: readonly bigint[];
    readonly labels?: readonly Pattern[];
    readonly body: Statement[];
  }[];
  readonly otherwise: Statement[];
  readonly origin: Origin;
  /** It comes from Verilog's `casex`, in which an X matches any label. */
  readonly casex?: boolean;
}

export type Action = Assign | Write | Fill | Assertion | Print;
export type Statement = Action | If | Switch;

/**
 * Drives wires. The last assignment wins, and every read sees a wire's settled value. Its assertions are checked
 * whenever the design has settled, and its prints are made when they are newly reached or their values change.
 */
export interface CombBlock {
  readonly body: Statement[];
}

export interface Trigger {
  readonly net: Net;
  readonly edge: "posedge" | "negedge";
}

/**
 * Drives registers and memories, when any of its triggers occurs. The first is the clock. Any further ones are
 * asynchronous controls. Unless it is imported, the body is then a single `If` whose leading branches test them.
 */
export interface Process {
  readonly triggers: readonly Trigger[];
  readonly body: Statement[];
  readonly origin: Origin;
}

/** A checked design. The lists cover the whole hierarchy, parents first. */
export interface Netlist {
  readonly top: Scope;
  readonly scopes: readonly Scope[];
  readonly nets: readonly Net[];
  readonly memories: readonly Memory[];
  readonly processes: readonly Process[];
  /** Each driven wire with the statements that bear on it, ordered so that a wire follows all it reads. */
  readonly drivers: ReadonlyMap<Net, readonly Statement[]>;
}
