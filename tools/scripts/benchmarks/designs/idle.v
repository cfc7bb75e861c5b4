// 64 hash pipelines, with no enables. One of them gets a new word every 8 cycles, and the rest go on hashing their last.
module hasher #(parameter [31:0] KEY = 0) (input clk, input [31:0] word, output [31:0] hash);
  wire [32 * 9 - 1:0] stages;
  assign stages[31:0] = word;
  assign hash = stages[32 * 8 +: 32];

  genvar i;
  generate
    for (i = 0; i < 8; i = i + 1) begin : stage
      wire [31:0] a = stages[32 * i +: 32] + KEY;
      wire [31:0] b = (a ^ (a >> 15)) * 32'h2c1b3c6d;
      reg [31:0] result = 0;
      always @(posedge clk) result <= b ^ (b >> 12);
      assign stages[32 * (i + 1) +: 32] = result;
    end
  endgenerate
endmodule

module idle(input clk, output reg [31:0] checksum = 0);
  reg [31:0] count = 0;
  reg [31:0] words [0:63];
  wire [31:0] hashes [0:63];
  wire [5:0] turn = count[8:3];

  genvar i;
  generate
    for (i = 0; i < 64; i = i + 1) begin : lane
      initial words[i] = 0;
      hasher #(.KEY(i * 32'h9e3779b9)) unit(.clk(clk), .word(words[i]), .hash(hashes[i]));
    end
  endgenerate

  always @(posedge clk) begin
    count <= count + 1;
    if (count[2:0] == 0) begin
      words[turn] <= count ^ checksum;
      checksum <= checksum + hashes[turn];
    end
  end
endmodule
