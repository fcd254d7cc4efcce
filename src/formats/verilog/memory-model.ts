/**
 * Yosys's `$mem_v2`, from its port list on. A wide port arrives as several narrow ones, so it needs
 * nothing special. A write port leaves alone the bits that a port with priority over it writes.
 */
export const MEMORY_MODEL = `(RD_CLK, RD_EN, RD_ARST, RD_SRST, RD_ADDR, RD_DATA, WR_CLK, WR_EN, WR_ADDR, WR_DATA);
  parameter MEMID = "", SIZE = 1, OFFSET = 0, ABITS = 1, WIDTH = 1, INIT = 1'bx;
  parameter RD_PORTS = 1, RD_CLK_ENABLE = 0, RD_CLK_POLARITY = 0, RD_CE_OVER_SRST = 0;
  parameter RD_TRANSPARENCY_MASK = 0, RD_COLLISION_X_MASK = 0, RD_WIDE_CONTINUATION = 0;
  parameter RD_INIT_VALUE = 1'bx, RD_ARST_VALUE = 1'bx, RD_SRST_VALUE = 1'bx;
  parameter WR_PORTS = 0, WR_CLK_ENABLE = 0, WR_CLK_POLARITY = 0;
  parameter WR_PRIORITY_MASK = 0, WR_WIDE_CONTINUATION = 0;
  input [RD_PORTS-1:0] RD_CLK, RD_EN, RD_ARST, RD_SRST;
  input [RD_PORTS*ABITS-1:0] RD_ADDR;
  output [RD_PORTS*WIDTH-1:0] RD_DATA;
  input [WR_PORTS-1:0] WR_CLK;
  input [WR_PORTS*ABITS-1:0] WR_ADDR;
  input [WR_PORTS*WIDTH-1:0] WR_EN, WR_DATA;

  reg [WIDTH-1:0] words [0:SIZE-1];
  integer word;
  initial for (word = 0; word < SIZE; word = word + 1) words[word] = INIT[word*WIDTH +: WIDTH];

  genvar p;
  generate
    for (p = 0; p < WR_PORTS; p = p + 1) begin : writes
      wire [ABITS-1:0] address = WR_ADDR[p*ABITS +: ABITS];
      reg [ABITS-1:0] place;
      integer later, b;
      reg [WIDTH-1:0] enable;
      task store;
        begin
          place = address - OFFSET;
          enable = WR_EN[p*WIDTH +: WIDTH];
          for (later = p + 1; later < WR_PORTS; later = later + 1)
            if (WR_PRIORITY_MASK[later*WR_PORTS + p] && WR_ADDR[later*ABITS +: ABITS] == address)
              enable = enable & ~WR_EN[later*WIDTH +: WIDTH];
          for (b = 0; b < WIDTH; b = b + 1) if (enable[b]) words[place][b] <= WR_DATA[p*WIDTH + b];
        end
      endtask
      if (!WR_CLK_ENABLE[p]) begin always @(WR_EN or WR_ADDR or WR_DATA) store; end
      else if (WR_CLK_POLARITY[p]) begin always @(posedge WR_CLK[p]) store; end
      else begin always @(negedge WR_CLK[p]) store; end
    end
    for (p = 0; p < RD_PORTS; p = p + 1) begin : reads
      wire [ABITS-1:0] address = RD_ADDR[p*ABITS +: ABITS];
      wire [ABITS-1:0] place = address - OFFSET;
      if (!RD_CLK_ENABLE[p]) begin
        assign RD_DATA[p*WIDTH +: WIDTH] = words[place];
      end else begin
        reg [WIDTH-1:0] held = RD_INIT_VALUE[p*WIDTH +: WIDTH];
        reg [WIDTH-1:0] fresh;
        integer port;
        wire [WIDTH-1:0] stored = words[place];
        wire reset = RD_ARST[p];
        wire clock = RD_CLK[p] == RD_CLK_POLARITY[p];
        assign RD_DATA[p*WIDTH +: WIDTH] = held;
        always @* begin
          fresh = stored;
          for (port = 0; port < WR_PORTS; port = port + 1)
            if (RD_TRANSPARENCY_MASK[p*WR_PORTS + port] && WR_ADDR[port*ABITS +: ABITS] == address)
              fresh = fresh & ~WR_EN[port*WIDTH +: WIDTH] | WR_DATA[port*WIDTH +: WIDTH] & WR_EN[port*WIDTH +: WIDTH];
        end
        always @(posedge clock or posedge reset)
          if (reset) held <= RD_ARST_VALUE[p*WIDTH +: WIDTH];
          else if (RD_SRST[p] && (RD_EN[p] || !RD_CE_OVER_SRST[p])) held <= RD_SRST_VALUE[p*WIDTH +: WIDTH];
          else if (RD_EN[p]) held <= fresh;
      end
    end
  endgenerate`;
