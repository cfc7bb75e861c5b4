/** Changes to the C++ that Verilator 5.006 writes. Text that lacks their patterns is left as it is. */

/**
 * An array with several dimensions is left out of the table of variables, though its words lie in order like any
 * other's. An unpacked struct is listed as one bit, and its members are no vector.
 */
function mendTable(source: string): string {
  return source
    .replace(/^.*varInsert.*VLVF_DPI_CLAY,\d ,0,0\b.*$/gm, "")
    .replace(/\/\/UNSUP (.*varInsert\(.*VLVF_\w+),\d.*$/gm, "$1,0);");
}

/**
 * A vector whose bits feed each other is computed until it equals a copy of its last value. The code that follows a
 * write from outside shares that copy with the rest, which then misses the change; so it gets copies of its own.
 */
function mendInputTriggers(source: string): string {
  return source.replace(/^(void \w+_eval_triggers__ico\(.*\{\n)([\s\S]*?^\})/m, (_, head, body: string) => {
    const shared = /vlSelf->(__Vtrigrprev__\w+)/g;
    const copies = [...new Set(body.match(shared))].map((copy) =>
      copy.replace(shared, "static auto $1 = $&;\n"),
    );
    return head + copies.join("") + body.replace(shared, "$1");
  });
}

export const MENDS = [mendTable, mendInputTriggers];
