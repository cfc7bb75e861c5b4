// A three-stage datapath on random instructions. Its register file writes on the falling edge, as in the textbook MIPS.
module falling_edge(input clk, output reg [31:0] checksum = 0);
  reg [31:0] instruction = 1;
  reg [31:0] registers [0:31];
  reg [31:0] a = 0, b = 0, result = 0;
  reg [4:0] execute_rd = 0, write_rd = 0;
  reg [2:0] op = 0;

  integer i;
  initial for (i = 0; i < 32; i = i + 1) registers[i] = i * 32'h9e3779b9;

  always @(posedge clk) begin
    instruction <= (instruction >> 1) ^ (instruction[0] ? 32'ha3000000 : 32'h0);
    a <= registers[instruction[25:21]];
    b <= instruction[31] ? instruction : registers[instruction[20:16]];
    op <= instruction[2:0];
    execute_rd <= instruction[15:11];
    case (op)
      0, 1: result <= a + b;
      2: result <= a - b;
      3: result <= a ^ b;
      4: result <= a | b;
      5: result <= a & b;
      6: result <= a << b[4:0];
      7: result <= a >> b[4:0];
    endcase
    write_rd <= execute_rd;
    checksum <= {checksum[30:0], checksum[31]} ^ result;
  end

  always @(negedge clk) if (write_rd != 0) registers[write_rd] <= result;
endmodule
