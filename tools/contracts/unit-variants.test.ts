import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { importVerilog } from "../../hdl/index.ts";
import { lacks } from "../../hdl/testing/external.ts";
import { scratch } from "../../hdl/testing/scratch.ts";
import { dispatchUnitContract } from "./dispatch-unit.ts";
import { registerStatusTableContract } from "./register-status-table.ts";
import { reorderBufferContract } from "./reorder-buffer.ts";
import { tagFifoContract } from "./tag-fifo.ts";
import { checkTrace } from "./testing/traces.ts";
import { EXAMPLES, testVariants } from "./testing/variants.ts";

const NEW_ENTRY = "dispatch_rd_tag != last_tag";
const RETIRES = "head != tail && entry_done[retire_rd_tag]";

testVariants(reorderBufferContract, {
  file: "my_rob.v",
  cycles: 1500,
  extra: `
    reg was_flush;
    reg [31:0] in_flight;
    always @(posedge clk) begin
      was_flush <= reset || flush;
      in_flight <= reset || flush ? 0 : in_flight & ~(retire_valid << retire_rd_tag) | new_entry << dispatch_rd_tag;
    end`,
  legal: [
    ["the example", {}, { entry: "new-tag", register0: "renamed", token: "valid-high" }],
    ["the last tag is 0 after a reset", { "«5'd31» :": "5'd0" }, { entry: "new-tag" }],
    ["any tag is new after a flush", { [NEW_ENTRY]: `${NEW_ENTRY} || was_flush` }, { entry: "new-tag" }],
    ["a tag is new if it has no entry", { [NEW_ENTRY]: "!in_flight[dispatch_rd_tag]" }, { entry: "new-tag" }],
    ["type 11 idles", { [NEW_ENTRY]: "dispatch_inst_type != 2'b11" }, { entry: "every-cycle" }],
    [
      "register 0 is never renamed",
      { "dispatch_inst_type == REGISTER": "dispatch_inst_type == REGISTER && dispatch_rd_reg != 0" },
      { register0: "fixed" },
    ],
    [
      "the valid bit is last",
      { "{rs_renamed, rs_tag}": "{rs_tag, rs_renamed}", "{rt_renamed, rt_tag}": "{rt_tag, rt_renamed}" },
      { token: "valid-low" },
    ],
  ],
  faulty: [
    ["the two tokens differ in layout", { "{rt_renamed, rt_tag}": "{rt_tag, rt_renamed}" }, /^a token is/],
    ["rt gets the data of rs", { "entry_data[rt_tag]": "entry_data[rs_tag]" }, /rt_data_spec is/],
    [
      "a result is valid before it has come",
      { "rs_renamed && entry_done[rs_tag]": "rs_renamed" },
      /rs_data_valid is 1/,
    ],
    ["a flush leaves the RST", { ".flush(«flush»)": "1'b0" }, /nothing in flight writes|youngest writer/],
    [
      "a flush leaves the order queue",
      { "if («reset || flush»)": "reset" },
      /dropped by a mispredict|finished instruction/,
    ],
    [
      "an entry keeps its last result",
      { "<= «1'b0»": "entry_done[dispatch_rd_tag]" },
      /only after its result|data_valid is 1|retires too soon/,
    ],
    [
      "an idle CDB is heard",
      { "if («cdb_valid»)": "1'b1" },
      /only after its result|has (not )?been on the CDB|^retire_data/,
    ],
    [
      "a result is lost beside a new entry",
      { "if («cdb_valid»)": "cdb_valid && !new_entry" },
      /data_valid is 0|a finished instruction/,
    ],
    [
      "full looks empty",
      { [RETIRES]: "head[4:0] != tail[4:0] && entry_done[retire_rd_tag]" },
      /a finished instruction/,
    ],
    [
      "tags retire by number",
      { "order[head[4:0]]": "head[4:0]" },
      /dispatch order|mispredict|finished instruction/,
    ],
    [
      "the outcome is read from the CDB",
      { "entry_taken[retire_rd_tag]": "cdb_branch_taken" },
      /retire_branch_taken is/,
    ],
    ["retire_pc loses a bit", { "entry_pc[retire_rd_tag]": "entry_pc[retire_rd_tag][30:0]" }, /retire_pc is/],
  ],
});

const SHOWN = "tags[rp[4:0]]";

testVariants(tagFifoContract, {
  file: "my_tag_fifo.v",
  cycles: 1500,
  extra: "reg [4:0] held; always @(posedge clk) if (reset || rd_en) held <= reset ? 5'd0 : tags[rp[4:0]];",
  legal: [
    ["the example", {}, { read: "combinational", depth: "32" }],
    ["the tag comes a cycle after the read", { [SHOWN]: "held" }, { read: "registered" }],
    ["the tag shows only during a read", { [SHOWN]: `rd_en ? ${SHOWN} : 5'd0` }, { read: "combinational" }],
    ["a flush leaves the tags in another order", { "i[4:0]": "reset ? i[4:0] : ~i[4:0]" }, {}],
    ["a flush only sets the pointers", { "i[4:0]": "reset ? i[4:0] : tags[i]" }, {}],
  ],
  faulty: [
    ["it starts empty", { "6'b100000": "6'd0" }, /empty is 1, not 0/],
    ["the tags start at 1", { "i[4:0]": "i[4:0] + 5'd1" }, /tag_out is/],
    ["full looks empty", { "rp == wp": "rp[4:0] == wp[4:0]" }, /empty is 1, not 0/],
    ["it is empty a tag early", { "rp == wp": "rp + 6'd1 == wp" }, /empty is 1, not 0: it holds 1 /],
    ["a returned tag is not stored", { "<= «tag_in»": "wp[4:0]" }, /tag_out is .*returns=in-order/],
    ["a read loses a write", { "wr_en && !full": "wr_en && !full && !rd_en" }, /tag_out is|empty is|full is/],
    ["a flush is ignored", { "reset || flush": "reset" }, /tag_out is|empty is|full is/],
    [
      "a flush doubles a tag",
      { "i[4:0]": "reset ? i[4:0] : i[4:0] | 5'd1" },
      /no tag that the flush brought back/,
    ],
  ],
});

const NEXT = "valid & ~cleared | written";
const MATCH = "retire_valid && valid[r] && tags[r] == retire_tag";

testVariants(registerStatusTableContract, {
  file: "my_rst.v",
  cycles: 1000,
  extra: `
    reg [4:0] last_rs, last_rt;
    reg [31:0] last_cleared;
    always @(posedge clk) {last_rs, last_rt, last_cleared} <= {rs_addr, rt_addr, cleared};`,
  legal: [
    ["the example", {}, { read: "combinational", register0: "renamed" }],
    [
      "register 0 is never renamed",
      { "wire [31:0] written = «wr_en»": "wr_en && wr_addr != 0" },
      { register0: "fixed" },
    ],
    ["a read sees the clear of its cycle", { "valid[rs_addr]": "valid[rs_addr] && !cleared[rs_addr]" }, {}],
    [
      "reads are registered",
      {
        "tags[«rs_addr»]": "last_rs",
        "valid[«rs_addr»]": "last_rs",
        "tags[«rt_addr»]": "last_rt",
        "valid[«rt_addr»]": "last_rt",
      },
      { read: "registered" },
    ],
  ],
  faulty: [
    ["a clear beats a write", { [NEXT]: "(valid | written) & ~cleared" }, /the write must win/],
    [
      "a write elsewhere loses a clear",
      { [NEXT]: "wr_en ? valid | written : valid & ~cleared" },
      /has retired/,
    ],
    ["a clear comes a cycle late", { [NEXT]: "valid & ~last_cleared | written" }, /has retired|must win/],
    ["an idle retire bus clears", { [MATCH]: "valid[r] && tags[r] == retire_tag" }, /cleared is/],
    ["a stale tag is matched", { [MATCH]: "retire_valid && tags[r] == retire_tag" }, /cleared is/],
    [
      "tags are compared in four bits",
      { [MATCH]: "retire_valid && valid[r] && tags[r][3:0] == retire_tag[3:0]" },
      /cleared is/,
    ],
    ["rt gets the tag of rs", { "tags[«rt_addr»]": "rs_addr" }, /reads as valid with tag/],
    ["a flush is ignored", { "reset || flush": "reset" }, /a flush has cleared it|cleared is/],
  ],
});

test.each([
  [tagFifoContract, "rd_en"],
  [registerStatusTableContract, "wr_en"],
])("an unknown enable counts only without a flush: %#", async (contract, enable) => {
  const { violations } = await checkTrace(contract, { flush: 0 }, [
    { flush: 1, [enable]: "x" },
    { [enable]: "x" },
  ]);
  expect(violations).toMatchObject([{ cycle: 2, message: expect.stringContaining(`${enable} is unknown`) }]);
});

/** Checks an example whose text has been changed throughout. */
function checkRewritten(contract, file, rewrite, options = {}) {
  const source = rewrite(readFileSync(new URL(file, EXAMPLES), "utf8"));
  return contract.check(importVerilog(scratch({ [file]: source })(file)), { cycles: 1000, ...options });
}

describe.skipIf(lacks("yosys"))("other ports", () => {
  const wider = (source) => source.replaceAll("[4:0] tag", "[5:0] tag");
  const deeper = (source) =>
    source
      .replaceAll("[5:0]", "[6:0]")
      .replaceAll("[4:0]", "[5:0]")
      .replace("[0:31]", "[0:63]")
      .replace("i < 32", "i < 64")
      .replace("~wp[5]", "~wp[6]")
      .replace("6'b100000", "7'd64");

  test.each([
    ["32", wider],
    ["all", deeper],
  ])("a tag FIFO with tags of six bits and depth=%s", async (value, rewrite) => {
    const report = await checkRewritten(tagFifoContract, "my_tag_fifo.v", rewrite);
    expect(report.verdict, String(report)).toBe("pass");
    expect(report.choices).toContainEqual(expect.objectContaining({ name: "depth", value }));
  });

  test.each([
    ["on a new tag", (source) => source],
    [
      "on an enable",
      (source) =>
        source.replace(/^module \w+ \(/m, "$& input dispatch_valid,").replace(NEW_ENTRY, "dispatch_valid"),
    ],
  ])(
    "a reorder buffer that makes an entry %s gets through the first cycles of any seed",
    async (_, rewrite) => {
      const read = (file) => readFileSync(new URL(file, EXAMPLES), "utf8");
      const design = importVerilog(
        scratch({ "my_rst.v": read("my_rst.v"), "rob.v": rewrite(read("my_rob.v")) })("rob.v"),
      );
      for (let seed = 1; seed <= 10; seed++) {
        const report = await reorderBufferContract.check(design, { seed, cycles: 40 });
        expect(report.violationCount, String(report)).toBe(0);
      }
    },
  );

  test("a tag FIFO that only counts passes once tags return in order", async () => {
    const counting = (source) => source.replace("tags[rp[4:0]]", "rp[4:0]");
    const options = { returns: "in-order" };
    expect((await checkRewritten(tagFifoContract, "my_tag_fifo.v", counting, { options })).verdict).toBe(
      "pass",
    );
  });

  test.each([
    ["valid-high", "{$1_valid, $1_tag}"],
    ["valid-low", "{$1_tag, $1_valid}"],
  ])("an RST on the falling edge that gives whole tokens, %s", async (value, token) => {
    const rewrite = (source) =>
      source
        .replace("posedge clk", "negedge clk")
        .replace(/output \[4:0\] +(r[st])_tag,\s+output +r[st]_valid,/g, "output [5:0] $1_token,")
        .replace(
          /assign (r[st])_tag = (.*);\s+assign r[st]_valid = (.*);/g,
          `wire [4:0] $1_tag = $2; wire $1_valid = $3; assign $1_token = ${token};`,
        );
    const report = await checkRewritten(registerStatusTableContract, "my_rst.v", rewrite);
    expect([report.verdict, report.edge], String(report)).toEqual(["pass", "negedge"]);
    expect(report.choices).toContainEqual(expect.objectContaining({ name: "token", value }));
  });

  test("a Dispatch Unit with the specification's ports to the letter, and a wider opcode and tags", async () => {
    const rewrite = (source) =>
      source
        .replaceAll("dispatch_en_integer", "dispatch_en_inetger")
        .replace(/^ +(input|output) +(issueque_div_full|dispatch_en_div),\n/gm, "")
        .replace("integer i;", "integer i; wire issueque_div_full = 1'b1; wire dispatch_en_div;")
        .replace("[2:0]  dispatch_opcode", "[3:0]  dispatch_opcode")
        .replace(/\[4:0\] +(\w+_tag,)/g, "[5:0] $1");
    const report = await checkRewritten(dispatchUnitContract, "my_du.v", rewrite);
    expect(report.verdict, String(report)).toBe("pass");
    expect(report.unchecked).toContain("the divide queue, for want of its ports");
  });
});
