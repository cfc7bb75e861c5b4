// A second Dispatch Unit, for add, sub, and, or, slt, sll, srl, addi, lw, sw, beq, mul and j.
//
//     posedge check dispatch-unit registered_du.v
//
// It differs from my_du.v wherever the specification allows. The two cycles are pipelined, and the queues' signals
// and the retire bus come from flip-flops, so both show a cycle later. Its queues must therefore catch a result
// that is on the CDB just as they are written.
module registered_du (
    input             i_clk,
    input             i_rst_n,
    // IFQ
    input      [31:0] i_ifq_instr,
    input      [31:0] i_ifq_pc4,
    input             i_ifq_empty,
    output            o_ifq_rd_en,
    output            o_jump_branch_valid,
    output     [31:0] o_jump_branch_addr,
    // Issue queues
    input             i_int_full,
    input             i_lsq_full,
    input             i_mult_full,
    output reg        o_int_en,
    output reg        o_lsq_en,
    output reg        o_mult_en,
    output reg [31:0] o_rs_data,
    output reg        o_rs_valid,
    output reg [4:0]  o_rs_tag,
    output reg [31:0] o_rt_data,
    output reg        o_rt_valid,
    output reg [4:0]  o_rt_tag,
    output reg [4:0]  o_rd_tag,
    output reg [5:0]  o_alu_op,
    output reg [4:0]  o_shamt,
    output reg        o_lsq_op,
    output reg [31:0] o_lsq_imm,
    // CDB
    input      [4:0]  i_cdb_tag,
    input             i_cdb_vld,
    input      [31:0] i_cdb_data,
    input             i_cdb_br,
    input             i_cdb_br_taken,
    // Retire bus
    output reg [4:0]  o_commit_tag,
    output reg [4:0]  o_commit_rd,
    output reg [31:0] o_commit_data,
    output reg [31:0] o_commit_pc,
    output reg        o_commit_br,
    output reg        o_commit_br_taken,
    output reg        o_commit_store,
    output reg        o_commit_vld
);
  // Tags retire in the order in which they are handed out, so counters serve as tag FIFO and order queue.
  reg [5:0] next, head, freed;
  reg [31:0] registers[0:31];
  reg [31:0] busy;
  reg [4:0] writer[0:31];
  reg [4:0] rob_rd[0:31];
  reg [31:0] rob_target[0:31];
  reg [31:0] rob_data[0:31];
  reg [31:0] rob_branch, rob_store, rob_done, rob_taken;
  integer i;

  // ---- Retirement. Fetch turns at once, and the rest is flushed when the retire bus shows the branch. ----
  wire [4:0] oldest = head[4:0];
  wire flush = o_commit_br_taken;
  wire retiring = head != next && rob_done[oldest] && !flush;
  wire mispredict = retiring && rob_taken[oldest];
  wire kill = mispredict || flush;

  // ---- Second cycle: operands and a tag ----
  reg decoded;
  reg [31:0] word, pc4;
  wire [5:0] op = word[31:26];
  wire [4:0] rs = word[25:21], rt = word[20:16];
  wire [31:0] immediate = {{16{word[15]}}, word[15:0]};
  wire addi = op == 6'h08, beq = op == 6'h04, lw = op == 6'h23, sw = op == 6'h2b, mul = op == 6'h1c;
  wire [4:0] rd = op == 6'h00 || mul ? word[15:11] : addi || lw ? rt : 5'd0;
  wire to_int = op == 6'h00 && word[5:0] != 6'h08 && word[5:3] != 3'd3 || addi || beq;
  wire known = to_int || lw || sw || mul;
  wire [4:0] rs_tag = writer[rs], rt_tag = writer[rt], tag = next[4:0];

  wire held = o_int_en && i_int_full || o_lsq_en && i_lsq_full || o_mult_en && i_mult_full;
  wire has_tag = next - freed != 6'd32;
  wire issuing = decoded && known && has_tag && !held && !kill;

  // ---- First cycle: read the IFQ, and execute a jump ----
  wire free = !decoded || issuing || !known;
  assign o_ifq_rd_en = free && !i_ifq_empty && !kill;
  wire jumping = o_ifq_rd_en && i_ifq_instr[31:26] == 6'h02;
  wire [31:0] jump_target = {i_ifq_pc4[31:28], i_ifq_instr[25:0], 2'b00};
  assign o_jump_branch_valid = mispredict || jumping;
  assign o_jump_branch_addr = mispredict ? rob_target[oldest] : jump_target;

  always @(posedge i_clk or negedge i_rst_n) begin
    if (!i_rst_n) begin
      {decoded, o_int_en, o_lsq_en, o_mult_en} <= 4'd0;
      {o_commit_vld, o_commit_br, o_commit_br_taken, o_commit_store} <= 4'd0;
      {next, head, freed} <= 18'd0;
      busy <= 32'd0;
    end else begin
      if (kill) decoded <= 1'b0;
      else if (free) decoded <= o_ifq_rd_en;
      if (flush || !held) {o_int_en, o_lsq_en, o_mult_en} <= issuing ? {to_int, lw || sw, mul} : 3'd0;
      o_commit_vld <= retiring;
      o_commit_br <= retiring && rob_branch[oldest];
      o_commit_br_taken <= mispredict;
      o_commit_store <= retiring && rob_store[oldest];
      head <= head + retiring;
      freed <= freed + o_commit_vld;
      next <= flush ? head : next + issuing;
      if (o_commit_vld && writer[o_commit_rd] == o_commit_tag) busy[o_commit_rd] <= 1'b0;
      if (issuing && rd != 5'd0) busy[rd] <= 1'b1;
      if (flush) busy <= 32'd0;
    end
  end

  initial for (i = 0; i < 32; i = i + 1) registers[i] = 32'd0;

  always @(posedge i_clk) begin
    if (o_ifq_rd_en) {word, pc4} <= {i_ifq_instr, i_ifq_pc4};
    if (o_commit_vld && o_commit_rd != 5'd0) registers[o_commit_rd] <= o_commit_data;
    o_commit_tag <= oldest;
    o_commit_rd <= rob_rd[oldest];
    o_commit_data <= rob_data[oldest];
    o_commit_pc <= rob_target[oldest];
    if (i_cdb_vld) begin
      rob_data[i_cdb_tag] <= i_cdb_data;
      rob_done[i_cdb_tag] <= 1'b1;
      rob_taken[i_cdb_tag] <= i_cdb_br && i_cdb_br_taken;
      // An instruction that waits for room in its queue must not miss a result.
      if (!o_rs_valid && i_cdb_tag == o_rs_tag) {o_rs_valid, o_rs_data} <= {1'b1, i_cdb_data};
      if (!o_rt_valid && i_cdb_tag == o_rt_tag) {o_rt_valid, o_rt_data} <= {1'b1, i_cdb_data};
    end
    if (issuing) begin
      writer[rd] <= tag;
      rob_rd[tag] <= rd;
      rob_target[tag] <= pc4 + (immediate << 2);
      rob_branch[tag] <= beq;
      rob_store[tag] <= sw;
      rob_done[tag] <= 1'b0;
      o_rd_tag <= tag;
      o_alu_op <= addi ? 6'h20 : beq ? 6'h3f : word[5:0];
      o_shamt <= word[10:6];
      o_lsq_op <= lw;
      o_lsq_imm <= immediate;
      o_rs_tag <= rs_tag;
      o_rt_tag <= rt_tag;
      o_rs_valid <= !busy[rs] || rob_done[rs_tag] || i_cdb_vld && i_cdb_tag == rs_tag;
      o_rt_valid <= addi || !busy[rt] || rob_done[rt_tag] || i_cdb_vld && i_cdb_tag == rt_tag;
      o_rs_data <= !busy[rs] ? registers[rs] : rob_done[rs_tag] ? rob_data[rs_tag] : i_cdb_data;
      o_rt_data <= addi ? immediate : !busy[rt] ? registers[rt] : rob_done[rt_tag] ? rob_data[rt_tag] : i_cdb_data;
    end
  end
endmodule
