import { dispatchUnitContract } from "./dispatch-unit.ts";
import { testVariants } from "./testing/variants.ts";

const REDIRECTS = "mispredict || jumping";
const ADDRESS = "mispredict ? rob_target[oldest] : jump_target";
const READS = "free && !i_ifq_empty && !kill";
const LATE = { [REDIRECTS]: "flush || jumping", [ADDRESS]: "flush ? o_commit_pc : jump_target" };
const WRONG_PATH = /an instruction of the wrong path/;

testVariants(dispatchUnitContract, {
  file: "registered_du.v",
  cycles: 2500,
  extra: `
    reg jumped;
    reg [31:0] jumped_to;
    always @(posedge i_clk) {jumped, jumped_to} <= {jumping, jump_target};`,
  legal: [
    ["the example", {}, { latency: "3", bypass: "queue", recovery: "early", "store-opcode": "0" }],
    ["fetch turns when the retire bus shows the mispredict", LATE, { recovery: "redirect" }],
    [
      "a jump's redirect is registered too",
      {
        [REDIRECTS]: "mispredict || jumped",
        [ADDRESS]: "mispredict ? rob_target[oldest] : jumped_to",
        [READS]: `${READS} && !jumped`,
      },
      { recovery: "early" },
    ],
  ],
  faulty: [
    [
      "a waiting instruction misses a result",
      { "!o_rs_valid && i_cdb_tag == o_rs_tag": "1'b0" },
      /^an operand is.*to wait for as rs/,
    ],
    [
      "no bypass in the second cycle",
      { "i_cdb_vld && i_cdb_tag == rt_tag": "1'b0" },
      /^an operand is.*to wait for as rt/,
    ],
    ["a flush leaves a waiting enable", { "flush || !held": "!held" }, WRONG_PATH],
    ["a mispredict leaves the decoded instruction", { "if («kill») decoded": "1'b0" }, WRONG_PATH],
    [
      "the IFQ is read during the flush",
      { [READS]: "free && !i_ifq_empty && !mispredict" },
      /was read from the IFQ and never dispatched/,
    ],
    [
      "slt is not decoded",
      { "word[5:0] != 6'h08": "word[5:0] != 6'h08 && word[5:0] != 6'h2a" },
      /"slt .*was read from the IFQ and never dispatched/,
    ],
    [
      "the early redirect takes the retire bus's old address",
      { [ADDRESS]: "mispredict ? o_commit_pc : jump_target" },
      /^a mispredict redirects.*fetch was sent to .*, and not to/,
    ],
    [
      "a jump wins over a mispredict",
      { [READS]: "free && !i_ifq_empty && !flush", [ADDRESS]: "jumping ? jump_target : rob_target[oldest]" },
      /^a mispredict redirects/,
    ],
    ["31 tags", { "6'd32": "6'd31" }, /all 32 tags/],
  ],
});
