// CRC-8 (x^8 + x^2 + x + 1) of a stream that brings four bits a cycle.
module stream_crc (
    input            clk,
    input            reset_n,
    input            valid,
    input      [3:0] data,
    output reg [7:0] crc
);
  reg [7:0] next;
  integer i;

  always @* begin
    next = crc;
    for (i = 3; i >= 0; i = i - 1) next = (next << 1) ^ ({8{next[7] ^ data[i]}} & 8'h07);
  end

  always @(posedge clk or negedge reset_n)
    if (!reset_n) crc <= 0;
    else if (valid) crc <= next;
endmodule
