# The main job: read, optimise, map, prove, write
# Each flag of the command line sets the variable of its name. An option whose variable is empty
# is left out, so the pass's own default holds.
default library; default dont_use; default output; default format; default top
default list; default include; default macro; default parameter; default keep; default yosys
default goal; default effort; default time; default dont_cares
default max_delay; default max_fanout; default probabilities; default probability_file
default initial_values; default memory_bits; default remove_assigns
default sdc; default curve; default resets; default verify yes

for file in $library { read-library $file --dont-use $dont_use }
for file in $sdc { read-sdc $file --cells-only }
read $input --format $format --top $top --list $list --include $include --macro $macro \
  --parameter $parameter --keep $keep --yosys $yosys \
  --initial-values $initial_values --memory-bits $memory_bits
for file in $sdc { read-sdc $file }
if $goal { set-objective --goal $goal }
if $max_delay { set-objective --max-delay $max_delay }

optimize --effort $effort --job-time $time --dont-cares $dont_cares \
  --probabilities $probabilities --probability-file $probability_file

if $library {
  if $max_fanout { set-objective --max-fanout $max_fanout }
  techmap --effort $effort --job-time $time --max-fanout $max_fanout --curve=$curve \
    --probabilities $probabilities --probability-file $probability_file
}

clear-x --resets $resets --effort $effort --job-time $time
if $remove_assigns { remove-assigns }
if $verify { cec }
for file in $output { write $file }
if $library {
  if $curve { write-curve $curve --resets $resets --remove-assigns=$remove_assigns }
}
