// Random words cross to an unrelated clock through a Gray-coded FIFO. A quarter of that clock samples their sum.
module two_clocks(input clk, input read_clk, output reg [31:0] sum = 0, output reg [31:0] samples = 0);
  reg [31:0] word = 1;
  reg [31:0] fifo [0:15];
  reg [4:0] written = 0, written_gray = 0, written_early = 0, written_seen = 0;
  reg [4:0] taken = 0, taken_gray = 0, taken_early = 0, taken_seen = 0;
  reg [1:0] divider = 0;

  wire full = written_gray == (taken_seen ^ 5'b11000);
  wire empty = taken_gray == written_seen;
  wire [4:0] written_next = written + 5'd1, taken_next = taken + 5'd1;
  wire slow_clk = divider[1];

  always @(posedge clk) begin
    {taken_seen, taken_early} <= {taken_early, taken_gray};
    if (!full) begin
      fifo[written[3:0]] <= word;
      word <= (word >> 1) ^ (word[0] ? 32'ha3000000 : 32'h0);
      written <= written_next;
      written_gray <= written_next ^ (written_next >> 1);
    end
  end

  always @(posedge read_clk) begin
    {written_seen, written_early} <= {written_early, written_gray};
    divider <= divider + 2'd1;
    if (!empty) begin
      sum <= sum + fifo[taken[3:0]];
      taken <= taken_next;
      taken_gray <= taken_next ^ (taken_next >> 1);
    end
  end

  always @(posedge slow_clk) samples <= {samples[30:0], samples[31]} ^ sum;
endmodule
