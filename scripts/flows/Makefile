# Maps each NAME.v in the current folder to build/NAME.v:
#
#   make LIBERTY=cells.lib                                     through Yosys
#   make LIBERTY=cells.lib XORSYN_FLAGS="--effort high"        with a longer search
#   make LIBERTY=cells.lib direct                              xorsyn alone, to build/direct/
LIBERTY ?= cells.lib
DESIGNS ?= $(wildcard *.v)
export XORSYN_FLAGS

.PHONY: all direct
all: $(DESIGNS:%=build/%)
direct: $(DESIGNS:%=build/direct/%)

build/%.v: %.v $(LIBERTY)
	mkdir -p $(@D)
	yosys -q -l build/$*.log -p 'read_verilog "$<"; synth -flatten -auto-top' \
	  -p 'dfflibmap -liberty $(LIBERTY); abc -exe xorsyn-abc -liberty $(LIBERTY)' \
	  -p 'opt_clean -purge; write_verilog -noattr "$@"'

build/direct/%.v: %.v $(LIBERTY)
	mkdir -p $(@D)
	xorsyn "$<" -l "$(LIBERTY)" -o "$@" --report "build/direct/$*.html" $(XORSYN_FLAGS)
