// Plays a random program around my_du, with no checks of its own, and dumps the waves for `posedge check`.
//
//     iverilog -o sim my_du_tb.v my_du.v && vvp sim && posedge check dispatch-unit my_du.vcd
`timescale 1ns / 1ns
module my_du_tb;
  reg clk = 0, reset = 1;
  always #5 clk = !clk;

  reg [31:0] instruction = 32'h20010001, pc = 32'h00400000, data = 0;
  reg [3:0] full = 0;
  reg [4:0] tag = 0;
  reg valid = 0, branch = 0, taken = 0;
  wire [3:0] enable;
  wire [31:0] target;
  wire [4:0] rd_tag;
  wire [2:0] opcode;
  wire ren, jump, mispredict;

  my_du dut (
      .clk(clk), .reset(reset),
      .ifetch_instruction(instruction), .ifetch_pc_plus_four(pc + 32'd4), .ifetch_empty_flag(1'b0),
      .dispatch_ren(ren), .dispatch_jmp_br(jump), .dispatch_jmp_br_addr(target),
      .issueque_integer_full(full[0]), .issueque_full_ld_st(full[1]),
      .issueque_mul_full(full[2]), .issueque_div_full(full[3]),
      .dispatch_en_integer(enable[0]), .dispatch_en_ld_st(enable[1]),
      .dispatch_en_mul(enable[2]), .dispatch_en_div(enable[3]),
      .dispatch_rd_tag(rd_tag), .dispatch_opcode(opcode),
      .cdb_valid(valid), .cdb_tag(tag), .cdb_data(data), .cdb_branch(branch), .cdb_branch_taken(taken),
      .retire_branch_taken(mispredict)
  );

  // Only registers 0 to 3, so that most instructions depend on each other.
  function [31:0] random_instruction(input [31:0] dice);
    case (dice[31:29])
      0: random_instruction = dice & 32'h006300fc | 32'h8c000000;        // lw
      1: random_instruction = dice & 32'h006300fc | 32'hac000000;        // sw
      2: random_instruction = dice & 32'h006300ff | 32'h10000000;        // beq
      3: random_instruction = dice[28] ? dice & 32'h00630002 | 32'h18    // mult, div
                                       : dice & 32'h000fffff | 32'h08100000;  // j
      default: random_instruction = dice & 32'h00631802 | 32'h20;        // add, sub
    endcase
  endfunction

  // One queue for all four, which finishes its instructions in order.
  reg [5:0] queue[0:31];
  reg [4:0] head = 0, tail = 0;

  always @(posedge clk) if (!reset) begin
    full <= $random & $random;
    if (jump || ren) begin
      pc <= jump ? target : pc + 4;
      instruction <= random_instruction($random);
    end
    if (enable & ~full) begin
      queue[tail] <= {enable[0] && opcode == 3'b101, rd_tag};
      tail <= tail + 1;
    end
    valid <= 0;
    if (mispredict) head <= tail;
    else if (head != tail && $random % 2 == 0) begin
      valid <= 1;
      {branch, tag} <= queue[head];
      data <= $random;
      taken <= queue[head][5] && $random % 2 == 0;
      head <= head + 1;
    end
  end

  initial begin
    $dumpfile("my_du.vcd");
    $dumpvars(0, my_du_tb);
    #22 reset = 0;
    #15000 $finish;
  end
endmodule
