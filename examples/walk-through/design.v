// The sum and the CRC-8 (x^8 + x^2 + x + 1) of a stream of bytes.
module checksums (
    input            clk,
    input            reset_n,
    input      [7:0] data,
    output reg [7:0] sum,
    output reg [7:0] crc
);
  function [7:0] crc_step(input [7:0] value);
    integer i;
    begin
      crc_step = value;
      for (i = 0; i < 8; i = i + 1) crc_step = (crc_step << 1) ^ ({8{crc_step[7]}} & 8'h07);
    end
  endfunction

  always @(posedge clk or negedge reset_n)
    if (!reset_n) begin
      sum <= 0;
      crc <= 0;
    end else begin
      sum <= sum + data;
      crc <= crc_step(crc ^ data);
    end
endmodule
