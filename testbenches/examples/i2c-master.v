// modules/examples/i2c-master.ts in plain Verilog, with the same signals and statements.
module i2c_master #(parameter QUARTER = 4) (
  input clk,
  input rst,
  input start,
  input stop,
  input transfer,
  output ready,
  input [8:0] data,
  output [8:0] received,
  inout scl,
  inout sda
);
  reg starting, stopping;
  reg [8:0] bits;
  reg [3:0] left;
  reg [1:0] phase;
  reg [15:0] timer;
  reg low_scl, low_sda;
  reg [1:0] scl_sync, sda_sync;

  wire is_byte = !(starting || stopping);
  assign scl = low_scl ? 1'b0 : 1'bz;
  assign sda = low_sda ? 1'b0 : 1'bz;
  assign ready = left == 0;
  assign received = bits;

  always @(posedge clk) begin
    scl_sync <= {scl_sync[0], scl};
    sda_sync <= {sda_sync[0], sda};
    if (rst) begin
      left <= 0;
      phase <= 0;
      timer <= 0;
      low_scl <= 0;
      low_sda <= 0;
    end else begin
      if (ready && (start || stop || transfer)) begin
        starting <= start;
        stopping <= stop;
        bits <= data;
        left <= transfer ? 9 : 1;
      end
      if (!ready && (low_scl || scl_sync[1])) timer <= timer + 1;
      if (timer == QUARTER - 1) begin
        timer <= 0;
        phase <= phase + 1;
        if (phase == 0) low_sda <= stopping || is_byte && !bits[8];
        if (phase == 1) low_scl <= 0;
        if (phase == 2 && is_byte) bits <= {bits[7:0], sda_sync[1]};
        if (phase == 2 && !is_byte) low_sda <= starting;
        if (phase == 3) low_scl <= !stopping;
        if (phase == 3) left <= left - 1;
      end
    end
  end
endmodule
