/** Legal, distinct Verilog identifiers for a design's names. */

// The reserved words of IEEE 1364-2005 and IEEE 1800-2017, and a few that Icarus adds.
const KEYWORDS = new Set(
  `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind
  bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config
  const constraint context continue cover covergroup coverpoint cross deassign default defparam design disable dist
  do edge else end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface
  endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event
  eventually expect export extends extern final first_match for force foreach forever fork forkjoin function
  generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir
  include initial inout input inside instance int integer interconnect interface intersect join join_any join_none
  large let liblist library local localparam logic longint macromodule matches medium modport module nand negedge
  nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed parameter pmos
  posedge primitive priority program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect
  pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg reject_on release repeat
  restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with
  scalared sequence shortint shortreal showcancelled signed small soft solve specify specparam static string strong
  strong0 strong1 struct supply0 supply1 sync_accept_on sync_reject_on table tagged task throughout time
  timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0
  unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while
  wildcard wire with within wone wor wreal xnor xor`.split(/\s+/),
);

// The words of C++, its library and SystemC that Verilator avoids.
const CPP_WORDS = new Set(
  `abort alignas alignof and and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bit_vector bitand bitor bool
  break case catch cdecl char char8_t char16_t char32_t class compl complex concept const const_cast const_iterator
  const_reference consteval constexpr constinit continue co_await co_return co_yield decltype default delete deque do
  double dynamic_cast else enum explicit export extern false far final float for friend goto huge if import inline int
  interrupt iterator list long map module multimap multiset mutable namespace near new noexcept not not_eq nullptr
  NULL operator or or_eq override pascal priority_queue private protected public queue reference register
  reinterpret_cast requires restrict return sc_clock sc_in sc_inout sc_out sc_signal sensitive sensitive_neg
  sensitive_pos set short signed sizeof stack static static_assert static_cast struct switch synchronized template
  thread_local throw transaction_safe transaction_safe_dynamic true try type_info typedef typeid typename uint8_t
  uint16_t uint32_t union unsigned using vector virtual void volatile wchar_t while xor xor_eq`.split(/\s+/),
);

export function isCppWord(name: string): boolean {
  return CPP_WORDS.has(name);
}

/** Verilator takes these for SystemVerilog's own even when they are escaped. */
const UNUSABLE = ["this", "super", "process", "mailbox", "semaphore", "std"];

export function legalSpelling(name: string): string {
  return name.replace(/[^\w$]/g, "_").replace(/^(?=[\d$]|$)/, "_");
}

/** The same name in Verilog, whatever its characters. */
export function escaped(name: string): string {
  return legalSpelling(name) === name && !KEYWORDS.has(name) ? name : `\\${name} `;
}

/** One module's namespace. A keyword keeps its name, as an escaped identifier. */
export class Identifiers {
  readonly #taken = new Set(UNUSABLE);
  readonly #nextSuffix = new Map<string, number>();

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  claim(wanted: string): string {
    const base = legalSpelling(wanted);
    let name = base;
    for (let n = this.#nextSuffix.get(base) ?? 2; this.#taken.has(name); n++) {
      name = `${base}_${n}`;
      this.#nextSuffix.set(base, n + 1);
    }
    this.#taken.add(name);
    return KEYWORDS.has(name) ? `\\${name} ` : name;
  }

  /** Claims a name of the exporter's own making, which has no reason to be a keyword. */
  invent(wanted: string): string {
    return this.claim(KEYWORDS.has(wanted) ? `${wanted}_` : wanted);
  }
}
