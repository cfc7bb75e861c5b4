// A reorder buffer in plain Verilog, with the specification's ports and no others. It has no write enable: it makes an
// entry whenever the tag on its dispatch port changes.
//
//     posedge check reorder-buffer my_rob.v
`include "my_rst.v"

module my_rob (
    input         clk,
    input         reset,
    // Look-ups
    input  [4:0]  rs_reg,
    input         rs_reg_ren,
    output [5:0]  rs_token,
    output [31:0] rs_data_spec,
    output        rs_data_valid,
    input  [4:0]  rt_reg,
    input         rt_reg_ren,
    output [5:0]  rt_token,
    output [31:0] rt_data_spec,
    output        rt_data_valid,
    // Dispatch
    input  [4:0]  dispatch_rd_tag,
    input  [4:0]  dispatch_rd_reg,
    input  [31:0] dispatch_pc,
    input  [1:0]  dispatch_inst_type,
    // CDB
    input  [4:0]  cdb_tag,
    input         cdb_valid,
    input  [31:0] cdb_data,
    input         cdb_branch,
    input         cdb_branch_taken,
    // Retire bus
    output [4:0]  retire_rd_tag,
    output [4:0]  retire_rd_reg,
    output [31:0] retire_data,
    output [31:0] retire_pc,
    output        retire_branch,
    output        retire_branch_taken,
    output        retire_store_ready,
    output        retire_valid
);
  localparam REGISTER = 2'b00, BRANCH = 2'b01, STORE = 2'b10;

  // The order queue holds tags. The temporary register file, which the tags index, holds the rest.
  reg [4:0] order[0:31];
  reg [5:0] head, tail;
  reg [4:0] entry_rd[0:31];
  reg [31:0] entry_pc[0:31];
  reg [1:0] entry_type[0:31];
  reg [31:0] entry_data[0:31];
  reg [31:0] entry_done, entry_taken;

  reg [4:0] last_tag;
  wire new_entry = dispatch_rd_tag != last_tag;
  wire flush = retire_branch_taken;

  wire [4:0] rs_tag, rt_tag;
  wire rs_renamed, rt_renamed;
  my_rst status (
      .clk(clk), .reset(reset), .flush(flush),
      .rs_addr(rs_reg), .rs_tag(rs_tag), .rs_valid(rs_renamed),
      .rt_addr(rt_reg), .rt_tag(rt_tag), .rt_valid(rt_renamed),
      .wr_en(new_entry && dispatch_inst_type == REGISTER), .wr_addr(dispatch_rd_reg), .wr_tag(dispatch_rd_tag),
      .retire_valid(retire_valid), .retire_tag(retire_rd_tag), .cleared()
  );
  assign rs_token = {rs_renamed, rs_tag};
  assign rt_token = {rt_renamed, rt_tag};
  assign rs_data_valid = rs_renamed && entry_done[rs_tag];
  assign rt_data_valid = rt_renamed && entry_done[rt_tag];
  assign rs_data_spec = entry_data[rs_tag];
  assign rt_data_spec = entry_data[rt_tag];

  assign retire_rd_tag = order[head[4:0]];
  assign retire_valid = head != tail && entry_done[retire_rd_tag];
  assign retire_rd_reg = entry_rd[retire_rd_tag];
  assign retire_data = entry_data[retire_rd_tag];
  assign retire_pc = entry_pc[retire_rd_tag];
  assign retire_branch = retire_valid && entry_type[retire_rd_tag] == BRANCH;
  assign retire_branch_taken = retire_branch && entry_taken[retire_rd_tag];
  assign retire_store_ready = retire_valid && entry_type[retire_rd_tag] == STORE;

  always @(posedge clk) begin
    last_tag <= reset ? 5'd31 : dispatch_rd_tag;
    if (cdb_valid) begin
      entry_data[cdb_tag] <= cdb_data;
      entry_done[cdb_tag] <= 1'b1;
      entry_taken[cdb_tag] <= cdb_branch && cdb_branch_taken;
    end
    if (new_entry) begin
      order[tail[4:0]] <= dispatch_rd_tag;
      tail <= tail + 6'd1;
      entry_rd[dispatch_rd_tag] <= dispatch_rd_reg;
      entry_pc[dispatch_rd_tag] <= dispatch_pc;
      entry_type[dispatch_rd_tag] <= dispatch_inst_type;
      entry_done[dispatch_rd_tag] <= 1'b0;
    end
    if (retire_valid) head <= head + 6'd1;
    if (reset || flush) begin
      head <= 6'd0;
      tail <= 6'd0;
    end
  end
endmodule
