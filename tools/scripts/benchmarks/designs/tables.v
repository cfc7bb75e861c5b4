// A toy cipher, a round in each cycle. Its S-box is an array of constant wires, and its round keys are a case of constants.
module tables(input clk, output reg [127:0] block = 128'h0123456789abcdef_fedcba9876543210);
  reg [3:0] round = 0;
  reg [31:0] key;
  wire [7:0] sbox [0:255];
  wire [127:0] substituted;

  genvar i;
  generate
    // A polynomial that permutes the bytes, and then a mix of its high bits into its low ones.
    for (i = 0; i < 256; i = i + 1) begin : entry
      localparam [7:0] PERMUTED = 6 * i * i + 77 * i + 99;
      assign sbox[i] = PERMUTED ^ (PERMUTED >> 3);
    end
    for (i = 0; i < 16; i = i + 1) begin : lane
      assign substituted[8 * i +: 8] = sbox[block[8 * (5 * i % 16) +: 8]];
    end
  endgenerate

  always @* begin
    case (round)
      0: key = 32'h31415926;
      1: key = 32'h53589793;
      2: key = 32'h23846264;
      3: key = 32'h33832795;
      4: key = 32'h02884197;
      5: key = 32'h16939937;
      6: key = 32'h51058209;
      7: key = 32'h74944592;
      8: key = 32'h30781640;
      9: key = 32'h62862089;
      default: key = 32'h98628034;
    endcase
  end

  wire [31:0] w0 = substituted[31:0], w1 = substituted[63:32], w2 = substituted[95:64], w3 = substituted[127:96];

  always @(posedge clk) begin
    round <= round == 10 ? 4'd0 : round + 4'd1;
    block <= {w3 ^ {w2[24:0], w2[31:25]}, w2 ^ {w1[18:0], w1[31:19]}, w1 ^ {w0[28:0], w0[31:29]}, w0 ^ key};
  end
endmodule
