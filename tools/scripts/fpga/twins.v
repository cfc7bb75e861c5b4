// The structures of structures.ts, written by hand for synthesis.
module Counter (input clk, rst, enable, output reg [23:0] count);
  always @(posedge clk)
    if (rst) count <= 0;
    else if (enable) count <= count + 1;
endmodule

module ByteRam (input clk, input [3:0] mask, input [8:0] wa, ra, input [31:0] d, output reg [31:0] q);
  reg [31:0] ram [0:511];
  integer i;
  always @(posedge clk) begin
    for (i = 0; i < 4; i = i + 1) if (mask[i]) ram[wa][8*i +: 8] <= d[8*i +: 8];
    q <= ram[ra];
  end
endmodule

module Log (input clk, rst_n, we, input [7:0] ra, input [15:0] d, output reg [15:0] q);
  reg [7:0] wp;
  reg [15:0] ram [0:255];
  always @(posedge clk or negedge rst_n)
    if (!rst_n) wp <= 0;
    else if (we) wp <= wp + 1;
  always @(posedge clk)
    if (rst_n) begin
      if (we) ram[wp] <= d;
      q <= ram[ra];
    end
endmodule

module Rom (input clk, input [9:0] address, output reg [15:0] q);
  reg [15:0] rom [0:1023];
  integer i;
  initial for (i = 0; i < 1024; i = i + 1) rom[i] = i * i * 31;
  always @(posedge clk) q <= rom[address];
endmodule

module Registers (input clk, we, input [3:0] wa, ra, input [7:0] d, output [7:0] q);
  reg [7:0] file [0:15];
  always @(posedge clk) if (we) file[wa] <= d;
  assign q = file[ra];
endmodule

module SignedProduct (input signed [15:0] a, b, output signed [31:0] p);
  assign p = a * b;
endmodule

module MultiplyAccumulate (input clk, rst, input signed [11:0] a, b, output reg signed [31:0] sum);
  always @(posedge clk)
    if (rst) sum <= 0;
    else sum <= sum + a * b;
endmodule

module DelayLine (input clk, enable, input [3:0] d, output [3:0] q);
  reg [63:0] line;
  always @(posedge clk) if (enable) line <= {line[59:0], d};
  assign q = line[63:60];
endmodule

module Shifter (input [1:0] op, input [31:0] a, input [4:0] by, output reg [31:0] y);
  always @*
    casez (op)
      2'b?0: y = a << by;
      2'b01: y = a >> by;
      default: y = $signed(a) >>> by;
    endcase
endmodule

module PriorityEncoder (input [31:0] request, output reg [4:0] first);
  integer i;
  always @* begin
    first = 0;
    for (i = 31; i >= 0; i = i - 1) if (request[i]) first = i;
  end
endmodule

module Receiver (input clk, rst, line, output done, output reg [7:0] data);
  localparam IDLE = 0, DATA = 1, STOP = 2, DONE = 3;
  reg [1:0] state;
  reg [2:0] count;
  assign done = state == DONE;
  always @(posedge clk)
    if (rst) begin
      state <= IDLE;
      count <= 0;
    end else
      case (state)
        IDLE: if (!line) state <= DATA;
        DATA: begin
          data <= {line, data[7:1]};
          count <= count + 1;
          if (count == 7) state <= STOP;
        end
        STOP: state <= line ? DONE : IDLE;
        DONE: state <= IDLE;
      endcase
endmodule
