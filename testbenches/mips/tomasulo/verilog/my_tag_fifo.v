// A tag FIFO in plain Verilog. It starts full, with the tags 0 to 31.
//
//     posedge check tag-fifo my_tag_fifo.v
module my_tag_fifo (
    input        clk,
    input        reset,
    input        flush,
    input        rd_en,
    output [4:0] tag_out,
    input        wr_en,
    input  [4:0] tag_in,
    output       empty,
    output       full
);
  integer i;
  reg [4:0] tags[0:31];
  // The sixth bit tells full from empty.
  reg [5:0] rp, wp;

  assign tag_out = tags[rp[4:0]];
  assign empty = rp == wp;
  assign full = rp == {~wp[5], wp[4:0]};

  always @(posedge clk) begin
    if (reset || flush) begin
      for (i = 0; i < 32; i = i + 1) tags[i] <= i[4:0];
      rp <= 6'b000000;
      wp <= 6'b100000;
    end else begin
      if (rd_en && !empty) rp <= rp + 6'd1;
      if (wr_en && !full) begin
        tags[wp[4:0]] <= tag_in;
        wp <= wp + 6'd1;
      end
    end
  end
endmodule
