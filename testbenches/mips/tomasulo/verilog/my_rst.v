// A register status table in plain Verilog.
//
//     posedge check register-status-table my_rst.v
module my_rst (
    input         clk,
    input         reset,
    input         flush,
    // Two read ports
    input  [4:0]  rs_addr,
    output [4:0]  rs_tag,
    output        rs_valid,
    input  [4:0]  rt_addr,
    output [4:0]  rt_tag,
    output        rt_valid,
    // Dispatch renames a register
    input         wr_en,
    input  [4:0]  wr_addr,
    input  [4:0]  wr_tag,
    // Retirement clears the entry that has its tag
    input         retire_valid,
    input  [4:0]  retire_tag,
    output [31:0] cleared
);
  reg [31:0] valid;
  reg [4:0] tags[0:31];

  assign rs_tag = tags[rs_addr];
  assign rs_valid = valid[rs_addr];
  assign rt_tag = tags[rt_addr];
  assign rt_valid = valid[rt_addr];

  wire [31:0] written = wr_en ? 32'd1 << wr_addr : 32'd0;
  genvar r;
  generate
    for (r = 0; r < 32; r = r + 1) begin : compare
      assign cleared[r] = retire_valid && valid[r] && tags[r] == retire_tag;
    end
  endgenerate

  always @(posedge clk) begin
    // A write wins over a clear of the same entry.
    valid <= reset || flush ? 32'd0 : valid & ~cleared | written;
    if (wr_en) tags[wr_addr] <= wr_tag;
  end
endmodule
