/** The sections of a program, and which of them is open. */
import type { Cursor } from "./cursor.ts";
import { DataSection } from "./data-section.ts";
import { fail, type Place } from "./diagnostics.ts";
import type { Area, Context, DataArea, Dialect } from "./dialect.ts";
import { parseExpression } from "./expression.ts";
import { hex } from "./hex.ts";
import { TextSection } from "./text-section.ts";

/** Text by its area. What a compiler writes for linkers and debuggers is `unloaded`. */
type Section = Area | DataSection | "unloaded";

export const SECTION_DIRECTIVES: readonly string[] = [
  ...[".text", ".ktext", ".data", ".kdata", ".rdata", ".rodata", ".sdata", ".bss", ".sbss"],
  ...[".section", ".previous"],
];

const UNLOADED = /^\.(debug|mdebug|note|comment|eh_frame|gcc_|gnu|pdr|reginfo|MIPS|llvm)/;

const holds = ({ base, size }: Area, address: number): boolean => address >= base && address < base + size;

export class Sections<I> {
  readonly text: TextSection<I>;
  readonly data: DataSection | undefined;
  readonly small: DataSection | undefined;
  private readonly kernelData: DataSection | undefined;
  private readonly devices: DataSection | undefined;
  private current: Section;
  private previous: Section;

  constructor(
    private readonly dialect: Dialect<I>,
    private readonly context: Context,
  ) {
    const dataIn = (area?: DataArea): DataSection | undefined =>
      area && new DataSection(area, dialect.wordBytes, context);
    this.text = new TextSection(dialect, context);
    this.data = dataIn(dialect.data);
    this.small = dataIn(dialect.smallData);
    this.kernelData = dataIn(dialect.kernel?.data);
    this.devices = dataIn(dialect.devices);
    this.current = this.previous = dialect.text;
  }

  /** The data sections to load, in address order. */
  get loadedData(): DataSection[] {
    return [this.small, this.data, this.kernelData].filter((section) => section !== undefined);
  }

  /** The open section, if it is one of data. */
  get openData(): DataSection | undefined {
    return this.current instanceof DataSection ? this.current : undefined;
  }

  get isUnloaded(): boolean {
    return this.current === "unloaded";
  }

  label(name: string): void {
    if (this.isUnloaded) this.context.symbols.locate(name, 0);
    else (this.openData ?? this.text).label(name);
  }

  /** Every file starts in the text. */
  startFile(place: Place): void {
    this.open(this.dialect.text, undefined, place);
  }

  /** Opens the section that one of `SECTION_DIRECTIVES` names. */
  enter(directive: string, operands: Cursor): void {
    const { head } = operands;
    if (directive === ".previous") this.open(this.previous, undefined, head);
    else if (directive === ".section") {
      const [name, flags = ""] = operands.rest().split(",");
      this.open(this.named(name.replaceAll('"', ""), flags, head), undefined, head);
    } else if (operands.more()) {
      const origin = parseExpression(operands);
      const { symbols, diagnostics } = this.context;
      // MARS passes over a word after the directive, as in `.text main`.
      if (!symbols.knows(origin) || (origin.steps.length === 1 && symbols.constant(origin) === undefined)) {
        diagnostics.recoverable(origin.place, `only an address can follow ${directive}`);
        operands.rest();
        this.open(this.named(directive, "", head), undefined, head);
        return;
      }
      const address = symbols.value(origin) >>> 0;
      this.open(this.holding(address, this.named(directive, "", head), origin.place), address, origin.place);
    } else this.open(this.named(directive, "", head), undefined, head);
    operands.end();
  }

  private open(section: Section, address: number | undefined, place: Place): void {
    [this.previous, this.current] = [this.current, section];
    if (section instanceof DataSection) section.enter(address);
    else if (section !== "unloaded") this.text.enter(section, address, place);
  }

  private named(name: string, flags: string, place: Place): Section {
    const { text, kernel } = this.dialect;
    if (UNLOADED.test(name)) return "unloaded";
    if (/^\.(init_array|fini_array|ctors|dtors|tdata|tbss)\b/.test(name))
      fail(place, `${name} needs a C library's start-up code, and there is none here`);
    if (name === ".ktext") return kernel?.text ?? fail(place, "this processor has no exception handlers");
    if (/^\.text\b/.test(name) || flags.includes("x")) return text;
    const special =
      name === ".kdata" ? this.kernelData : /^\.s(data|bss)\b/.test(name) ? this.small : undefined;
    return special ?? this.data ?? fail(place, "this processor's programs have no data section");
  }

  /** The address decides between sections of one kind: `.data 0x90000000` is kernel data. */
  private holding(address: number, named: Section, place: Place): Section {
    const { text, kernel } = this.dialect;
    const isData = named instanceof DataSection;
    const found = isData
      ? [this.data, this.kernelData, this.devices].find((section) => section && holds(section.area, address))
      : [text, kernel?.text].find((area) => area && holds(area, address));
    if (found) return found;
    const { base, size } = isData ? named.area : (named as Area);
    const hint = this.dialect.addressHint?.(address) ?? "";
    return fail(
      place,
      `${isData ? "data" : "text"} memory is ${hex(base)} to ${hex(base + size - 1)}, so it cannot hold ${hex(address)}${hint}`,
    );
  }
}
