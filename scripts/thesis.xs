# The dual-logic flow: find an AIG's XORs, choose phases, and map
# xorsyn INPUT -s thesis -o OUTPUT. Its author first runs ABC's resyn2, which this leaves to you.
strash
aig-xor-detect
axig
inverter-min
techmap
